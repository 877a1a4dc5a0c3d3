// Exactly 48 MHz, and the reset, from a 12 MHz oscillator on the PLL's own pad.
`default_nettype none

module clock_from_12mhz (
    input  wire clk_in,
    input  wire button_n,
    output wire clk,
    output wire rst
);
  wire locked;

  // verilator lint_off PINMISSING
  SB_PLL40_PAD #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR(4'd0),  // 12 MHz / 1 * 64 / 16
      .DIVF(7'd63),
      .DIVQ(3'd4),
      .FILTER_RANGE(3'd1)
  ) pll (
      .PACKAGEPIN(clk_in),
      .PLLOUTGLOBAL(clk),
      .LOCK(locked),
      .RESETB(1'b1),
      .BYPASS(1'b0)
  );
  // verilator lint_on PINMISSING

  reset_timer reset (.clk(clk), .locked(locked), .button_n(button_n), .rst(rst));
endmodule
