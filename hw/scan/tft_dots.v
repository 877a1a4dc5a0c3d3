// From memory words to an 18-bit pixel, one colour each clock: palette, then FRC from 8 bits to 6.
//
// Clocks count from the raster's `dot`. The word comes at 2, the palette's answer at 5, the FRC's
// at 9, and the colour is shifted into `pixel` at the end of 10.
`default_nettype none

module tft_dots (
    input wire clk,

    // Live registers
    input wire [2:0] depth,
    input wire       palette,
    input wire       blank,
    input wire [4:0] tile_x_last,
    input wire [4:0] tile_y_last,

    // Tables
    input wire       write_palette,
    input wire       write_tile,
    input wire       write_level,
    input wire [9:0] table_addr,
    input wire [7:0] table_data,

    // Timing
    input wire       hold,
    input wire [4:0] ring,
    input wire       dot,
    input wire       row_end,

    // FIFO, two clocks after `dot`
    input wire [15:0] word,
    input wire [ 3:0] last_bit,

    output reg [17:0] pixel
);
  localparam [1:0] HALF = 2'd2;

  wire [7:0] value, looked_up;
  wire [4:0] tile_x;
  // verilator lint_off UNUSEDSIGNAL
  wire [4:0] tile_y;  // its top bit gives way to the choice of tile
  // verilator lint_on UNUSEDSIGNAL
  wire lit;

  reg [10:1] dot_delayed;
  reg [1:0] colour;
  reg [7:0] direct, at_6, at_7, at_8;
  reg [5:0] at_9, at_10;
  reg room, brighter;

  unpack unpack (.clk(clk), .depth(depth), .word(word), .last_bit(last_bit), .value(value));

  block_ram #(.ADDR_BITS(10), .WIDTH(8)) palette_table (
      .write_clk(clk), .write(write_palette), .write_addr(table_addr), .write_data(table_data),
      .read_clk(clk), .read_addr({value, colour}), .read_data(looked_up)
  );

  // A slot has at least four clocks, so a gap follows each blue: the tile steps on there.
  tile_cursor tile (
      .clk(clk), .x_last(tile_x_last), .y_last(tile_y_last),
      .hold(hold), .row_end(row_end),
      .step(dot_delayed[6] && !dot_delayed[5]), .x(tile_x), .y(tile_y)
  );

  frc frc (
      .clk(clk),
      .write_tile(write_tile), .write_level(write_level),
      .table_addr(table_addr), .table_data(table_data),
      .ring(ring), .x(tile_x), .y({at_6[1:0] == HALF, tile_y[3:0]}),
      .level({3'd0, at_8[1:0]}), .lit(lit)
  );

  always @(posedge clk) begin
    dot_delayed <= {dot_delayed[9:1], dot};
    colour      <= dot_delayed[4] ? colour + 2'd1 : 2'd0;
    direct      <= value;
    at_6        <= blank ? 8'd0 : palette ? looked_up : direct;
    at_7        <= at_6;
    at_8        <= at_7;
    at_9        <= at_8[7:2];
    room        <= at_8[7:2] != 6'd63;
    at_10       <= at_9;
    brighter    <= lit && room;
    if (dot_delayed[10]) pixel <= {pixel[11:0], at_10 + {5'd0, brighter}};
  end
endmodule
