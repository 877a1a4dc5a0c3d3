// Checks the staged registers against their guards, and copies them out between frames.
//
// The staged values and the guards lie in block RAM, which costs no logic cells; while `busy` is
// high this module has its read port. `request` starts a check of about 80 clocks, which ends
// in `pending` or `refused`. The next `frame_done`, or at once if the panel is off, starts the
// copy: one register a clock, 39 clocks in all, or 41 on a TFT. A timing write in between cancels the
// commit, because the value that was checked is gone.
`default_nettype none

module commit #(
    parameter [0:0] TFT = 1'b0  // it has H_HIGH and V_HIGH
) (
    input wire clk,
    input wire rst,

    // Registers
    input  wire request,
    input  wire timing_written,
    output reg  pending,
    output reg  refused,

    // Scan-out
    input  wire running,
    input  wire frame_done,
    output reg  copying,

    // Register RAM
    output reg        busy,
    output wire [7:0] ram_addr,
    input  wire [7:0] ram_data,

    // Live registers. load_index counts from the first staged one; its data comes a clock later.
    output reg       load,
    output reg [5:0] load_index,
    output reg [7:0] load_data
);
  `include "registers.vh"

  localparam [5:0] LAST_TIMING = TFT ? REG_V_HIGH[5:0] : REG_POWER_DECAY[5:0];
  localparam [5:0] LAST_STAGED = TFT ? REG_V_HIGH[5:0] : REG_WINDOW_ROWS_HI[5:0];
  // The check reads the maximum, the value and the minimum in turn, and compares each with the
  // one before. These are the top address bits of the three, and of a spare fourth clock.
  localparam [1:0] MAXIMUM = TABLE_GUARD_MAX[7:6], VALUE = {1'b0, REG_CP_PERIOD[6]};
  localparam [1:0] MINIMUM = TABLE_GUARD_MIN[7:6], SPARE = 2'b00;

  reg        checking;
  reg  [1:0] area;
  reg  [5:0] index;
  reg  [7:0] not_before;  // the byte before, inverted to be subtracted
  reg        last_read, at_end;
  reg        over, under;  // borrows, carried up through the bytes of a register
  reg        borrow_in;
  reg        below;  // of the last two bytes that were read, the first is the less
  reg        has_more_bytes, skips_layout;

  wire [6:0] number = {1'b1, index};
  // verilator lint_off UNUSEDSIGNAL
  wire [8:0] excess = {1'b0, ram_data} + {1'b0, not_before} + {8'd0, borrow_in};
  // verilator lint_on UNUSEDSIGNAL
  wire       out_of_range = !has_more_bytes && (over || below);
  wire       passed = !refused && !out_of_range;

  assign ram_addr = {area, index};

  always @(posedge clk) begin
    below <= checking && excess[8];
    if (checking) begin
      not_before   <= ~ram_data;
      borrow_in    <= area == VALUE ? over : under;
      skips_layout <= TFT && number == REG_POWER_DECAY;
      case (area)
        MAXIMUM: begin
          area <= VALUE;
          {over, under} <= has_more_bytes ? {over, below} : 2'b00;
          if (out_of_range) refused <= 1'b1;
          if (at_end) {checking, pending, busy} <= {1'b0, passed, passed && !running};
        end
        VALUE:   area <= MINIMUM;
        MINIMUM: area <= SPARE;
        default: begin
          {area, over} <= {MAXIMUM, below};
          index <= skips_layout ? REG_H_HIGH[5:0] : index + 6'd1;
          at_end <= index == LAST_TIMING;
          has_more_bytes <= number == REG_LINE_LO || number == REG_LINE_HI ||
              number == REG_H_END_LO || number == REG_V_END_LO || number == REG_V_TOTAL_LO;
        end
      endcase
    end else if (copying) begin
      index      <= index + 6'd1;
      load_index <= index;
      load_data  <= ram_data;
      load       <= pending && !last_read && !at_end;
      last_read  <= index == LAST_STAGED;
      at_end     <= last_read;
      if (at_end) {copying, pending, busy} <= 3'b000;
    end else if (request || pending) begin
      {index, last_read, at_end, over, under} <= 10'd0;
      area <= request ? MAXIMUM : VALUE;
      if (request) {checking, busy, pending, refused} <= 4'b1100;
      else {copying, busy} <= {2{frame_done || !running}};
    end

    if (timing_written && pending) {pending, refused} <= 2'b01;
    if (rst) {checking, copying, busy, pending, refused, load, has_more_bytes} <= 7'd0;
  end
endmodule
