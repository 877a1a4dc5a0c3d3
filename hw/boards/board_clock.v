// The core's clock and its reset. The PLL's setting here is the default: `icelcd flash` replaces it
// in the routed design, so nothing may depend on it but through HIGHEST_KHZ.
`default_nettype none

module board_clock #(
    parameter integer SOURCE = 0,  // 0 the PLL's own pad, 1 the PLL from any pin, 2 the oscillator
    parameter integer HIGHEST_KHZ = 48000,
    parameter [3:0] DIVR = 4'd0,
    parameter [6:0] DIVF = 7'd63,
    parameter [2:0] DIVQ = 3'd4,
    parameter [2:0] FILTER_RANGE = 3'd1
) (
    input  wire clk_in,
    input  wire button_n,
    output wire clk,
    output wire rst
);
  // Lock alone is not enough: block RAM reads zero for up to 15 us after configuration. The
  // oscillator has no lock, and takes 100 us to settle.
  localparam integer RESET_US = SOURCE == 2 ? 100 : 15;

  wire locked;

  generate
    if (SOURCE == 0) begin : from_pad
      SB_PLL40_PAD #(
          .FEEDBACK_PATH("SIMPLE"), .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ), .FILTER_RANGE(FILTER_RANGE)
      ) pll (
          .PACKAGEPIN(clk_in), .PLLOUTGLOBAL(clk), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0)
      );
    end else if (SOURCE == 1) begin : from_pin
      SB_PLL40_CORE #(
          .FEEDBACK_PATH("SIMPLE"), .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ), .FILTER_RANGE(FILTER_RANGE)
      ) pll (
          .REFERENCECLK(clk_in), .PLLOUTGLOBAL(clk), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0)
      );
    end else begin : from_oscillator
      wire unused_pin = clk_in;
      SB_HFOSC #(.CLKHF_DIV("0b00")) oscillator (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(clk));
      assign locked = 1'b1;
    end
  endgenerate

  reset_timer #(.BITS($clog2(RESET_US * HIGHEST_KHZ / 1000 + 1))) reset (
      .clk(clk), .locked(locked), .button_n(button_n), .rst(rst)
  );
endmodule
