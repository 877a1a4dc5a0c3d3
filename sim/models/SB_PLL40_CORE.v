// The iCE40 PLL that takes its reference from the fabric.
`default_nettype none

module SB_PLL40_CORE #(
    // verilator lint_off UNUSEDPARAM
    parameter FEEDBACK_PATH = "SIMPLE",
    parameter [2:0] FILTER_RANGE = 3'd0,
    // verilator lint_on UNUSEDPARAM
    parameter [3:0] DIVR = 4'd0,
    parameter [6:0] DIVF = 7'd0,
    parameter [2:0] DIVQ = 3'd0
) (
    input  wire REFERENCECLK, RESETB, BYPASS,
    output wire PLLOUTGLOBAL, LOCK
);
  pll_model #(.DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ)) model (
      .reference(REFERENCECLK), .enable(RESETB && !BYPASS), .clock(PLLOUTGLOBAL), .locked(LOCK)
  );
endmodule
