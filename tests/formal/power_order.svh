// Part of power_rule: signals, bias, DISP on the way up and the reverse on the way down, each step
// a frame or more after the last. While the delay registers are steady, it is as many as they say.
// Only a reset or the watchdog may cut this short.

wire steady = $anyconst;

reg run_before = 1'b0, bias_before = 1'b0, disp_before = 1'b0, rst_before = 1'b1, cut_before = 1'b1;
reg had_bias, had_disp;
reg [15:0] delays_before;
reg [8:0] frames_before;  // ticks since the last step, up to 256

wire stepped = {run, bias, disp} != {run_before, bias_before, disp_before};
wire [8:0] frames = stepped || !run ? 9'd0 : frames_before;
wire orderly = !rst && !cut_before;

function automatic waited_for(input [7:0] delay);
  waited_for = frames_before >= (steady ? {delay == 8'd0, delay} : 9'd1);
endfunction

always @(posedge clk) begin
  {run_before, bias_before, disp_before, rst_before} <= {run, bias, disp, rst};
  cut_before <= core_rst || \power.silence [23];
  had_bias <= run && (had_bias || bias);
  had_disp <= run && (had_disp || disp);
  delays_before <= {step_frames, decay_frames};
  frames_before <= frames + (frame_tick && !frames[8]);
end

reg [1:0] recent_ticks = 2'b00;
always @(posedge clk) recent_ticks <= {recent_ticks[0], frame_tick};

always @* begin
  if (started && steady) assume ({step_frames, decay_frames} == delays_before);
  // The TFT's pins pass on a VS of any length, which no raster can make.
  if (TFT && frame_tick) assume (recent_ticks == 2'b00);
end

always @* begin
  if (rst) reset_drops_both : assert (!bias && !disp);
  if (started) begin
    if (disp) disp_needs_bias : assert (bias);
    if (bias) bias_needs_signals : assert (run);
    if (core_rst && !rst && !rst_before) mode_change_waits : assert (!run);

    if (bias && !bias_before) bias_up : assert (run_before && waited_for(step_frames));
    if (disp && !disp_before) disp_up : assert (bias_before && waited_for(step_frames));
    if (orderly && bias_before && !bias && had_disp) begin
      bias_down : assert (!disp_before && waited_for(step_frames));
    end
    if (orderly && run_before && !run && had_bias) begin
      signals_down : assert (!bias_before && waited_for(decay_frames));
    end
  end
end

// Invariants.
`INSIDE [7:0] \power.frames ;
`INSIDE \power.carry ;
wire [7:0] counted = \power.frames - 8'd1;
always @* begin
  if (started) begin
    assert (run == (state != OFF) && state <= DECAY && frames_before <= 9'd256);
    if (run) assert (\power.silence >= {head_start, 20'd0} && \power.silence <= 1 << 23);
    if (run) assert (\power.carry == &\power.silence [6:0]);
    if (run && !core_rst) assert (frames >= counted);
    if (state == SIGNALS) assert (!had_bias);
    if (state == SIGNALS || state == BIAS) assert (!had_disp);
  end
end

always @* begin
  if (started) begin
    cover (disp);
    cover (orderly && run_before && !run && had_disp);
    cover (rst && disp_before);
  end
end
