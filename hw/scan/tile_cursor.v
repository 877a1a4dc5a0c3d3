// The current dot's place in the FRC tile. `step` moves right, and `row_end` to the next row.
`default_nettype none

module tile_cursor (
    input wire clk,

    input wire [4:0] x_last,
    input wire [4:0] y_last,

    input wire hold,
    input wire row_end,
    input wire step,

    output reg [4:0] x,
    output reg [4:0] y
);
  always @(posedge clk) begin
    if (hold) {x, y} <= 10'd0;
    else if (row_end) {x, y} <= {5'd0, y == y_last ? 5'd0 : y + 5'd1};
    else if (step) x <= x == x_last ? 5'd0 : x + 5'd1;
  end
endmodule
