// Every output in every clock of two frames, for seeded passive timings, against the register manual.
`default_nettype none

module passive_raster_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg run = 1'b0;
  integer period, line_clocks, h_sync, h_start, h_end, v_end, v_total, steps;
  integer t, line, slot, tick, round;
  wire new_line, new_slot, clock_high, at_sync_end, at_start, at_end, awake, first_line, row_line, last_row;
  wire slot_clock, line_sync, asks, row_begin, next_row, row_end, frame_done;
  reg data_slot;

  scan_counters counters (
      .clk(clk), .run(run), .cp_period(period[7:0]), .line_clocks(line_clocks[19:0]),
      .h_sync(h_sync[11:0]), .h_start(h_start[11:0]), .h_end(h_end[11:0]), .v_sync(11'd0),
      .v_start(11'd0), .v_end(v_end[10:0]), .v_total(v_total[10:0]),
      .new_line(new_line), .new_slot(new_slot), .clock_high(clock_high),
      .at_sync_end(at_sync_end), .at_start(at_start), .at_end(at_end),
      .awake(awake), .sync_line(first_line), .row_line(row_line), .last_row(last_row)
  );

  passive_raster dut (
      .clk(clk), .run(run), .last_step(steps[2:0] - 3'd1),
      .new_line(new_line), .new_slot(new_slot), .clock_high(clock_high),
      .at_sync_end(at_sync_end), .at_start(at_start), .at_end(at_end),
      .awake(awake), .row_line(row_line), .last_row(last_row),
      .slot_clock(slot_clock), .line_sync(line_sync), .step(asks), .row_begin(row_begin),
      .next_row(next_row), .row_end(row_end), .frame_done(frame_done)
  );

  initial begin
    for (round = 0; round < 24; round = round + 1) begin
      period = round == 0 ? 255 : 2 + round % 8;
      steps = 1 << pick(0, period < 4 ? 1 : period < 8 ? 2 : 3);
      h_sync = pick(1, 3);
      h_start = h_sync + pick(1, 2);
      h_end = h_start + (round == 1 ? 270 : pick(1, 4));
      line_clocks = h_end * period + 64 + round;
      v_end = pick(1, round < 2 ? 1 : 3);
      v_total = v_end + pick(v_end == 1, 1);
      run = 1'b0;
      step(5);
      check(!slot_clock && !line_sync && !asks, "nothing moves when stopped");
      run = 1'b1;
      for (t = 0; !line_sync; t = t + 1) step(1);
      check(t >= line_clocks, "an empty line comes first");

      for (t = 0; t < 2 * v_total * line_clocks; t = t + 1) begin
        {line, slot, tick} = {t / line_clocks % v_total, t % line_clocks / period, t % line_clocks % period};
        check_equal(line_sync, slot < h_sync, "line_sync");
        data_slot = slot >= h_start && slot < h_end;
        check_equal(slot_clock, data_slot && tick < period / 2, "slot_clock");
        check_equal(asks, line < v_end && slot + 1 >= h_start && slot + 1 < h_end && tick < steps, "step");
        check_equal(row_begin, line < v_end && slot + 1 == h_start && tick == 0, "row_begin");
        check_equal(next_row, row_begin && line < v_end - 1, "next_row");
        check_equal(row_end, line < v_end && slot == h_end && tick == 0, "row_end");
        check_equal(frame_done, row_end && line == v_end - 1, "frame_done");
        if (data_slot) check_equal(first_line, line == 0, "first_line");
        step(1);
      end
    end
    pass;
  end
endmodule
