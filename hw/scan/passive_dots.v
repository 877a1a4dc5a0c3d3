// The data pins of a passive panel: a lane for each half, and the order of dots on the lines.
//
// `d` is what the pins take at the start of a slot: the dots that the raster asked for in the slot
// before, seven clocks late. Unused lines are low, and so are all in lines with no row.
`default_nettype none

module passive_dots #(
    parameter [0:0] DUAL = 1'b1,
    parameter [0:0] THREE_BITS = 1'b0
) (
    input wire clk,

    // Live registers
    input wire [2:0] last_dot,
    input wire       dual,
    input wire       reverse,
    input wire       invert,
    input wire [2:0] depth,
    input wire       planes,
    input wire       blank,
    input wire [4:0] tile_x_last,
    input wire [4:0] tile_y_last,

    // Tables
    input wire [1:0] write_tile,
    input wire       write_level,
    input wire [9:0] table_addr,
    input wire [7:0] table_data,

    // Timing
    input wire       hold,
    input wire [4:0] ring,
    input wire       dot,
    input wire       row_end,
    input wire       in_picture,

    // FIFO, two clocks after `dot`; the lower half's word is the upper 16 bits
    input wire [31:0] words,
    input wire [ 3:0] last_bit,

    output wire [15:0] d
);
  reg  [ 5:1] dot_delayed;
  reg  [ 2:0] count;
  reg  [ 7:0] store;
  reg         clear;

  wire [4:0] tile_x, tile_y;
  wire [15:0] dots;
  wire [ 2:0] line = (reverse ? count : ~count) & last_dot;
  wire        wide = last_dot[2];

  tile_cursor tile (
      .clk(clk), .x_last(tile_x_last), .y_last(tile_y_last),
      .hold(hold), .row_end(row_end), .step(dot_delayed[2]), .x(tile_x), .y(tile_y)
  );

  genvar half;
  generate
    for (half = 0; half < 2; half = half + 1) begin : lanes
      // Without DUAL the lower lane is always cleared, and synthesis drops it.
      passive_lane #(.THREE_BITS(THREE_BITS)) lane (
          .clk(clk), .depth(depth), .planes(planes), .blank(blank), .invert(invert),
          .write_tile(write_tile[half]), .write_level(write_level),
          .table_addr(table_addr), .table_data(table_data),
          .word(words[16*half+:16]), .last_bit(last_bit),
          .ring(ring), .tile_x(tile_x), .tile_y(tile_y),
          .clear(clear || (half == 1 && !(DUAL && dual))), .store(store), .dots(dots[8*half+:8])
      );
    end
  endgenerate

  assign d = {wide ? dots[15:8] : 8'd0, wide ? dots[7:4] : dots[11:8], dots[3:0]};

  always @(posedge clk) begin
    dot_delayed <= {dot_delayed[4:1], dot};
    store       <= dot_delayed[5] ? 8'd1 << line : 8'd0;
    clear       <= !in_picture;
    if (clear) count <= 3'd0;
    else if (dot_delayed[5]) count <= count + 3'd1;
  end
endmodule
