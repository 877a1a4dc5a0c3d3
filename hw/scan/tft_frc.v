// Frame-rate control for a TFT's pixel: for each value of a channel's low two bits, whether it goes
// out one step brighter. All three channels pick from these. `lit` follows `step` by five clocks.
`default_nettype none

module tft_frc (
    input wire clk,

    // Live registers
    input wire [4:0] tile_x_last,
    input wire [4:0] tile_y_last,

    // Tables
    input wire       write_tile,
    input wire       write_level,
    input wire [9:0] table_addr,
    input wire [7:0] table_data,

    // Timing
    input wire       hold,
    input wire [4:0] ring,
    input wire       step,
    input wire       row_end,

    output reg [3:0] lit
);
  localparam [4:0] HALF = 5'd2;

  wire [4:0] x;
  // verilator lint_off UNUSEDSIGNAL
  wire [4:0] y;  // its top bit gives way to the choice of tile
  // verilator lint_on UNUSEDSIGNAL
  wire [11:0] positions;  // for halves, and for the other values
  wire [3:0] looked_up;

  tile_cursor cursor (
      .clk(clk), .x_last(tile_x_last), .y_last(tile_y_last), .leap(2'd0),
      .hold(hold), .row_end(row_end), .step(step), .x(x), .y(y)
  );

  genvar i;
  generate
    for (i = 0; i < 2; i = i + 1) begin : tiles
      frc_position #(.PLACE_BITS(9)) tile (
          .clk(clk), .write(write_tile && table_addr[9] == i), .write_place(table_addr[8:0]),
          .write_phase(table_data[4:0]), .ring(ring), .place({y[3:0], x}), .position(positions[6*i+:6])
      );
    end
    for (i = 0; i < 4; i = i + 1) begin : rows
      localparam [4:0] LEVEL = i;
      frc_level levels (
          .clk(clk), .write(write_level), .table_addr(table_addr[7:0]), .table_data(table_data),
          .level(LEVEL), .position(LEVEL == HALF ? positions[11:6] : positions[5:0]), .lit(looked_up[i])
      );
    end
  endgenerate

  always @(posedge clk) lit <= looked_up;
endmodule
