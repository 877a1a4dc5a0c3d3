// Dual scan: puts the upper half of each block on even words and the lower half on odd ones.
//
// Word n of a half goes to word 2n, or 2n + 1, of its block. As the linear address already holds
// the half's start plus n, the doubling is one more addition of n. Addresses past the last block
// pass unchanged. out_valid rises three clocks after in_valid when the address is in the same half
// as the last one, and falls with `done`.
`default_nettype none

module interleave #(
    parameter integer ADDR_BITS = 16
) (
    input wire clk,
    input wire rst,

    input wire                 changing,  // the next two are being changed
    input wire [ADDR_BITS-1:0] half_words,
    input wire [          3:0] blocks,

    input  wire                 in_valid,
    input  wire [ADDR_BITS-1:0] in_addr,
    output reg                  out_valid,
    output reg  [ADDR_BITS-1:0] out_addr,
    input  wire                 done
);
  wire found, beyond;
  wire [ADDR_BITS-1:0] from_start, from_end;
  // verilator lint_off UNUSEDSIGNAL
  wire [4:0] half;  // only which of the two it is matters here
  // verilator lint_on UNUSEDSIGNAL

  span_finder #(.WIDTH(ADDR_BITS), .INDEX_BITS(5)) halves (
      .clk(clk), .forget(rst || changing), .size(half_words), .limit({blocks, 1'b0}),
      .valid(in_valid && !out_valid), .position(in_addr),
      .found(found), .beyond(beyond), .index(half), .from_start(from_start), .from_end(from_end)
  );

  wire lower = half[0];
  wire [ADDR_BITS-1:0] shift = beyond ? {ADDR_BITS{1'b0}} : lower ? from_end : from_start;

  always @(posedge clk) begin
    if (in_valid && !out_valid) out_addr <= in_addr + shift + {{ADDR_BITS - 1{1'b0}}, lower};
    out_valid <= !rst && (found || (out_valid && !done));
  end
endmodule
