// Everything in commit_tb holds too on a TFT, whose H_HIGH and V_HIGH are guarded and copied.
`default_nettype none

module commit_tft_tb;
  commit_tb #(.TFT(1'b1)) bench ();
endmodule
`include "commit_tb.v"
