// The timing and layout that scan-out runs on, loaded a byte at a time by `commit`.
// The outputs are the staged registers of docs/registers.md, with byte counts turned into words.
`default_nettype none

module live_registers #(
    parameter integer ADDR_BITS = 16,
    parameter [0:0] DUAL = 1'b1,
    parameter [0:0] DITHER = 1'b0,
    parameter [0:0] TFT = 1'b0
) (
    input wire       clk,
    input wire       load,
    input wire [5:0] load_index,
    input wire [7:0] load_data,  // one clock after its index

    // Timing
    output wire [ 7:0] cp_period,
    output wire [19:0] line_clocks,
    output wire [11:0] h_sync,
    output wire [11:0] h_start,
    output wire [11:0] h_end,
    output wire [10:0] v_sync,
    output wire [10:0] v_start,
    output wire [10:0] v_end,
    output wire [10:0] v_total,
    output wire [ 7:0] m_lines,
    output wire [ 1:0] bus_width,
    output wire        sixteen,
    output wire        serial,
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
    output wire                 scale,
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

  localparam integer FIRST = {25'd0, REG_CP_PERIOD}, LAST = {25'd0, REG_V_HIGH};

  // Register n is at bit 8 n. Synthesis drops the bits that no output uses.
  // verilator lint_off UNUSEDSIGNAL
  reg [8*LAST+7:8*FIRST] bits = 0;
  // verilator lint_on UNUSEDSIGNAL

  reg [4:0] row = 5'd0;
  reg [7:0] column;
  integer n;

  always @(posedge clk) begin
    row    <= load ? 5'd1 << load_index[5:3] : 5'd0;
    column <= 8'd1 << load_index[2:0];
    if (row != 5'd0)
      for (n = FIRST; n <= LAST; n = n + 1) if (row[n[5:3]] && column[n[2:0]]) bits[8*n+:8] <= load_data;
  end

  // verilator lint_off UNUSEDSIGNAL
  wire [7:0] h_high = TFT ? bits[8*REG_H_HIGH+:8] : 8'd0, v_high = TFT ? bits[8*REG_V_HIGH+:8] : 8'd0;
  // verilator lint_on UNUSEDSIGNAL

  assign cp_period       = bits[8*REG_CP_PERIOD+:8];
  assign line_clocks     = bits[8*REG_LINE+:20];
  assign h_sync          = {h_high[H_HIGH_SYNC+:4], bits[8*REG_H_SYNC+:8]};
  assign h_start         = {h_high[H_HIGH_START+:4], bits[8*REG_H_START+:8]};
  assign h_end           = bits[8*REG_H_END+:12];
  assign v_sync          = {v_high[V_HIGH_SYNC+:3], bits[8*REG_V_SYNC+:8]};
  assign v_start         = {v_high[V_HIGH_START+:3], bits[8*REG_V_START+:8]};
  assign v_end           = bits[8*REG_V_END+:11];
  assign v_total         = bits[8*REG_V_TOTAL+:11];
  assign m_lines         = bits[8*REG_M_LINES+:8];
  assign bus_width       = bits[8*REG_BUS+BUS_WIDTH+:2];
  assign sixteen         = bits[8*REG_BUS+BUS_SIXTEEN];
  assign serial          = bits[8*REG_BUS+BUS_SERIAL];
  assign dual            = bits[8*REG_BUS+BUS_DUAL] && DUAL;
  assign reverse         = bits[8*REG_BUS+BUS_REVERSE];
  assign invert          = bits[8*REG_BUS+BUS_INVERT];
  assign polarity        = bits[8*REG_POLARITY+:4];
  assign power_step      = bits[8*REG_POWER_STEP+:8];
  assign power_decay     = bits[8*REG_POWER_DECAY+:8];

  assign depth           = bits[8*REG_FORMAT+FORMAT_DEPTH+:3];
  assign planes          = bits[8*REG_FORMAT+FORMAT_PLANES];
  assign dither_on_write = bits[8*REG_FORMAT+FORMAT_DITHER] && DITHER;
  assign dither_on_read  = bits[8*REG_FORMAT+FORMAT_DITHER+1] && DITHER;
  assign palette         = bits[8*REG_FORMAT+FORMAT_PALETTE];
  assign blank           = bits[8*REG_FORMAT+FORMAT_BLANK];
  assign scale           = bits[8*REG_BLOCKS+BLOCKS_SCALE];
  assign ring_last       = bits[8*REG_RING_LAST+:5];
  assign row_step        = bits[8*REG_ROW_STEP+:5];
  assign tile_x_last     = bits[8*REG_TILE_X_LAST+:5];
  assign tile_y_last     = bits[8*REG_TILE_Y_LAST+:5];
  assign blocks          = bits[8*REG_BLOCKS+BLOCKS_COUNT+:4];
  assign pitch           = bits[8*REG_PITCH+1+:12];
  assign start           = bits[8*REG_START+1+:ADDR_BITS];
  assign stride          = bits[8*REG_STRIDE+1+:ADDR_BITS+1];
  assign window_pitch    = bits[8*REG_WINDOW_PITCH+:8];
  assign window_rows     = bits[8*REG_WINDOW_ROWS+:11];
endmodule
