// Reads the picture: an address counter, the plane table, and an adder for plane * stride.
//
// It starts again when `hold` falls, with the first row; `ring` and `start` must be steady from a
// clock before.
// Each `next_row` lets it go a row further, so it reads exactly the rows that are shown. It pauses
// while the FIFO is full. With `scale` it reads each row twice.
// After reset it first writes zeros to the whole memory.
`default_nettype none

module fetch #(
    parameter integer ADDR_BITS = 16
) (
    input wire clk,
    input wire rst,

    // Live registers, in words
    input wire [ADDR_BITS-1:0] start,
    input wire [ADDR_BITS-1:0] stride,
    input wire [         11:0] pitch,
    input wire                 dual,
    input wire                 planes,
    input wire                 scale,
    input wire [          4:0] ring_last,
    input wire [          4:0] row_step,

    // Plane table
    input wire       table_write,
    input wire [4:0] table_addr,
    input wire [2:0] table_data,

    // Timing and FIFO
    input wire       hold,
    input wire [4:0] ring,
    input wire       next_row,
    input wire       full,

    // Memory controller
    output wire                 valid,
    input  wire                 ready,
    output wire [ADDR_BITS-1:0] addr,
    output reg                  clearing,
    output reg                  ends_line
);
  // The count is in two parts, since a carry through all of it would be too slow.
  localparam integer LOW = 6, HIGH = ADDR_BITS - LOW;

  reg  [ADDR_BITS-1:0] count;  // the address in plane 0
  reg                  carry;  // its low part is all ones
  reg  [ADDR_BITS-1:0] row_first;  // the count at the start of this row
  reg  [ADDR_BITS-1:0] offset = 0;  // plane * stride
  reg  [         12:0] x;  // half words of a row: in dual scan each word is for one half
  reg  [          5:0] place;  // in the plane table
  reg  [          6:0] wrapped;  // less the ring's length; bit 6 says that it was past the ring
  reg  [          2:0] strides_left;
  reg  [          2:0] rows_allowed;
  reg                  priming, adding, reading;
  reg                  again;  // the next row is a repeat
  reg                  rewinding;  // to `row_first`
  reg                  past_half;  // of the memory, while clearing it

  wire [          2:0] plane;
  wire                 taken = valid && ready;
  wire                 idle = !priming && !adding && !reading;
  wire                 begins = idle && rows_allowed != 3'd0;
  wire                 more_strides = planes && strides_left != 3'd0;
  wire [         12:0] x_step = dual ? 13'd1 : 13'd2;
  // The addends matter only while counting. Written so, the load fits in the adder's own cells.
  wire [      LOW-1:0] low = count[LOW-1:0] + {{LOW - 1{rewinding}}, 1'b1};
  wire [     HIGH-1:0] high = count[ADDR_BITS-1:LOW] + {{HIGH - 1{rewinding}}, carry};

  block_ram #(.ADDR_BITS(5), .WIDTH(3)) plane_table (
      .write_clk(clk), .write(table_write), .write_addr(table_addr), .write_data(table_data),
      .read_clk(clk), .read_addr(place[4:0]), .read_data(plane)
  );

  assign valid = reading && !full;
  assign addr  = count + offset;

  always @(posedge clk) begin
    rewinding <= rst || (hold ? !clearing : begins && again);
    if (taken || rewinding) count <= rewinding ? row_first : {high, low};
    carry <= !rewinding && &count[LOW-1:1] && count[0] != taken;

    if (rst) row_first <= 0;
    else if (hold || priming) row_first <= hold ? start : count;

    if (idle) x <= x_step;
    else if (priming || taken) begin
      x         <= x + x_step;
      ends_line <= x == {pitch, 1'b0};
    end

    if (priming) begin
      again        <= scale && !again;
      offset       <= 0;
      strides_left <= plane;
      place        <= place + {1'b0, row_step};
    end else if (adding) begin
      if (more_strides) offset <= offset + stride;
      strides_left <= strides_left - 3'd1;
      wrapped      <= {1'b0, place} + {2'b01, ~ring_last};
    end else if (reading && wrapped[6]) place <= wrapped[5:0];

    if (hold) begin
      {priming, adding, reading} <= {2'b00, clearing};
      again <= 1'b0;
      rows_allowed <= 3'd1;
      place <= {1'b0, ring};
      past_half <= reading && count[ADDR_BITS-1];
      if (reading && past_half && !count[ADDR_BITS-1]) clearing <= 1'b0;
    end else begin
      priming <= begins;
      adding  <= priming || (adding && more_strides);
      reading <= (adding && !more_strides) || (reading && !(taken && ends_line));
      if (next_row != priming) rows_allowed <= rows_allowed + (next_row ? 3'd1 : 3'd7);
    end

    if (rst) {clearing, reading} <= 2'b10;
  end
endmodule
