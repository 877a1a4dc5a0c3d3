// All 128 bytes in order with nothing written; then an absent part, and a data line held low.
`timescale 100ns / 1ns
`default_nettype none

module edid_reader_tb;
  `include "bench.vh"
  `include "clock.vh"

  tri1 scl, sda;
  reg jammed = 1'b0;
  wire scl_pull, sda_pull, valid, finished, absent, stuck;
  wire [6:0] index;
  wire [7:0] data;
  integer i, bytes;

  assign scl = scl_pull ? 1'b0 : 1'bz;
  assign sda = sda_pull || jammed ? 1'b0 : 1'bz;

  i2c_eeprom eeprom (.scl(scl), .sda(sda));
  edid_reader #(.QUARTER(8)) dut (
      .clk(clk), .rst(rst), .scl(scl), .sda(sda), .scl_pull(scl_pull), .sda_pull(sda_pull),
      .byte_valid(valid), .byte_index(index), .byte_data(data),
      .finished(finished), .absent(absent), .stuck(stuck)
  );

  always @(posedge clk) if (!rst && valid) begin
    check_equal({index, data}, {bytes[6:0], eeprom.bytes[bytes]}, "a byte");
    bytes = bytes + 1;
  end

  task read(input integer wanted_bytes, input [1:0] absent_and_stuck);
    begin
      bytes = 0;
      reset;
      while (!finished) step(1);
      step(2);
      check_equal(bytes, wanted_bytes, "bytes");
      check_equal({absent, stuck}, absent_and_stuck, "absent and stuck");
      check(!scl_pull && !sda_pull && eeprom.writes == 0, "the bus is released, and nothing written");
    end
  endtask

  initial begin
    for (i = 0; i < 256; i = i + 1) eeprom.bytes[i] = pick(0, 255);
    read(128, 2'b00);
    check(!eeprom.busy, "it ends with a stop");
    eeprom.acknowledges = 0;
    read(0, 2'b10);
    jammed = 1'b1;
    read(0, 2'b01);
    pass;
  end
endmodule
