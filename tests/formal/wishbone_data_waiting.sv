// wishbone_data, for the slave that waits.
`include "wishbone_data.sv"

module wishbone_data_waiting (
    input wire clk,
    input wire rst
);
  wishbone_data #(.RETRY(1'b0)) proof (.*);
endmodule
