// Every output in every clock of two frames, for seeded passive timings, against the register manual.
`default_nettype none

module raster_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg run = 1'b0;
  integer period, line_clocks, h_sync, h_start, h_end, v_end, v_total, dots;
  integer t, line, slot, tick, round;
  wire slot_clock, line_sync, data_slot, first_line, dot, row_begin, row_end, frame_done;

  raster dut (
      .clk(clk), .run(run), .cp_period(period[7:0]), .line_clocks(line_clocks[19:0]),
      .h_sync(h_sync[7:0]), .h_start(h_start[7:0]), .h_end(h_end[11:0]), .v_sync(8'd0),
      .v_start(8'd0), .v_end(v_end[10:0]), .v_total(v_total[10:0]), .last_dot(dots[2:0] - 3'd1),
      .slot_clock(slot_clock), .line_sync(line_sync), .frame_sync(), .data_slot(data_slot),
      .first_line(first_line), .in_picture(), .dot(dot), .dot_index(), .row_begin(row_begin),
      .last_row(), .row_end(row_end), .frame_done(frame_done)
  );

  initial begin
    for (round = 0; round < 14; round = round + 1) begin
      dots = 1 << pick(0, 3);
      period = round == 0 ? 255 : pick(dots == 8 ? 8 : 4, 11);
      h_sync = pick(1, 3);
      h_start = h_sync + pick(1, 2);
      h_end = h_start + (round == 1 ? 270 : pick(1, 4));
      line_clocks = h_end * period + 64 + round;
      v_end = pick(1, round < 2 ? 1 : 3);
      v_total = v_end + pick(v_end == 1, 1);
      run = 1'b0;
      step(5);
      check(!slot_clock && !line_sync && !dot, "nothing moves when stopped");
      run = 1'b1;
      for (t = 0; !line_sync; t = t + 1) step(1);
      check(t >= line_clocks, "an empty line comes first");

      for (t = 0; t < 2 * v_total * line_clocks; t = t + 1) begin
        {line, slot, tick} = {t / line_clocks % v_total, t % line_clocks / period, t % line_clocks % period};
        check_equal(line_sync, slot < h_sync, "line_sync");
        check_equal(data_slot, slot >= h_start && slot < h_end, "data_slot");
        check_equal(slot_clock, data_slot && tick < period / 2, "slot_clock");
        check_equal(dot, line < v_end && slot + 1 >= h_start && slot + 1 < h_end && tick < dots, "dot");
        check_equal(row_begin, line < v_end && slot + 1 == h_start && tick == 0, "row_begin");
        check_equal(row_end, line < v_end && slot == h_end && tick == 0, "row_end");
        check_equal(frame_done, row_end && line == v_end - 1, "frame_done");
        if (data_slot) check_equal(first_line, line == 0, "first_line");
        step(1);
      end
    end
    pass;
  end
endmodule
