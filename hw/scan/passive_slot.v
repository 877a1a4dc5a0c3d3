// Gathers the lanes' dots into a slot, each on its data line.
//
// `d` is what the pins take at the start of a slot: the groups that the raster asked for in the slot
// before, LATENCY clocks after the last. Unused lines are low, and so are all in lines with no row.
`default_nettype none

module passive_slot #(
    parameter integer LANES = 1,
    parameter integer BUILT = 2,
    parameter integer LATENCY = 7  // 7 with one lane, and 7 + LANES with more
) (
    input wire clk,

    // Live registers
    input  wire [1:0] bus_width,
    input  wire       sixteen,
    input  wire       dual,
    input  wire       reverse,
    output reg  [1:0] group,      // dots of a half in each step, less one
    output reg  [2:0] last_step,  // steps in a slot, less one

    input wire             step,
    input wire             row_line,
    input wire [BUILT-1:0] dots,

    output wire [15:0] d
);
  localparam [1:0] MOST = LANES == 4 ? 2'd3 : LANES == 2 ? 2'd1 : 2'd0;

  reg  [ 3:0] last_line;  // of a half
  reg  [ 3:0] count;  // dots stored, modulo the slot
  reg  [15:0] store, gathered;
  reg         clear;

  wire        all_lines = LANES == 4 && sixteen;
  wire [ 3:0] line = (reverse ? count : ~count) & last_line;
  wire [15:0] chosen, sources;
  wire        arriving;

  delay_line #(.CLOCKS(LATENCY - 2)) steps (.clk(clk), .in(step), .out(arriving));

  // The second eight are the lower half, or the top of 16 lines.
  genvar i;
  generate
    for (i = 0; i < 16; i = i + 1) begin : lines
      localparam [3:0] NUMBER = i;
      wire [3:0] own = {all_lines && NUMBER[3], NUMBER[2:0]};
      wire [1:0] from_right = (reverse ? ~own[1:0] : own[1:0]) & group;
      wire [1:0] lane = dual || LANES == 1 ? {from_right[0], NUMBER[3]} : from_right;
      wire [3:0] every_lane = {4 / BUILT{dots}};

      assign chosen[i] = ((own ^ line) & ~{2'b00, group}) == 4'd0;
      delay_line #(.CLOCKS(LANES > 1 ? 1 : 0)) picked (.clk(clk), .in(every_lane[lane]), .out(sources[i]));
    end
  endgenerate

  assign d = {last_line[2] ? gathered[15:8] : 8'd0, last_line[2] ? gathered[7:4] : gathered[11:8], gathered[3:0]};

  always @(posedge clk) begin
    last_line <= {all_lines, ~(3'b111 << bus_width)};
    group     <= last_line[1:0] & (dual ? MOST >> 1 : MOST);
    last_step <= group[1] ? {1'b0, last_line[3:2]} : group[0] ? last_line[3:1] : last_line[2:0];

    store    <= arriving ? chosen : 16'd0;
    clear    <= !row_line;
    gathered <= clear ? 16'd0 : (gathered & ~store) | (sources & store);
    if (!dual && !all_lines) gathered[15:8] <= 8'd0;
    if (clear) count <= 4'd0;
    else if (arriving) count <= count + {2'b00, group} + 4'd1;
  end
endmodule
