// One of the UP5K's single-port RAMs. It starts with unknown contents, and its output is unknown
// after a write. Two-state simulation has junk in place of unknown.
`default_nettype none

module SB_SPRAM256KA (
    input  wire        CLOCK,
    input  wire        CHIPSELECT,
    input  wire        WREN,
    input  wire [13:0] ADDRESS,
    input  wire [ 3:0] MASKWREN,
    input  wire [15:0] DATAIN,
    output reg  [15:0] DATAOUT,
    input  wire        STANDBY,
    input  wire        SLEEP,
    input  wire        POWEROFF     // 1 is on
);
  reg [15:0] words[0:16383];

  function [15:0] unknown(input [15:0] seed);
`ifdef VERILATOR
    unknown = (seed ^ (seed >> 5) ^ 16'h5EED) * 16'd40503;
`else
    unknown = 16'bx;
`endif
  endfunction

`ifdef VERILATOR
  integer i;
  initial for (i = 0; i < 16384; i = i + 1) words[i] = unknown(i[15:0]);
`endif

  wire awake = POWEROFF && !SLEEP && !STANDBY;
  wire [15:0] mask = {{4{MASKWREN[3]}}, {4{MASKWREN[2]}}, {4{MASKWREN[1]}}, {4{MASKWREN[0]}}};

  always @(posedge CLOCK) begin
    if (CHIPSELECT && awake) begin
      if (WREN) begin
        words[ADDRESS] <= (words[ADDRESS] & ~mask) | (DATAIN & mask);
        DATAOUT <= unknown(DATAIN);
      end else begin
        DATAOUT <= words[ADDRESS];
      end
    end
  end
endmodule
