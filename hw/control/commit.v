// Checks the staged registers against their guards, and copies them out between frames.
//
// The staged values and the guards lie in block RAM, which costs no logic cells; while `busy` is
// high this module has its read port. `request` starts a check of about 80 clocks, which ends
// in `pending` or `refused`. The next `frame_done`, or at once if the panel is off, starts the
// copy: one register a clock, 39 clocks in all. A timing write in between cancels the commit,
// because the value that was checked is gone.
`default_nettype none

module commit (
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
    output wire       busy,
    output wire [7:0] ram_addr,
    input  wire [7:0] ram_data,

    // Live registers; load_index counts from the first staged register
    output reg       load,
    output reg [5:0] load_index,
    output reg [7:0] load_data
);
  `include "registers.vh"

  localparam [5:0] LAST_TIMING = REG_POWER_DECAY[5:0], LAST_STAGED = REG_WINDOW_ROWS_HI[5:0];
  // The check reads the maximum, the value and the minimum in turn, and compares each with the
  // one before. These are the top address bits of the three, and of a spare fourth clock.
  localparam [1:0] MAXIMUM = TABLE_GUARD_MAX[7:6], VALUE = {1'b0, REG_CP_PERIOD[6]};
  localparam [1:0] MINIMUM = TABLE_GUARD_MIN[7:6], SPARE = 2'b00;

  reg        checking;
  reg  [1:0] area;
  reg  [5:0] index;
  reg  [5:0] read_index;
  reg        reading;
  reg        at_end;
  reg        over, under;  // borrows, carried up through the bytes of a register
  reg        has_more_bytes;

  wire [6:0] number = {1'b1, index};
  wire       borrow_in = area == MINIMUM ? over : under;
  wire       below = {load_data, !borrow_in} < {ram_data, 1'b1};
  wire       out_of_range = !has_more_bytes && (over || under);

  assign ram_addr = {area, index};
  assign busy     = checking || copying || (pending && !running);

  always @(posedge clk) begin
    if (checking) begin
      load_data <= ram_data;
      case (area)
        MAXIMUM: begin
          area <= VALUE;
          if (!has_more_bytes) {over, under} <= 2'b00;
          if (out_of_range) refused <= 1'b1;
          if (at_end) {checking, pending} <= {1'b0, !refused && !out_of_range};
        end
        VALUE:   area <= MINIMUM;
        MINIMUM: {area, over} <= {SPARE, below};
        default: begin
          {area, under} <= {MAXIMUM, below};
          index <= index + 6'd1;
          at_end <= index == LAST_TIMING;
          has_more_bytes <= number == REG_LINE_LO || number == REG_LINE_HI ||
              number == REG_H_END_LO || number == REG_V_END_LO || number == REG_V_TOTAL_LO;
        end
      endcase
    end else if (copying) begin
      index      <= index + 6'd1;
      read_index <= index;
      load_index <= read_index;
      load_data  <= ram_data;
      reading    <= 1'b1;
      load       <= reading && pending && !at_end;
      at_end     <= reading && read_index == LAST_STAGED;
      if (at_end) {copying, pending} <= 2'b00;
    end else if (request || pending) begin
      {index, reading, at_end, over, under} <= 10'd0;
      area <= request ? MAXIMUM : VALUE;
      if (request) {checking, pending, refused} <= 3'b100;
      else copying <= frame_done || !running;
    end

    if (timing_written && pending) {pending, refused} <= 2'b01;
    if (rst) {checking, copying, pending, refused, load, has_more_bytes} <= 6'd0;
  end
endmodule
