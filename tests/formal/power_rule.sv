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

  localparam integer WATCHDOG = (1 << 22) + 2;  // 87 ms
  localparam [2:0] OFF = 3'd0, SIGNALS = 3'd1, BIAS = 3'd2, ON = 3'd3, DARK = 3'd4, DECAY = 3'd5;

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
      .step_frames(step_frames), .decay_frames(decay_frames), .clear_fault(clear_fault),
      .state(state), .fault(fault), .run(run), .frame_tick(frame_tick), .bias(bias), .disp(disp)
  );

  `include "power_signals.svh"
  `include "power_order.svh"
endmodule
