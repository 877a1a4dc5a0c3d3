// The hold covers the drain and a commit; the ring steps once a frame; one underrun a frame.
`default_nettype none

module frame_gap_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg frame_done = 1'b0, copying = 1'b0, dry = 1'b0;
  reg [4:0] ring_last = 5'd2;
  wire hold, next_frame, underrun, keep;
  wire [4:0] ring;
  integer underruns = 0, clocks;

  frame_gap dut (
      .clk(clk), .run(!rst), .frame_done(frame_done), .copying(copying), .ring_last(ring_last),
      .dry(dry), .hold(hold), .next_frame(next_frame), .ring(ring), .underrun(underrun),
      .keep_polarity(keep)
  );

  always @(posedge clk) if (!rst) underruns = underruns + underrun;

  task frame(input integer copy_clocks, input integer dry_clocks, input [4:0] next_ring);
    begin
      dry = dry_clocks > 0;
      step(1 + dry_clocks);
      check(!hold, "no hold during a frame");
      {dry, frame_done} = 2'b01;
      step(1);
      frame_done = 1'b0;
      for (clocks = 0; !next_frame; clocks = clocks + 1) begin
        check(hold, "the hold");
        copying = clocks < copy_clocks;
        step(1);
      end
      check(clocks >= 16 && clocks > copy_clocks && clocks <= 41, "the length of the gap");
      step(1);
      check(hold && ring == next_ring, "the ring has stepped before the hold ends");
    end
  endtask

  initial begin
    reset;
    check(hold && ring == 0, "stopped");
    frame(0, 0, 1);
    frame(39, 5, 2);
    frame(0, 1, 0);
    frame(0, 0, 1);
    frame(0, 0, 2);
    ring_last = 5'd1;
    frame(39, 0, 0);
    step(1);
    check(keep, "M misses a turn when a ring of two wraps");
    frame(0, 0, 1);
    step(1);
    check(!keep, "and only then");
    check_equal(underruns, 2, "underruns");
    pass;
  end
endmodule
