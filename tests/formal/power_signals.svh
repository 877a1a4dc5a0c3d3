// Part of power_rule: DISP and the bias are never on while LP, FLM or M has stopped.

`INSIDE [23:0] \power.silence ;
wire [25:0] silent_for = \power.silence - {head_start, 20'd0};

// A TFT may have either sync of no length.
wire has_hs = $anyconst, has_vs = $anyconst;

// The pins with POLARITY taken out, so that changing that register does not pass for a signal.
reg ran = 1'b0;
reg [3:0] polarity_before;
reg [2:0] levels_before;
wire [2:0] plain = ran ? {m, flm, lp} ^ polarity_before[POLARITY_M:POLARITY_LP] : 3'd0;
wire [2:0] levels = {plain[2:1], TFT && !has_hs ? plain[2] : plain[0]};
always @(posedge clk) {ran, polarity_before, levels_before} <= {run, polarity, levels};

wire [1:0] ticks_since[0:2];

// How many ticks each can miss: LP changes with every tick, FLM between any two, and M may sit out
// a frame. On a TFT the tick comes with VS, and there is no M.
for (genvar i = 0; i < (TFT ? 2 : 3); i = i + 1) begin : signal
  localparam integer MOST_TICKS = TFT ? 1 - i : i;
  localparam MUST_HAVE_CHANGED = TFT ? i == 1 : i < 2;

  wire exists = !TFT || i == 0 || has_vs;
  wire changes = levels[i] != levels_before[i];
  reg [25:0] still_for;  // clocks since it changed, or since the signals began
  reg [1:0] ticks;
  reg has_changed;

  assign ticks_since[i] = changes ? 2'd0 : ticks + frame_tick;
  always @(posedge clk) begin
    still_for <= changes || !run ? 26'd0 : still_for + 26'd1;
    ticks <= run ? ticks_since[i] : 2'd0;
    has_changed <= run && (has_changed || changes);
  end

  always @* begin
    if (started && exists && (bias || disp)) begin
      assert (run && still_for <= (MOST_TICKS + 1) * watchdog);
      if (MUST_HAVE_CHANGED) assert (has_changed);
    end

    if (started && exists && run) begin
      assert (ticks <= MOST_TICKS && ticks_since[i] <= MOST_TICKS);
      assert (still_for <= (ticks[1] ? 2 * watchdog : ticks[0] ? watchdog : 0) + silent_for);
      if (MUST_HAVE_CHANGED && (state != SIGNALS || frame_tick)) assert (has_changed || changes);
    end
  end
end

if (TFT) begin : tft
  tft_pins pins (
      .clk(clk), .run(run), .cp_period(m_lines), .polarity(polarity), .serial(1'b0),
      .has_line_sync(has_hs), .has_frame_sync(has_vs),
      .slot_start(1'b0), .slot_clock(slot_clock), .line_sync(line_sync),
      .frame_sync(first_line), .data_slot(keep_polarity), .frame_done(frame_done),
      .frame_tick(frame_tick), .pixel(18'd0), .d_changed(), .d(), .pclk(), .hs(lp), .vs(flm), .de(m)
  );

  `INSIDE \pins.saw_line ;
  always @* if (started && run && \pins.saw_line ) assert (ticks_since[0] == 2'd0);
end else begin : passive
  passive_pins pins (
      .clk(clk), .run(run), .m_lines(m_lines), .polarity(polarity), .slot_clock(slot_clock),
      .line_sync(line_sync), .first_line(first_line), .frame_done(frame_done),
      .keep_polarity(keep_polarity), .frame_tick(frame_tick), .next_d(16'd0), .d_changed(), .d(),
      .cp(), .lp(lp), .flm(flm), .m(m)
  );

  `INSIDE \pins.marker , \pins.saw_plain_line , \pins.sign , \pins.frame_sign , \pins.kept ;
  always @* begin
    if (started && run) begin
      assert (levels[2:1] == {\pins.sign , \pins.marker });
      if (\pins.marker ) assert (signal[1].has_changed || signal[1].changes);
      if (\pins.marker && \pins.saw_plain_line ) assert (ticks_since[1] == 2'd0);
      if (\pins.sign != \pins.frame_sign ) assert (ticks_since[2] == 2'd0);
      if (ticks_since[2] == 2'd2) assert (\pins.kept );
    end
  end
end
