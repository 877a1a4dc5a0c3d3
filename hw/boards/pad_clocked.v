// Outputs from the pads' own registers, whose timing does not depend on placement. The pins follow
// `first` by one clock. With DDR they show `first` in the first half of that clock, then `second`.
`default_nettype none

module pad_clocked #(
    parameter integer WIDTH = 1,
    parameter [0:0] DDR = 1'b0
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] first,
    input  wire [WIDTH-1:0] second,
    output wire [WIDTH-1:0] pin
);
  // The pad takes its second half on the falling edge, half a clock after its first.
  reg [WIDTH-1:0] late = 0;
  always @(posedge clk) late <= second;

  genvar i;
  generate
    for (i = 0; i < WIDTH; i = i + 1) begin : each
      SB_IO #(
          .PIN_TYPE(DDR ? 6'b0100_01 : 6'b0101_01)
      ) pad (
          .PACKAGE_PIN(pin[i]),
          .OUTPUT_CLK(clk),
          .D_OUT_0(first[i]),
          .D_OUT_1(DDR ? late[i] : 1'bx)
      );
    end
  endgenerate
endmodule
