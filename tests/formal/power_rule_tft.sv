// power_rule, with the pins of a TFT: HS and VS stand for LP and FLM, and DE for a missing HS.
`include "power_rule.sv"

module power_rule_tft (
    input wire clk,
    input wire rst
);
  power_rule #(.TFT(1'b1)) proof (.*);
endmodule
