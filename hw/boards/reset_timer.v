// The reset. It rises at once, with no clock, when the PLL loses lock or the button is pressed,
// and falls with clk 2 ** BITS clocks after both are over.
`default_nettype none

module reset_timer #(
    parameter integer BITS = 10
) (
    input  wire clk,
    input  wire locked,
    input  wire button_n,  // the pin
    output wire rst
);
  wire released;
  pad_pulled_up button_pad (.pin(button_n), .level(released));

  // `restart` may end at any time. Only bit 0 changes at the next edge, so either outcome is good.
  wire restart = !locked || !released;
  reg [BITS:0] count = 0;
  assign rst = !count[BITS];

  always @(posedge clk or posedge restart) begin
    if (restart) count <= 0;
    else if (!count[BITS]) count <= count + 1'b1;
  end
endmodule
