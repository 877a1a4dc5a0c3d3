// The timing and layout that scan-out runs on, loaded a byte at a time by `commit`.
//
// They are passed on whole: staged register n of docs/registers.md is at bit 8 n of `live`. Synthesis
// drops the bits that nothing uses.
`default_nettype none

module live_registers (
    input wire       clk,
    input wire       load,
    input wire [5:0] load_index,
    input wire [7:0] load_data,  // one clock after its index

    output reg [8*128-1:8*64] live = 0
);
  `include "registers.vh"

  localparam integer FIRST = {25'd0, REG_CP_PERIOD}, LAST = {25'd0, REG_V_HIGH};

  reg [4:0] row = 5'd0;
  reg [7:0] column;
  integer n;

  always @(posedge clk) begin
    row    <= load ? 5'd1 << load_index[5:3] : 5'd0;
    column <= 8'd1 << load_index[2:0];
    if (row != 5'd0)
      for (n = FIRST; n <= LAST; n = n + 1) if (row[n[5:3]] && column[n[2:0]]) live[8*n+:8] <= load_data;
  end
endmodule
