// FLM, M, the polarities, and that only a whole frame gives the power sequencer its tick.
`default_nettype none

module passive_pins_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg run = 1'b0, clock = 1'b0, sync = 1'b0, first, frame_done = 1'b0, keep = 1'b0, was_m;
  reg [3:0] polarity = 4'd0;
  reg [7:0] m_lines = 8'd0;
  wire tick;
  wire [3:0] pins;  // M, FLM, LP, CP
  wire [3:0] plain = pins ^ polarity;
  wire [15:0] d;
  integer ticks = 0, reversals, line, i;

  passive_pins dut (
      .clk(clk), .run(run), .m_lines(m_lines), .polarity(polarity), .slot_clock(clock),
      .line_sync(sync), .first_line(first), .frame_done(frame_done), .keep_polarity(keep),
      .frame_tick(tick), .next_d(line[15:0]), .d_changed(), .d(d),
      .cp(pins[0]), .lp(pins[1]), .flm(pins[2]), .m(pins[3])
  );

  always @(posedge clk) if (tick === 1'b1) ticks = ticks + 1;

  task frame(input integer lines, input whole);
    for (line = 0; line < lines; line = line + 1) begin
      {clock, first, was_m} = {1'b1, line == 0, plain[3]};
      step(7);
      check_equal({d, plain}, {line[15:0], was_m, first, 2'b01}, "the pins at CP");
      {clock, sync, frame_done} = {2'b01, whole && line == lines - 1};
      step(1);
      frame_done = 1'b0;
      step(6);
      check_equal(plain, {was_m, first, 2'b10}, "the pins under LP");
      sync = 1'b0;
      step(7);
      if (line > 0) check_equal(plain[3] != was_m, m_lines != 0 && line % m_lines == 0, "M in a frame");
      else if (m_lines == 0) reversals = reversals + (plain[3] != was_m);
    end
  endtask

  initial begin
    for (i = 0; i < 16; i = i + 1) begin
      {run, polarity, m_lines} = {1'b0, i[3:0], 6'd0, i[1:0]};
      step(9);
      check_equal({d, pins}, 0, "the pins when off");
      {run, ticks} = {1'b1, 32'd0};
      step(1);
      repeat (3) frame(7, 1'b1);
      check_equal(ticks, 2, "ticks");
    end
    {m_lines, reversals} = 0;
    repeat (2) frame(260, 1'b1);
    {keep, reversals} = {1'b1, 32'd0};
    repeat (6) frame(2, 1'b1);
    check_equal(reversals, 3, "M's reversals, when always asked to keep it");

    frame(2, 1'b0);
    ticks = 0;
    repeat (3) frame(2, 1'b0);
    check_equal(ticks, 0, "ticks of frames whose rows never end");
    frame(1, 1'b1);
    step(1);
    ticks = 0;
    repeat (3) frame(1, 1'b1);
    check_equal(ticks, 0, "ticks with FLM across every LP");
    pass;
  end
endmodule
