// The order and the frame counts up and down, a change of mind, the watchdog, and the emergency stop.
`default_nettype none

module power_sequencer_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg want_on = 1'b0, emergency = 1'b0, clear_fault = 1'b0, tick = 1'b0;
  reg [2:0] head_start = 3'd0;
  wire run, bias, disp, fault;
  wire [2:0] state;

  power_sequencer #(.WATCHDOG_BITS(8)) dut (
      .clk(clk), .rst(rst), .emergency(emergency), .want_on(want_on),
      .step_frames(8'd2), .decay_frames(8'd5), .head_start(head_start), .clear_fault(clear_fault),
      .state(state),
      .fault(fault), .run(run), .frame_tick(tick), .bias(bias), .disp(disp)
  );

  // For so many frames, the state and the signals, bias and DISP are these.
  task expect_frames(input integer frames, input [2:0] wanted, input [2:0] pins);
    repeat (frames) begin
      step(25);
      check_equal({state, run, bias, disp}, {wanted, pins}, "the state and the pins");
      tick = run;
      step(1);
      tick = 1'b0;
    end
  endtask

  task power_up;
    begin
      want_on = 1'b1;
      expect_frames(2, 1, 3'b100);
      expect_frames(2, 2, 3'b110);
      expect_frames(6, 3, 3'b111);
    end
  endtask

  initial begin
    reset;
    expect_frames(3, 0, 3'b000);
    power_up;
    want_on = 1'b0;
    expect_frames(1, 3, 3'b111);
    want_on = 1'b1;  // too late: it goes all the way down first
    expect_frames(2, 4, 3'b110);
    expect_frames(5, 5, 3'b100);
    expect_frames(2, 1, 3'b100);
    want_on = 1'b0;
    expect_frames(1, 2, 3'b110);
    expect_frames(5, 5, 3'b100);
    want_on = 1'b1;
    step(2);
    want_on = 1'b0;
    expect_frames(1, 1, 3'b100);
    expect_frames(1, 0, 3'b000);

    repeat (8) begin
      power_up;
      step(32 * (8 - head_start));
      check(!fault && bias && disp, "the watchdog waits its time");
      step(1);
      check(fault && !run && !bias && !disp, "no frames for that long is a fault");
      expect_frames(3, 0, 3'b000);
      {clear_fault, head_start} = {1'b1, head_start + 3'd1};
      step(1);
      clear_fault = 1'b0;
    end
    power_up;

    emergency = 1'b1;
    #1 check(!bias && !disp, "the emergency stop needs no clock");
    pass;
  end
endmodule
