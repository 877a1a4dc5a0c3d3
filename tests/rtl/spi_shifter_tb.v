// Both CRCs against their published check values, and what makes a packet whole.
`default_nettype none

module spi_shifter_tb;
  `include "bench.vh"
  `include "clock.vh"

  wire sck, cs_n, mosi, miso, rx_write, whole, seen;
  wire [9:0] index;
  wire [7:0] rx_data;
  reg [7:0] tx_data, stored[0:1023];
  integer i;

  spi_master host (.sck(sck), .cs_n(cs_n), .mosi(mosi), .miso(miso));
  spi_shifter dut (
      .sck(sck), .cs_n(cs_n), .mosi(mosi), .miso(miso), .index(index), .rx_write(rx_write),
      .rx_data(rx_data), .tx_data(tx_data), .status(8'h9a), .whole(whole), .seen(seen)
  );

  always @(posedge sck) begin
    tx_data <= 8'h30 + index;
    if (rx_write) stored[index] <= rx_data;
  end

  // "123456789" and the check value of CRC-32/MPEG-2
  task send_check_string(input [7:0] damage, input integer extra_bits);
    begin
      for (i = 12; i >= 0; i = i - 1) host.add({"123456789", 32'h0376e6e7} >> 8 * i ^ (i == 6 ? damage : 0));
      host.transfer(extra_bits);
    end
  endtask

  task send_long(input integer bytes);
    begin
      repeat (bytes - 4) host.add(pick(0, 255));
      host.add_crc;
      host.transfer(0);
    end
  endtask

  initial begin
    send_check_string(8'h00, 0);
    check(whole && seen && stored[0] == "1" && stored[8] == "9", "a right packet");
    send_check_string(8'h10, 0);
    check(!whole && !seen, "a flipped bit");
    send_check_string(8'h00, 3);
    check(!whole, "a part of a byte");
    send_long(1024);
    check(whole, "the longest packet");
    send_long(1025);
    check(!whole, "one byte more");
    send_long(1040);
    check(!whole, "a packet that has wrapped round the buffer");

    host.read(5);
    check(host.crc_right, "the reply's CRC");
    check_equal({host.received[0], host.received[1], host.received[2], host.received[4]},
                32'h009a3133, "the filler, the status and the reply");
    host.add(8'h00);
    host.add(8'h01);
    repeat (3) host.add(8'h00);
    host.transfer(0);
    check_equal(host.received[4], 8'hff, "MISO after the CRC, though MOSI is low again");
    pass;
  end
endmodule
