// From the local bus to a group of dots for each `step`: the cursors, the FIFO and the lanes.
//
// Lane 0 makes the rightmost dot of the group, and each further lane the next to its left. In dual
// scan the odd lanes make the lower half's. `dots` follows `step` by 5 + LANES clocks.
`default_nettype none

module passive_lanes #(
    parameter integer LANES = 1,
    parameter integer BUILT = 2  // LANES; but dual scan needs two
) (
    input wire clk,

    // Live registers
    input wire [1:0] group,  // dots of a half in each step, less one
    input wire       dual,
    input wire       invert,
    input wire [2:0] depth,
    input wire       planes,
    input wire       dithered,
    input wire       blank,
    input wire       scale,
    input wire [4:0] tile_x_last,
    input wire [4:0] tile_y_last,
    input wire [7:0] pitch,

    // Tables
    input wire [1:0] write_tile,
    input wire       write_level,
    input wire [9:0] table_addr,
    input wire [7:0] table_data,

    // Timing
    input wire       hold,
    input wire [4:0] ring,
    input wire       new_line,
    input wire       step,
    input wire       row_begin,
    input wire       row_end,

    // Local bus
    input  wire        word_valid,
    input  wire [15:0] word,
    output wire        full,
    output wire        dry,

    output wire [BUILT-1:0] dots
);
  // Each lane's entry of the FIFO and last bit there, and its place in the tile
  wire [11:0] places[0:LANES-1];
  wire [4:0] tile_x[0:LANES-1], tile_y[0:LANES-1];
  wire [ 8*BUILT-1:0] entries;
  wire [16*BUILT-1:0] words;
  reg stepped, repeats;

  // Scaled, a group holds half as many stored dots; a group of one holds a new one every other time.
  always @(posedge clk) begin
    stepped <= step;
    if (hold || row_end) repeats <= 1'b0;
    else if (step) repeats <= scale && !group[0] && !repeats;
  end

  // A row's padding is skipped only in the next line, or the FIFO could be dry of words never shown.
  dot_cursor cursor (
      .clk(clk), .depth(depth), .dithered(dithered), .leap(scale ? group >> 1 : group), .pitch(pitch),
      .hold(hold), .row_begin(row_begin), .skip_rest(new_line), .step(step && !repeats),
      .entry(places[0][11:4]), .last_bit(places[0][3:0])
  );

  tile_cursor #(.LEAPS(LANES > 1)) tile (
      .clk(clk), .x_last(tile_x_last), .y_last(tile_y_last), .leap(group),
      .hold(hold), .row_end(row_end), .step(stepped), .x(tile_x[0]), .y(tile_y[0])
  );

  scan_fifo #(.READERS(BUILT)) fifo (
      .clk(clk), .flush(hold), .dual(dual), .word_valid(word_valid), .word(word), .full(full),
      .entries(entries), .words(words), .dry(dry)
  );

  genvar i;
  generate
    for (i = 0; i < BUILT; i = i + 1) begin : lanes
      localparam [1:0] TILES = i % 2 == 0 ? 2'b01 : LANES > 1 ? 2'b11 : 2'b10;
      localparam integer AT = i % LANES;  // a single lane's place serves both halves

      if (AT > 0) begin : following
        wire other_dot = !dual || i == 2;
        lane_follower follower (
            .clk(clk), .depth(depth), .dithered(dithered), .tile_x_last(tile_x_last),
            .other_dot(other_dot), .other_stored(scale ? !dual && i == 2 : other_dot),
            .leader_bit(places[i-1]), .leader_x(tile_x[i-1]), .leader_y(tile_y[i-1]),
            .own_bit(places[i]), .x(tile_x[i]), .y(tile_y[i])
        );
      end

      wire dot;
      reg [3:0] last_bit;  // as late as the FIFO's word
      assign entries[8*i+:8] = places[AT][11:4];
      always @(posedge clk) last_bit <= places[AT][3:0];

      passive_lane #(.TILES(TILES)) lane (
          .clk(clk), .depth(depth), .planes(planes), .blank(blank), .invert(invert), .dual(dual),
          .write_tile(write_tile), .write_level(write_level),
          .table_addr(table_addr), .table_data(table_data),
          .word(words[16*i+:16]), .last_bit(last_bit),
          .ring(ring), .tile_x(tile_x[AT]), .tile_y(tile_y[AT]), .dot(dot)
      );

      delay_line #(.CLOCKS(LANES - 1 - AT)) in_step (.clk(clk), .in(dot), .out(dots[i]));
    end
  endgenerate
endmodule
