// The inversion detector against an EEPROM: schemes, straps, and every fallback.
// The clock is slowed and the divider shortened alike, so the bus has its real timing.
`timescale 1ns / 1ps
`default_nettype none

module inversion_detector_tb;
  `include "bench.vh"

  localparam [2:0] STRAPS = 1, EDID = 2, NO_EEPROM = 3, DAMAGED = 4, STUCK = 5, RESERVED = 6, NO_DESCRIPTOR = 7;
  localparam real BIT_NS = 512 * 1000.0 / 48;

  reg clk = 1'b0, rst = 1'b1;
  always #(BIT_NS / 64) clk = !clk;

  reg [3:0] straps = 4'b1111;
  reg [6:0] edid_addr = 7'd0;
  reg scl_stuck = 1'b0, sda_stuck = 1'b0;
  wire scl_pull, sda_pull, ready;
  wire [6:0] inversion;
  wire [7:0] edid_data;
  tri1 scl = scl_pull || scl_stuck ? 1'b0 : 1'bz;
  tri1 sda = sda_pull || sda_stuck ? 1'b0 : 1'bz;

  inversion_detector #(.QUARTER(8)) dut (
      .clk(clk), .rst(rst), .straps(straps), .scl(scl), .sda(sda), .scl_pull(scl_pull), .sda_pull(sda_pull),
      .ready(ready), .inversion(inversion), .edid_addr(edid_addr), .edid_data(edid_data)
  );
  i2c_eeprom eeprom (.scl(scl), .sda(sda));

  integer i, seed = 1;

  task set_checksum;
    integer at;
    begin
      eeprom.bytes[127] = 8'd0;
      for (at = 0; at < 127; at = at + 1) eeprom.bytes[127] = eeprom.bytes[127] - eeprom.bytes[at];
    end
  endtask

  task new_block;
    integer at;
    begin
      for (at = 0; at < 256; at = at + 1) eeprom.bytes[at] = at == 0 || at == 7 ? 0 : at < 8 ? 255 : $random(seed);
      set_checksum;
    end
  endtask

  task put_descriptor(input integer start, input [7:0] code);
    reg [8*13-1:0] descriptor;
    integer at;
    begin
      descriptor = {40'h00_00_00_0A_00, "icelcd", 8'h01, code};
      for (at = 0; at < 13; at = at + 1) eeprom.bytes[start+at] = descriptor[8*(12-at)+:8];
      set_checksum;
    end
  endtask

  function integer slot(input integer n);
    slot = 'h36 + 18 * n;
  endfunction

  task reset;
    begin
      rst <= 1'b1;
      repeat (16) @(posedge clk);
      check(!ready && !scl_pull && !sda_pull, "reset releases the bus");
      rst <= 1'b0;
    end
  endtask

  task finishes_with(input [2:0] source, input [3:0] code, input [8*80-1:0] what);
    begin
      wait (ready) @(negedge clk) check_equal(inversion, {source, code}, what);
      repeat (4) @(posedge clk);
      check(!scl_pull && !sda_pull, "the bus is released at the end");
      check(source == STUCK || !eeprom.busy, "the transfer ends with a stop");
      check_equal(eeprom.writes, 0, "bytes written to the EEPROM");
    end
  endtask

  task finds(input [2:0] source, input [3:0] code, input [8*80-1:0] what);
    begin
      reset;
      finishes_with(source, code, what);
    end
  endtask

  task check_copy;
    for (i = 0; i < 128; i = i + 1) begin
      @(negedge clk) edid_addr = i;
      @(negedge clk) check_equal(edid_data, eeprom.bytes[i], "a byte of the copy");
    end
  endtask

  task schemes;
    begin
      for (i = 0; i < 4; i = i + 1) begin
        new_block;
        put_descriptor(slot(i), 16'hA960 >> 4 * i & 15);
        finds(EDID, 16'hA960 >> 4 * i, "a descriptor in each slot");
      end
      put_descriptor(slot(1), 8'h05);
      eeprom.stretch = 3.62 * BIT_NS;
      finds(EDID, 4'h5, "the first of two descriptors, from a part that stretches the clock");
      eeprom.stretch = 0.0;
      check_copy;
      check(eeprom.shortest_low >= 4700.0, "SCL is low for 4.7 us");
      check(eeprom.shortest_high >= 4700.0, "SCL, starts and stops are held for 4.7 us");
      check(eeprom.shortest_setup >= 250.0, "data is set up for 250 ns");

      straps = 4'b1001;
      finds(STRAPS, 4'b1001, "straps beside a descriptor");
      straps = 4'b0111;
      repeat (4) @(negedge clk) check_equal(inversion, {STRAPS, 4'b1001}, "the result after the straps move");
      finds(EDID, 4'h5, "half-open straps beside a descriptor");
      straps = 4'b1111;
    end
  endtask

  task bad_blocks;
    begin
      put_descriptor(slot(0), 8'h07);
      finds(RESERVED, 0, "a reserved V, though a good descriptor follows");
      put_descriptor(slot(0), 8'h0D);
      finds(RESERVED, 0, "a reserved H");
      put_descriptor(slot(0), 8'h15);
      finds(RESERVED, 0, "a code with a high bit");

      put_descriptor(slot(0), 8'h05);
      eeprom.bytes[127] = eeprom.bytes[127] ^ 8'h80;
      finds(DAMAGED, 0, "a bad checksum");
      eeprom.bytes[7] = 8'h01;
      set_checksum;
      finds(DAMAGED, 0, "a bad header");

      // Three blocks of four near misses spoil each byte of the signature in turn.
      for (i = 0; i < 12; i = i + 1) begin
        if (i % 4 == 0) new_block;
        put_descriptor(slot(i % 4), 8'h05);
        eeprom.bytes[slot(i%4)+i] = eeprom.bytes[slot(i%4)+i] ^ 1 << i % 8;
        put_descriptor(slot(-1), 8'h05);
        if (i % 4 == 3) finds(NO_DESCRIPTOR, 0, "near misses, and a descriptor before the slots");
      end
    end
  endtask

  task bad_buses;
    begin
      for (i = 0; i < 3; i = i + 1) begin
        eeprom.acknowledges = i;
        finds(NO_EEPROM, 0, "a missing acknowledge");
      end
      straps = 4'b0000;
      finds(STRAPS, 4'b0000, "straps with no EEPROM");
      straps = 4'b1111;
      eeprom.acknowledges = 1 << 30;

      sda_stuck = 1'b1;
      finds(STUCK, 0, "SDA stuck low");
      {scl_stuck, sda_stuck} = 2'b10;
      finds(STUCK, 0, "SCL stuck low");
      scl_stuck = 1'b0;

      reset;
      #(100 * BIT_NS) scl_stuck = 1'b1;
      finishes_with(STUCK, 0, "SCL stuck in mid-transfer");
      scl_stuck = 1'b0;
      reset;
      #(100 * BIT_NS) sda_stuck = 1'b1;
      finishes_with(STUCK, 0, "SDA stuck in mid-transfer");
      sda_stuck = 1'b0;
    end
  endtask

  // A reset in each half bit up to the end of the first byte, in which the EEPROM holds SDA low.
  task interruptions;
    begin
      new_block;
      put_descriptor(slot(2), 8'h06);
      for (i = 0; i < 84; i = i + 1) begin
        reset;
        #(i * BIT_NS / 2) reset;
        wait (dut.edid.byte_valid || ready) check(!ready, "an interrupted transfer is recovered");
        check_equal(dut.edid.byte_data, 8'h00, "the first byte after a recovery");
      end
      finishes_with(EDID, 4'h6, "the block after a recovery");
    end
  endtask

  initial begin
    schemes;
    bad_blocks;
    bad_buses;
    interruptions;
    pass;
  end

  initial #1e9 check(1'b0, "every search ends");
endmodule
