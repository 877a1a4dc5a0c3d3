// The mailbox takes whole packets only, once, and not while busy; the status tells which.
`default_nettype none

module spi_port_tb;
  `include "bench.vh"
  `include "clock.vh"

  wire sck, cs_n, mosi, miso, start;
  reg busy = 1'b0, reply_write = 1'b0, clear_fresh = 1'b0;
  reg [7:0] reply_data;
  wire [7:0] second_byte;
  integer starts = 0;

  spi_master host (.sck(sck), .cs_n(cs_n), .mosi(mosi), .miso(miso));
  spi_port dut (
      .clk(clk), .rst(rst), .sck(sck), .cs_n(cs_n), .mosi(mosi), .miso(miso),
      .start(start), .busy(busy), .packet_addr(10'd1), .packet_data(second_byte),
      .reply_write(reply_write), .reply_data(reply_data), .clear_fresh(clear_fresh)
  );

  always @(posedge clk) if (start === 1'b1) {starts, busy} <= {starts + 32'd1, 1'b1};

  task send(input [7:0] value, input damaged);
    begin
      host.add(8'h00);
      host.add(value);
      host.add_crc;
      host.sent[1] = value ^ damaged;
      host.transfer(0);
      step(2);
    end
  endtask

  task expect_status(input [7:0] status);
    begin
      host.read(4);
      check(host.crc_right, "the reply's CRC");
      check_equal(host.received[1], status, "the status");
      check_equal(starts, status[3:0], "packets started");
    end
  endtask

  initial begin
    reset;
    expect_status(8'h50);
    send(8'haa, 1'b1);
    expect_status(8'h50);
    send(8'hbb, 1'b0);
    expect_status(8'hd1);
    send(8'hcc, 1'b0);
    check_equal(second_byte, 8'hbb, "the running packet, after another came");

    {reply_write, reply_data, clear_fresh} = {1'b1, 8'h11, 1'b1};
    step(1);
    reply_data = 8'h22;
    step(1);
    {reply_write, busy, clear_fresh} = 3'b000;
    step(2);
    host.transfer(0);  // a select with no clock must not revive the packet that was dropped
    expect_status(8'h11);
    check_equal({host.received[2], host.received[3]}, 16'h1122, "the reply");

    send(8'hdd, 1'b0);
    expect_status(8'h92);
    check_equal(second_byte, 8'hdd, "the next packet");
    pass;
  end
endmodule
