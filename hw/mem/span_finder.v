// Finds which of `limit` equal spans holds a position, without a divider.
//
// It remembers the span of the last answer. While `valid` is high it looks every three clocks:
// `found` is high for one clock with the answer; otherwise it moves on a span, or back to the
// first. So a position in the same span takes three clocks, counting the one of `found`.
// `forget` must be high whenever `size` or `limit` changes, and holds the search.
`default_nettype none

module span_finder #(
    parameter integer WIDTH = 16,
    parameter integer INDEX_BITS = 5
) (
    input wire clk,
    input wire forget,

    input wire [     WIDTH-1:0] size,
    input wire [INDEX_BITS-1:0] limit,

    input  wire                  valid,
    input  wire [     WIDTH-1:0] position,
    output wire                  found,
    output reg                   beyond,      // the position is past the last span
    output reg  [INDEX_BITS-1:0] index,
    output wire [     WIDTH-1:0] from_start,  // the position less the start of its span
    output wire [     WIDTH-1:0] from_end     // and less the start of the next: negative
);
  reg  [WIDTH-1:0] below;  // -1 - the start of span `index`, so that only `size` is inverted
  reg  [WIDTH-1:0] not_size;
  reg  [  WIDTH:0] after_start;  // the top bits are carries: 1 if the difference is not negative
  reg  [  WIDTH:0] after_end;
  reg  [      1:0] step;

  wire             too_far = !after_start[WIDTH];
  wire             too_near = after_end[WIDTH] && !beyond;

  assign found      = step[1] && !too_far && !too_near;
  assign from_start = after_start[WIDTH-1:0];
  assign from_end   = after_end[WIDTH-1:0];

  always @(posedge clk) begin
    not_size <= ~size;
    if (valid) begin
      after_start <= {1'b0, position} + {1'b0, below} + 1'b1;
      after_end   <= {1'b0, from_start} + {1'b0, not_size} + 1'b1;
      beyond      <= index == limit;
    end
    step <= valid && !forget ? {step[0], step == 2'b00} : 2'b00;

    if (forget || (step[1] && too_far)) begin
      below <= {WIDTH{1'b1}};
      index <= {INDEX_BITS{1'b0}};
    end else if (step[1] && too_near) begin
      below <= below + not_size + 1'b1;
      index <= index + 1'b1;
    end
  end
endmodule
