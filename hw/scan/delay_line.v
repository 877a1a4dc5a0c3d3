// `out` is `in` of so many clocks before, which may be none.
`default_nettype none

module delay_line #(
    parameter integer WIDTH  = 1,
    parameter integer CLOCKS = 1
) (
    // verilator lint_off UNUSEDSIGNAL
    input  wire             clk,
    // verilator lint_on UNUSEDSIGNAL
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
  generate
    if (CLOCKS == 0) begin : direct
      assign out = in;
    end else begin : delayed
      reg  [    WIDTH*CLOCKS-1:0] stages;
      wire [WIDTH*(CLOCKS+1)-1:0] taps = {stages, in};
      assign out = taps[WIDTH*CLOCKS+:WIDTH];
      always @(posedge clk) stages <= taps[WIDTH*CLOCKS-1:0];
    end
  endgenerate
endmodule
