// What happens between two frames, in the spare clocks at the end of the last row's line.
//
// `hold` rises after `frame_done` and keeps the pipeline at its start. When the last dots have left
// the pins and any commit is in place, `next_frame` is high for a clock and the ring counter steps.
// `hold` falls two clocks later. A frame in which the FIFO ran dry gives one `underrun`.
`default_nettype none

module frame_gap (
    input wire clk,
    input wire run,

    input wire       frame_done,
    input wire       copying,
    input wire [4:0] ring_last,
    input wire       dry,

    output reg       hold,
    output reg       next_frame,
    output reg [4:0] ring,
    output reg       underrun,
    output reg       keep_polarity
);
  reg [4:0] drained;
  reg waiting, wraps, ran_dry;

  wire over = waiting && drained[4] && !copying;

  always @(posedge clk) begin
    hold       <= frame_done || waiting || next_frame;
    waiting    <= frame_done || (waiting && !over);
    next_frame <= over;
    underrun   <= dry && !ran_dry;
    ran_dry    <= (dry || ran_dry) && !next_frame;

    if (!waiting) drained <= 5'd0;
    else if (!drained[4]) drained <= drained + 5'd1;

    // A commit leaves the ring running, or flipping pages every frame would freeze the greys.
    wraps <= ring >= ring_last;
    if (next_frame) ring <= wraps ? 5'd0 : ring + 5'd1;

    // A ring of even length would lock to M, unless M misses a turn each time round.
    keep_polarity <= ring == 5'd0 && ring_last[0];

    if (!run) {hold, waiting, next_frame, underrun, ran_dry, ring} <= {1'b1, 9'd0};
  end
endmodule
