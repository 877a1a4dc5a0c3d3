// The pins follow the raster by eleven clocks in each polarity; a tick needs rows, and HS
// or, on a panel that has none, DE.
`default_nettype none

module tft_pins_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg run = 1'b0, starts = 1'b0, has_hs, has_vs, frame_done = 1'b0;
  reg [3:0] polarity, signals = 4'd0;  // DE, VS, HS, PCLK
  wire [3:0] pins;
  wire [1:0] pclk;
  wire [17:0] d;
  wire tick;
  integer i, ticks = 0;

  tft_pins dut (
      .clk(clk), .run(run), .cp_period(8'd22), .polarity(polarity), .serial(1'b0),
      .has_line_sync(has_hs), .has_frame_sync(has_vs),
      .slot_start(starts), .slot_clock(signals[0]), .line_sync(signals[1]),
      .frame_sync(signals[2]), .data_slot(signals[3]), .frame_done(frame_done), .frame_tick(tick),
      .pixel(18'h2a5a5), .d_changed(), .d(d), .pclk(pclk), .hs(pins[1]), .vs(pins[2]), .de(pins[3])
  );

  assign pins[0] = pclk[0];
  always @(posedge clk) if (tick === 1'b1) ticks = ticks + 1;

  task slot(input [3:1] syncs);
    begin
      {signals, starts} = {syncs, 2'b11};
      step(1);
      starts = 1'b0;
      step(9);
      check_equal(pins[0], polarity[0], "PCLK before its time");
      step(1);
      check_equal({d, pins}, {syncs[3] ? 18'h2a5a5 : 18'd0, signals & {1'b1, has_vs, 2'b11} ^ polarity},
                  "the pins");
      check_equal(pclk[1], pclk[0], "PCLK's second half");
      signals[0] = 1'b0;
      step(11);
    end
  endtask

  task frame(input with_line, input with_rows);
    begin
      slot({2'b01, with_line && has_hs});
      slot({with_line || has_hs, 2'b00});
      frame_done = with_rows;
      step(1);
      frame_done = 1'b0;
      slot(3'b000);
    end
  endtask

  initial begin
    for (i = 0; i < 16; i = i + 1) begin
      {run, polarity} = i;
      {has_hs, has_vs} = i[3:2];
      step(12);
      check_equal({d, pins}, 0, "the pins when off");
      {run, ticks} = {1'b1, 32'd0};
      repeat (3) frame(i[0], i[1]);
      check_equal(ticks, i[1:0] == 2'b11 ? 2 : 0, "ticks");
    end
    pass;
  end
endmodule
