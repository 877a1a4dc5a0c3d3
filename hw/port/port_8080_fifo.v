// The 8080 port's queue: a block RAM, and a register that holds the oldest entry.
//
// A push is ignored while `full`, which takes at least 254 entries. `out` is steady while
// `out_valid`, up to the clock of `pop`. Entries can leave in every second clock.
`default_nettype none

module port_8080_fifo #(
    parameter integer ADDR_BITS = 8
) (
    input wire clk,
    input wire rst,

    input  wire        push,
    input  wire [15:0] in,
    output reg         full,

    output reg         out_valid,
    output reg  [15:0] out,
    input  wire        pop
);
  reg [ADDR_BITS-1:0] head, tail;
  reg head_ready;  // the RAM's output is the entry at `head`

  wire [15:0] head_entry;
  wire [ADDR_BITS-1:0] used = tail - head;
  wire stores = push && !full;
  wire out_free = !out_valid || pop;

  block_ram #(.ADDR_BITS(ADDR_BITS), .WIDTH(16)) ram (
      .write_clk(clk), .write(stores), .write_addr(tail), .write_data(in),
      .read_clk(clk), .read_addr(head), .read_data(head_entry)
  );

  always @(posedge clk) begin
    if (stores) tail <= tail + 1'b1;
    if (head_ready && out_free) head <= head + 1'b1;
    head_ready <= |used && !(head_ready && out_free);
    // This is a clock late, so it leaves room for one more.
    full <= &used[ADDR_BITS-1:1];

    if (out_free) {out_valid, out} <= {head_ready, head_entry};

    if (rst) {head, tail, head_ready, full, out_valid} <= 0;
  end
endmodule
