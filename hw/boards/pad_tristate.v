// Pads that are driven only while `enable` is high. With `value` 0 they are open drain.
`default_nettype none

module pad_tristate #(
    parameter integer WIDTH = 1,
    parameter [0:0] PULLUP = 1'b0
) (
    inout  wire [WIDTH-1:0] pin,
    input  wire             enable,
    input  wire [WIDTH-1:0] value,
    output wire [WIDTH-1:0] level
);
  // The two pads of a tile share their clock pins, so those that a pad does not use stay open.
  genvar i;
  generate
    for (i = 0; i < WIDTH; i = i + 1) begin : each
      SB_IO #(
          .PIN_TYPE(6'b1010_01),  // plain output with an enable, plain input
          .PULLUP  (PULLUP)
      ) pad (
          .PACKAGE_PIN(pin[i]),
          .OUTPUT_ENABLE(enable),
          .D_OUT_0(value[i]),
          .D_IN_0(level[i])
      );
    end
  endgenerate
endmodule
