// Everything in core_passive_tb holds too with two lanes.
`default_nettype none

module core_two_lanes_tb;
  core_passive_tb #(.LANES(2), .ROUNDS(8)) bench ();
endmodule
`include "core_passive_tb.v"
