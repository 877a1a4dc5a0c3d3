// The pins follow the raster by eleven clocks in each polarity; a tick needs rows and HS.
`default_nettype none

module tft_pins_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg run = 1'b0, frame_done = 1'b0;
  reg [3:0] polarity, signals = 4'd0;  // DE, VS, HS, PCLK
  wire [3:0] pins;
  wire [17:0] d;
  wire tick;
  integer i, ticks = 0;

  tft_pins dut (
      .clk(clk), .run(run), .polarity(polarity), .slot_clock(signals[0]), .line_sync(signals[1]),
      .frame_sync(signals[2]), .data_slot(signals[3]), .frame_done(frame_done), .frame_tick(tick),
      .next_d(18'h2a5a5), .d_changed(), .d(d), .pclk(pins[0]), .hs(pins[1]), .vs(pins[2]), .de(pins[3])
  );

  always @(posedge clk) if (tick === 1'b1) ticks = ticks + 1;

  task slot(input [3:1] syncs);
    begin
      signals = {syncs, 1'b1};
      step(10);
      check_equal(pins[0], polarity[0], "PCLK before its time");
      step(1);
      check_equal({d, pins}, {syncs[3] ? 18'h2a5a5 : 18'd0, signals ^ polarity}, "the pins");
      signals[0] = 1'b0;
      step(11);
    end
  endtask

  task frame(input with_hs, input with_rows);
    begin
      slot({2'b01, with_hs});
      slot(3'b100);
      frame_done = with_rows;
      step(1);
      frame_done = 1'b0;
      slot(3'b000);
    end
  endtask

  initial begin
    for (i = 0; i < 16; i = i + 1) begin
      {run, polarity} = i;
      step(12);
      check_equal({d, pins}, 0, "the pins when off");
      {run, ticks} = {1'b1, 32'd0};
      repeat (3) frame(i[0], i[1]);
      check_equal(ticks, i[1:0] == 2'b11 ? 2 : 0, "ticks");
    end
    pass;
  end
endmodule
