// The current dot's place in the FRC tile. Like dot_cursor, it starts just before the first dot of
// each row. `step` moves right by `leap` + 1 dots, and `row_end` to the next row.
`default_nettype none

module tile_cursor #(
    parameter [0:0] LEAPS = 1'b0  // without it, `leap` is taken as 0
) (
    input wire clk,

    input wire [4:0] x_last,
    input wire [4:0] y_last,
    input wire [1:0] leap,    // 0, 1 or 3

    input wire hold,
    input wire row_end,
    input wire step,

    output reg [4:0] x,
    output reg [4:0] y
);
  reg  [1:0] short_leap;  // less any whole widths of a narrow tile
  reg  [4:0] first_to_wrap;

  wire [5:0] wrapped = {1'b0, x} - {1'b0, first_to_wrap};
  wire [4:0] leapt = wrapped[5] ? x + {3'd0, short_leap} + 5'd1 : wrapped[4:0];
  wire [4:0] next_x = LEAPS ? leapt : x == x_last ? 5'd0 : x + 5'd1;

  always @(posedge clk) begin
    short_leap    <= {3'd0, leap} <= x_last ? leap : {1'b0, x_last[0]};
    first_to_wrap <= x_last - {3'd0, short_leap};

    if (hold || row_end) x <= x_last;
    else if (step) x <= next_x;

    if (hold) y <= 5'd0;
    else if (row_end) y <= y == y_last ? 5'd0 : y + 5'd1;
  end
endmodule
