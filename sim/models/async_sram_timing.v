// The output delays and the timing checks of async_sram, which describes `faults`.
//
// The limits are the usual ones of the 10 ns grade. Where data sheets ask for a set-up or hold of
// 0, this asks for 1 ns, since two pins never change at quite the same time.
`timescale 1ns / 1ps
`default_nettype none

module async_sram_timing #(
    parameter integer ADDR_BITS = 18
) (
    input  wire [ADDR_BITS-1:0] a,
    inout  wire [         15:0] d,
    input  wire                 cs_n,
    input  wire                 reading,
    input  wire                 writing,
    input  wire [         15:0] word,           // the one stored at `a`
    output reg  [          2:0] faults = 3'b000
);
  localparam real T_AA = 10.0;  // address or select to valid data; also the shortest read
  localparam real T_OE = 5.0;  // output enable to valid data
  localparam real T_OH = 2.0;  // data held after the address changes
  localparam real T_HZ = 5.0;  // output disable to high impedance
  localparam real T_WP = 8.0;  // write pulse
  localparam real T_DW = 6.0;  // data set-up to the end of a write
  localparam real T_SKEW = 1.0;  // address set-up, address hold and data hold

  localparam integer CONTENTION = 0, READ = 1, WRITE = 2;

  reg [8*40-1:0] first_fault = "";

  task fault(input integer kind, input [8*40-1:0] what);
    begin
      if (!faults[kind]) $display("SRAM at %0.1f ns: %0s", $realtime, what);
      if (faults == 3'b000) first_fault = what;
      faults[kind] = 1'b1;
    end
  endtask

  // Each change is counted, and the count is copied after a delay. While the two differ, that
  // delay has not yet passed since the last change.
  integer moves = 0, moves_held = 0, moves_settled = 0;
  reg [15:0] old_word;
  always @(a or cs_n) begin
    moves = moves + 1;
    moves_held <= #T_OH moves;
    moves_settled <= #T_AA moves;
  end
  always @(word) old_word <= #T_OH word;

  wire enabled, driving;
  assign #(T_OE, 0) enabled = reading === 1'b1;
  assign #(0, T_HZ) driving = reading === 1'b1;
  reg was_valid = 1'b0;
  wire valid = moves_settled == moves;
  always @(valid) was_valid <= #T_OH valid;

  // The outputs are weaker than the FPGA's, so that a clash shows in D's strength, whatever the values.
  wire [15:0] out = !enabled ? 16'bx : valid ? word : was_valid && moves_held != moves ? old_word : 16'bx;
  assign (pull1, pull0) d = driving ? out : 16'bz;

  // A change of strength alone is no event, so one line of each byte is polled.
  reg [8*3-1:0] low_strength, high_strength;
  always begin
    wait (driving) #0.01;
    $sformat(low_strength, "%v", d[0]);
    $sformat(high_strength, "%v", d[8]);
    if (driving && (low_strength[23:8] == "St" || high_strength[23:8] == "St")) fault(CONTENTION, "both sides drive D");
    #0.49;
  end

  realtime a_moved = -100.0, d_moved = -100.0, write_began = -100.0, write_ended = -100.0;
  reg in_write = 1'b0, in_read = 1'b0;  // in_read: the outputs were on when the address last moved

  always @(a) begin
    if (in_write || $realtime - write_ended < T_SKEW) fault(WRITE, "the address moved in a write");
    if (in_read && reading && $realtime != a_moved && $realtime - a_moved < T_AA) fault(READ, "a short read");
    a_moved = $realtime;
    in_read = reading === 1'b1;
  end

  always @(d) begin
    if (!driving && $realtime - write_ended < T_SKEW) fault(WRITE, "data not held");
    d_moved = $realtime;
  end

  always @(reading or writing or cs_n) begin
    #0.01 if (cs_n === 1'b0 && ^{reading, writing} === 1'bx) fault(READ, "OE# or WE# is unknown");
  end

  always @(writing) begin
    if (writing === 1'b1) begin
      if ($realtime - a_moved < T_SKEW || ^a === 1'bx) fault(WRITE, "address not set up");
      write_began = $realtime;
    end else if (in_write) begin
      if ($realtime - write_began < T_WP) fault(WRITE, "a short write pulse");
      if ($realtime - d_moved < T_DW) fault(WRITE, "data not set up");
      write_ended = $realtime;
    end
    in_write = writing === 1'b1;
  end
endmodule
