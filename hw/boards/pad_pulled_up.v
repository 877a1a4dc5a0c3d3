// Input pads with the FPGA's weak pull-up, for pins that may be left open.
`default_nettype none

module pad_pulled_up #(
    parameter integer WIDTH = 1
) (
    // SB_IO's pin is an inout, and Verilator takes that for a write, with no read.
    // verilator lint_off UNUSEDSIGNAL
    input  wire [WIDTH-1:0] pin,
    // verilator lint_on UNUSEDSIGNAL
    output wire [WIDTH-1:0] level
);
  genvar i;
  generate
    for (i = 0; i < WIDTH; i = i + 1) begin : each
      // verilator lint_off ASSIGNIN
      SB_IO #(
          .PIN_TYPE(6'b0000_01),  // plain input
          .PULLUP  (1'b1)
      ) pad (
          .PACKAGE_PIN(pin[i]),
          .D_IN_0(level[i])
      );
      // verilator lint_on ASSIGNIN
    end
  endgenerate
endmodule
