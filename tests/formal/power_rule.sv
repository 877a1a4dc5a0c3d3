// The power rule, for the reset, the sequencer and the passive pins together, at full size.
//
// Everything that drives them is free in every clock: the registers, the mode pins, the reset, and
// the raster's outputs. So the rule holds for any register values and even for a broken raster.
module power_rule #(
    parameter [0:0] TFT = 1'b0
) (
    input wire clk,
    input wire rst
);
  `include "formal.svh"
  `include "registers.vh"

  localparam [2:0] OFF = 3'd0, SIGNALS = 3'd1, BIAS = 3'd2, ON = 3'd3, DARK = 3'd4, DECAY = 3'd5;

  // CLOCK gives the watchdog 2^20, 2^21, 2^22 or 2^23 clocks.
  wire [1:0] speed = $anyconst;
  wire [3:0] eighths = 4'd1 << speed;
  wire [2:0] head_start = -eighths[2:0];
  wire [25:0] watchdog = {eighths, 20'd2};

  wire power_wanted = $anyseq, clear_fault = $anyseq, keep_polarity = $anyseq;
  wire slot_clock = $anyseq, line_sync = $anyseq, first_line = $anyseq, frame_done = $anyseq;
  wire [7:0] step_frames = $anyseq, decay_frames = $anyseq, m_lines = $anyseq;
  wire [3:0] polarity = $anyseq;
  wire [1:0] mode_pins = $anyseq;

  wire core_rst, mode_changed, run, frame_tick, fault, bias, disp, lp, flm, m;
  wire [2:0] state;

  mode_reset reset (
      .clk(clk), .rst_async(rst), .pins(mode_pins), .running(run),
      .rst(core_rst), .mode(), .changed(mode_changed)
  );

  power_sequencer power (
      .clk(clk), .rst(core_rst), .emergency(rst), .want_on(power_wanted && !mode_changed),
      .step_frames(step_frames), .decay_frames(decay_frames), .head_start(head_start),
      .clear_fault(clear_fault),
      .state(state), .fault(fault), .run(run), .frame_tick(frame_tick), .bias(bias), .disp(disp)
  );

  `include "power_signals.svh"
  `include "power_order.svh"
endmodule
