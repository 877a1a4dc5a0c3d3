// 47.917 MHz, the PLL's nearest to 48, and the reset, from a 100 MHz oscillator on an HX8K.
`default_nettype none

module clock_from_100mhz (
    input  wire clk_in,
    input  wire button_n,
    output wire clk,
    output wire rst
);
  wire locked;

  // nextpnr picks the upper PLL, since the lower one shares its pads with the SRAM's D5 and D6.
  // verilator lint_off PINMISSING
  SB_PLL40_CORE #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR(4'd2),  // 100 MHz / 3 * 23 / 16
      .DIVF(7'd22),
      .DIVQ(3'd4),
      .FILTER_RANGE(3'd3)
  ) pll (
      .REFERENCECLK(clk_in),
      .PLLOUTGLOBAL(clk),
      .LOCK(locked),
      .RESETB(1'b1),
      .BYPASS(1'b0)
  );
  // verilator lint_on PINMISSING

  reset_timer reset (.clk(clk), .locked(locked), .button_n(button_n), .rst(rst));
endmodule
