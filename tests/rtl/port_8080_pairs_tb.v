// Everything in port_8080_tb holds too when the port joins bytes into words.
`default_nettype none

module port_8080_pairs_tb;
  port_8080_tb #(.PAIR_WRITES(1'b1)) bench ();
endmodule
`include "port_8080_tb.v"
