// Every output in every clock of two frames, for seeded TFT timings, against the register manual.
`default_nettype none

module tft_raster_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg run = 1'b0, serial, scale, palette;
  integer period, line_clocks, h_sync, h_start, h_end, h_total, v_sync, v_start, v_end, v_total;
  integer t, round;
  wire new_line, new_slot, clock_high, at_sync_end, at_start, at_end, awake, sync_line, row_line, last_row;
  wire slot_start, slot_clock, line_sync, frame_sync, data_slot;
  wire shown, stored, asks, row_open, row_begin, next_row, row_end, frame_done;

  scan_counters #(.TFT(1'b1)) counters (
      .clk(clk), .run(run), .cp_period(period[7:0]), .line_clocks(line_clocks[19:0]),
      .h_sync(h_sync[11:0]), .h_start(h_start[11:0]), .h_end(h_end[11:0]), .v_sync(v_sync[10:0]),
      .v_start(v_start[10:0]), .v_end(v_end[10:0]), .v_total(v_total[10:0]),
      .new_line(new_line), .new_slot(new_slot), .clock_high(clock_high),
      .at_sync_end(at_sync_end), .at_start(at_start), .at_end(at_end),
      .awake(awake), .sync_line(sync_line), .row_line(row_line), .last_row(last_row)
  );

  tft_raster dut (
      .clk(clk), .run(run), .serial(serial), .scale(scale), .palette(palette),
      .new_line(new_line), .new_slot(new_slot), .clock_high(clock_high),
      .at_sync_end(at_sync_end), .at_start(at_start), .at_end(at_end),
      .awake(awake), .sync_line(sync_line), .row_line(row_line), .last_row(last_row),
      .slot_start(slot_start), .slot_clock(slot_clock), .line_sync(line_sync), .frame_sync(frame_sync),
      .data_slot(data_slot), .pixel_shown(shown), .pixel_stored(stored), .step(asks), .row_open(row_open),
      .row_begin(row_begin), .next_row(next_row), .row_end(row_end), .frame_done(frame_done)
  );

  function integer line(input integer clock);
    line = clock / line_clocks % v_total;
  endfunction

  function has_data(input integer clock);
    has_data = clock >= 0 && line(clock) >= v_start && line(clock) < v_end &&
        clock % line_clocks >= h_start * period && clock % line_clocks < h_end * period;
  endfunction

  // Does a group of so many pixels begin in this clock?
  function begins(input integer clock, input integer pixels);
    begins = has_data(clock) && (clock % line_clocks - h_start * period) % (pixels * (serial ? 3 : 1) * period) == 0;
  endfunction

  task choose;
    begin
      {serial, scale, palette} = pick(0, 7);
      period = round % 2 ? 1 : pick(2, 5);
      if (period * (serial ? 3 : 1) << scale < 3) palette = 1'b1;
      {h_sync, v_sync} = {pick(0, 1) * pick(1, 2), pick(0, 1) * pick(1, 2)};
      {h_start, v_start} = {h_sync + pick(0, 1), v_sync + pick(0, 1)};
      {h_end, v_end} = {h_start + 32'd3 * pick(5, 6), v_start + pick(1, 2)};
      {h_total, v_total} = {h_end + pick(h_start == 0, 2), v_end + pick(v_end == 1, 1)};
      if (round == 1) {h_total, v_sync, v_start, v_end, v_total} = {32'd4200, 64'd0, 32'd1, 32'd2};
      line_clocks = h_total * period;
    end
  endtask

  initial begin
    for (round = 0; round < 60; round = round + 1) begin
      run = 1'b0;
      choose;
      step(6);
      check(!slot_clock && !line_sync && !data_slot && !asks, "nothing moves when stopped");
      run = 1'b1;
      for (t = 0; !slot_clock; t = t + 1) step(1);
      check(t >= line_clocks, "an empty line comes first");

      for (t = 0; t < (round == 1 ? 1 : 2) * v_total * line_clocks; t = t + 1) begin
        check_equal(slot_start, t % period == 0, "slot_start");
        check_equal(slot_clock, period == 1 || t % period < period / 2, "slot_clock");
        check_equal(line_sync, t % line_clocks < h_sync * period, "line_sync");
        check_equal(frame_sync, line(t) < v_sync || line(t) == 0, "frame_sync");
        check_equal(data_slot, has_data(t), "data_slot");
        check_equal(shown, begins(t - 1, 1), "pixel_shown");
        check_equal(stored, begins(t - 1, 1 + scale), "pixel_stored");
        check_equal(asks, stored || (!palette && (begins(t - 2, 1 + scale) || begins(t - 3, 1 + scale))), "step");
        check_equal(row_open, data_slot && !has_data(t - 1), "row_open");
        check_equal(row_begin, begins(t - 1, 4096), "row_begin");
        check_equal(next_row, row_begin && line(t - 1) < v_end - 1, "next_row");
        check_equal(row_end, has_data(t - 2) && !has_data(t - 1), "row_end");
        check_equal(frame_done, row_end && line(t - 2) == v_end - 1, "frame_done");
        step(1);
      end
    end
    pass;
  end
endmodule
