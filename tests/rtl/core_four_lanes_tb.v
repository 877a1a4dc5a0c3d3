// Everything in core_passive_tb holds too with four lanes.
`default_nettype none

module core_four_lanes_tb;
  core_passive_tb #(.LANES(4)) bench ();
endmodule
`include "core_passive_tb.v"
