// The timing and layout that scan-out runs on, loaded a byte at a time by `commit`.
// The outputs are the staged registers of docs/registers.md, with byte counts turned into words.
`default_nettype none

module live_registers #(
    parameter integer ADDR_BITS = 16,
    parameter [0:0] DUAL = 1'b1,
    parameter [0:0] DITHER = 1'b0
) (
    input wire       clk,
    input wire       load,
    input wire [5:0] load_index,
    input wire [7:0] load_data,

    // Timing
    output wire [ 7:0] cp_period,
    output wire [19:0] line_clocks,
    output wire [ 7:0] h_sync,
    output wire [ 7:0] h_start,
    output wire [11:0] h_end,
    output wire [ 7:0] v_sync,
    output wire [ 7:0] v_start,
    output wire [10:0] v_end,
    output wire [10:0] v_total,
    output wire [ 7:0] m_lines,
    output wire [ 1:0] bus_width,
    output wire        dual,
    output wire        reverse,
    output wire        invert,
    output wire [ 3:0] polarity,
    output wire [ 7:0] power_step,
    output wire [ 7:0] power_decay,

    // Layout
    output wire [          2:0] depth,
    output wire                 planes,
    output wire                 dither_on_write,
    output wire                 dither_on_read,
    output wire                 palette,
    output wire                 blank,
    output wire [          4:0] ring_last,
    output wire [          4:0] row_step,
    output wire [          4:0] tile_x_last,
    output wire [          4:0] tile_y_last,
    output wire [          3:0] blocks,
    output wire [         11:0] pitch,
    output wire [ADDR_BITS-1:0] start,
    output wire [  ADDR_BITS:0] stride,
    output wire [          7:0] window_pitch,
    output wire [         10:0] window_rows
);
  `include "registers.vh"

  localparam integer COUNT = {26'd0, REG_WINDOW_ROWS_HI[5:0]} + 1;

  // Synthesis drops the bits that no output uses.
  // verilator lint_off UNUSEDSIGNAL
  reg [8*COUNT-1:0] bits = 0;

  function integer at(input [6:0] number);
    at = {23'd0, number[5:0], 3'd0};
  endfunction
  // verilator lint_on UNUSEDSIGNAL

  integer i;
  always @(posedge clk) begin
    if (load) for (i = 0; i < COUNT; i = i + 1) if (load_index == i[5:0]) bits[8*i+:8] <= load_data;
  end

  assign cp_period       = bits[at(REG_CP_PERIOD)+:8];
  assign line_clocks     = bits[at(REG_LINE)+:20];
  assign h_sync          = bits[at(REG_H_SYNC)+:8];
  assign h_start         = bits[at(REG_H_START)+:8];
  assign h_end           = bits[at(REG_H_END)+:12];
  assign v_sync          = bits[at(REG_V_SYNC)+:8];
  assign v_start         = bits[at(REG_V_START)+:8];
  assign v_end           = bits[at(REG_V_END)+:11];
  assign v_total         = bits[at(REG_V_TOTAL)+:11];
  assign m_lines         = bits[at(REG_M_LINES)+:8];
  assign bus_width       = bits[at(REG_BUS)+BUS_WIDTH+:2];
  assign dual            = bits[at(REG_BUS)+BUS_DUAL] && DUAL;
  assign reverse         = bits[at(REG_BUS)+BUS_REVERSE];
  assign invert          = bits[at(REG_BUS)+BUS_INVERT];
  assign polarity        = bits[at(REG_POLARITY)+:4];
  assign power_step      = bits[at(REG_POWER_STEP)+:8];
  assign power_decay     = bits[at(REG_POWER_DECAY)+:8];

  assign depth           = bits[at(REG_FORMAT)+FORMAT_DEPTH+:3];
  assign planes          = bits[at(REG_FORMAT)+FORMAT_PLANES];
  assign dither_on_write = bits[at(REG_FORMAT)+FORMAT_DITHER] && DITHER;
  assign dither_on_read  = bits[at(REG_FORMAT)+FORMAT_DITHER+1] && DITHER;
  assign palette         = bits[at(REG_FORMAT)+FORMAT_PALETTE];
  assign blank           = bits[at(REG_FORMAT)+FORMAT_BLANK];
  assign ring_last       = bits[at(REG_RING_LAST)+:5];
  assign row_step        = bits[at(REG_ROW_STEP)+:5];
  assign tile_x_last     = bits[at(REG_TILE_X_LAST)+:5];
  assign tile_y_last     = bits[at(REG_TILE_Y_LAST)+:5];
  assign blocks          = bits[at(REG_BLOCKS)+:4];
  assign pitch           = bits[at(REG_PITCH)+1+:12];
  assign start           = bits[at(REG_START)+1+:ADDR_BITS];
  assign stride          = bits[at(REG_STRIDE)+1+:ADDR_BITS+1];
  assign window_pitch    = bits[at(REG_WINDOW_PITCH)+:8];
  assign window_rows     = bits[at(REG_WINDOW_ROWS)+:11];
endmodule
