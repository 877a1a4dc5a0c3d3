// A 24C02 at address 0x50, which also measures the master's timing. Benches set its regs.
`timescale 1ns / 1ps
`default_nettype none

module i2c_eeprom (
    inout wire scl,
    inout wire sda
);
  reg [7:0] bytes[0:255];
  integer acknowledges = 1 << 30;  // it falls silent after so many; 0 is an absent part
  realtime stretch = 0.0;  // it holds SCL low so long after each byte

  integer writes = 0;  // bytes that a stop would have stored
  reg busy = 1'b0;  // between a start and a stop
  realtime shortest_low = 1e9, shortest_high = 1e9, shortest_setup = 1e9;

  localparam integer IDLE = 0, ADDRESS = 1, OFFSET = 2, WRITE = 3, READ = 4;
  integer state = IDLE, bits = 0, unstored = 0;
  reg [7:0] shift, offset = 8'h33;
  reg pull_sda = 1'b0, pull_scl = 1'b0;

  assign sda = pull_sda ? 1'b0 : 1'bz;
  assign scl = pull_scl ? 1'b0 : 1'bz;

  always @(sda) begin
    if (scl === 1'b1) begin
      if (sda) writes = writes + unstored;
      state = sda ? IDLE : ADDRESS;
      busy = !sda;
      {bits, unstored} = 0;
    end
  end

  always @(posedge scl) begin
    bits = bits + 1;
    if (bits <= 8) shift = {shift[6:0], sda};
    else if (state == READ && sda) state = IDLE;
  end

  task take_byte;
    if (acknowledges == 0 || (state == ADDRESS && shift[7:1] != 7'h50)) begin
      state = IDLE;
    end else begin
      acknowledges = acknowledges - 1;
      pull_sda = 1'b1;
      if (state == OFFSET) offset = shift;
      if (state == WRITE) unstored = unstored + 1;
      state = state != ADDRESS ? WRITE : shift[0] ? READ : OFFSET;
    end
  endtask

  always @(negedge scl) begin
    #1 pull_sda = 1'b0;
    if (bits == 8 && state == READ) offset = offset + 1'b1;
    else if (bits == 8 && state != IDLE) take_byte;
    if (bits == 9) begin
      bits = 0;
      pull_scl = stretch > 0.0;
      pull_scl <= #(stretch) 1'b0;
    end
    if (state == READ && bits < 8) pull_sda = !bytes[offset][7-bits];
  end

  // Each part of a high time counts by itself: the set-up and hold of a start or a stop.
  realtime scl_moved = -1e9, sda_moved = -1e9, high_began = -1e9;
  always @(scl or sda) begin : measure
    reg was_high;
    if (was_high === 1'b1) begin
      if ($realtime - high_began < shortest_high) shortest_high = $realtime - high_began;
    end else if (was_high === 1'b0 && scl) begin
      if ($realtime - scl_moved < shortest_low) shortest_low = $realtime - scl_moved;
      if ($realtime - sda_moved < shortest_setup) shortest_setup = $realtime - sda_moved;
    end
    if (scl !== was_high) scl_moved = $realtime;
    else sda_moved = $realtime;
    if (scl) high_began = $realtime;
    was_high = scl;
  end
endmodule
