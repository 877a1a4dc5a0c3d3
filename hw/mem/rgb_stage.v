// The dither stage of the memory controller: one dither, used on write or on read.
//
// On read, scan-out's words go through it, and the local bus carries nine bits for each: three in
// each of the last three nibbles of the word's bit stream. Otherwise they pass at once.
`default_nettype none

module rgb_stage (
    input wire clk,

    input wire       on_read,
    input wire       dual,
    input wire [1:0] half_rows,  // the rows in a half, modulo 4
    input wire       hold,       // between frames

    // From the RGB565 window
    input  wire [15:0] write_pixel,
    input  wire [ 1:0] write_x,
    input  wire [ 1:0] write_y,
    output wire [ 8:0] dots,

    // From the memory
    input wire        read_valid,
    input wire        read_ends_line,
    input wire [15:0] read_data,

    // Local bus
    output wire        word_valid,
    output wire [15:0] word
);
  // Rows are a multiple of 16 pixels long, so the count of words needs no reset at their ends.
  reg  [2:0] words;
  reg  [1:0] line;
  reg  [2:0] in_flight;

  wire [1:0] read_x = dual ? words[2:1] : words[1:0];
  wire [1:0] read_y = line + (dual && words[0] ? half_rows : 2'd0);

  dither dither (
      .clk(clk), .pixel(on_read ? read_data : write_pixel),
      .x(on_read ? read_x : write_x), .y(on_read ? read_y : write_y), .dots(dots)
  );

  assign word_valid = on_read ? in_flight[2] : read_valid;
  assign word = on_read ? {1'b0, dots[5:3], 1'b0, dots[2:0], 5'd0, dots[8:6]} : read_data;

  always @(posedge clk) begin
    in_flight <= {in_flight[1:0], read_valid};
    if (hold) {words, line} <= 5'd0;
    else if (read_valid) begin
      words <= words + 3'd1;
      if (read_ends_line) line <= line + 2'd1;
    end
  end
endmodule
