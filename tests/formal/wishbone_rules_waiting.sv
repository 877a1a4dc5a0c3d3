// wishbone_rules, for the slave that waits.
`include "wishbone_rules.sv"

module wishbone_rules_waiting (
    input wire clk,
    input wire rst
);
  wishbone_rules #(.RETRY(1'b0)) proof (.*);
endmodule
