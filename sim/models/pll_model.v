// What the two PLL primitives share. In a bench it measures the reference and multiplies it; clear
// `stable` to lose the lock. In icelcd-sim the harness supplies the clock and the lock, which
// saves simulating the reference.
`timescale 1ns / 1ps
`default_nettype none

// verilator lint_off UNUSEDPARAM
// verilator lint_off UNUSEDSIGNAL
module pll_model #(
    parameter [3:0] DIVR = 4'd0,
    parameter [6:0] DIVF = 7'd0,
    parameter [2:0] DIVQ = 3'd0
) (
    input  wire reference,
    input  wire enable,
    output wire clock,
    output wire locked
);
`ifdef HARNESS
  assign clock  = harness.clock;
  assign locked = enable && !harness.unlocked;
`elsif VERILATOR
  // Lint only: there are no delays to multiply with.
  assign clock  = reference;
  assign locked = enable;
`else
  reg stable = 1'b1, running = 1'b0, phase = 1'b0;
  realtime first_edge, half_period;

  initial begin
    repeat (2) @(posedge reference) first_edge = $realtime;
    @(posedge reference);
    half_period = ($realtime - first_edge) * ((DIVR + 1) << DIVQ) / (DIVF + 1) / 2;
    running = 1'b1;
    forever #(half_period) phase = locked && !phase;
  end

  assign clock  = phase;
  assign locked = enable && running && stable;
`endif
endmodule
