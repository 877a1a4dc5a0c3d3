// Brings the panel up (signals, bias, DISP) and down (DISP, bias, signals), counting whole frames.
//
// `frame_tick` is the timing's word that LP and FLM have been through a whole frame; ticks are at
// least three clocks apart. Only a tick can raise the bias or DISP. With no tick for
// 2 ** WATCHDOG_BITS clocks, less `head_start` eighths of that, everything drops and `fault` keeps it
// down. `emergency` drops the bias and DISP with no clock, and must lead to `rst`.
`default_nettype none

module power_sequencer #(
    parameter integer WATCHDOG_BITS = 23
) (
    input wire clk,
    input wire rst,
    input wire emergency,

    // Registers
    input  wire       want_on,
    input  wire [7:0] step_frames,
    input  wire [7:0] decay_frames,
    input  wire [2:0] head_start,
    input  wire       clear_fault,
    output reg  [2:0] state,
    output reg        fault,

    // Scan-out
    output reg  run,
    input  wire frame_tick,

    // Pads
    output reg bias = 1'b0,
    output reg disp = 1'b0
);
  localparam [2:0] OFF = 3'd0, SIGNALS = 3'd1, BIAS = 3'd2, ON = 3'd3, DARK = 3'd4, DECAY = 3'd5;

  // The watchdog is one count in two parts, since a carry through all of it would be too slow.
  localparam integer LOW_BITS = WATCHDOG_BITS / 3;

  reg  [WATCHDOG_BITS:0] silence;
  reg                    carry;  // its low part is all ones
  reg  [            7:0] frames;  // the frame now running in this state, counted from 1
  reg  [            1:0] same;  // each half of `frames` is that of the delay
  reg                    leave;  // the next tick ends this state

  wire                   stalled = silence[WATCHDOG_BITS];
  wire                   waited = &same;
  wire                   going_down = state == DARK || state == DECAY;
  wire [            7:0] wait_frames = state == DECAY ? decay_frames : step_frames;
  wire                   may_leave = going_down ? waited : !want_on || (waited && state != ON);
  wire                   wants_bias = state == BIAS || state == ON || state == DARK;

  always @(posedge clk) begin
    silence[LOW_BITS-1:0] <= silence[LOW_BITS-1:0] + 1'b1;
    silence[WATCHDOG_BITS:LOW_BITS] <= silence[WATCHDOG_BITS:LOW_BITS] + {{WATCHDOG_BITS - LOW_BITS{1'b0}}, carry};
    carry <= silence[LOW_BITS-1:0] == {LOW_BITS{1'b1}} - 1'b1;
    if (!run || frame_tick) {carry, silence} <= {2'b00, head_start, {WATCHDOG_BITS - 3{1'b0}}};

    same  <= {frames[7:4] == wait_frames[7:4], frames[3:0] == wait_frames[3:0]};
    leave <= may_leave;
    if (clear_fault) fault <= 1'b0;

    if (!run) begin
      frames <= 8'd1;
      if (want_on && !fault) {run, state} <= {1'b1, SIGNALS};
    end else if (stalled) begin
      {run, state} <= {1'b0, OFF};
      fault <= 1'b1;
    end else if (frame_tick) begin
      frames <= leave ? 8'd1 : frames + 8'd1;
      if (leave) begin
        case (state)
          SIGNALS: {run, state} <= want_on && waited ? {1'b1, BIAS} : {1'b0, OFF};
          BIAS:    state <= want_on && waited ? ON : DECAY;
          ON:      state <= DARK;
          DARK:    state <= DECAY;
          default: {run, state} <= {1'b0, OFF};
        endcase
      end
    end

    if (rst) {run, state, fault} <= {1'b0, OFF, 1'b0};
  end

  always @(posedge clk or posedge emergency) begin
    if (emergency) {bias, disp} <= 2'b00;
    else {bias, disp} <= rst || stalled ? 2'b00 : {wants_bias, state == ON};
  end
endmodule
