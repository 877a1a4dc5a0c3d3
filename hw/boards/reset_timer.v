// The reset. It rises at once, with no clock, when the PLL loses lock or the button is pressed,
// and falls with clk 1,024 clocks (21 us) after both are over. Lock alone is not enough: block
// RAM reads zero for up to 15 us after configuration.
`default_nettype none

module reset_timer (
    input  wire clk,
    input  wire locked,
    input  wire button_n,  // the pin
    output wire rst
);
  wire released;
  pad_pulled_up button_pad (.pin(button_n), .level(released));

  // `restart` may end at any time. Only bit 0 changes at the next edge, so either outcome is good.
  wire restart = !locked || !released;
  reg [10:0] count = 11'd0;
  assign rst = !count[10];

  always @(posedge clk or posedge restart) begin
    if (restart) count <= 11'd0;
    else if (!count[10]) count <= count + 11'd1;
  end
endmodule
