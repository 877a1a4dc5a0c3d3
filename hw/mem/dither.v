// Ordered dither from RGB565 to three bits for each colour (docs/architecture.md).
// A pipeline: `dots` is the answer to the inputs of three clocks before.
`default_nettype none

module dither (
    input wire clk,

    input wire [15:0] pixel,
    input wire [ 1:0] x,
    input wire [ 1:0] y,

    output reg [8:0] dots  // R, G, B
);
  // Each value in sixteenths of an output step. Rounding here keeps black and white exact.
  function [8*64-1:0] sixteenths(input integer full_scale);
    integer v;
    // verilator lint_off UNUSEDSIGNAL
    integer scaled;
    // verilator lint_on UNUSEDSIGNAL
    begin
      sixteenths = 0;
      for (v = 0; v <= full_scale; v = v + 1) begin
        scaled = (224 * v + full_scale) / (2 * full_scale);
        sixteenths[8*v+:8] = scaled[7:0];
      end
    end
  endfunction

  localparam [8*64-1:0] FROM_5_BITS = sixteenths(31), FROM_6_BITS = sixteenths(63);

  reg [15:0] held;
  reg [3:0] bayer, threshold;
  reg [6:0] red, green, blue;

  // verilator lint_off UNUSEDSIGNAL
  wire [6:0] red_sum = red + {3'd0, threshold};
  wire [6:0] green_sum = green + {3'd0, threshold};
  wire [6:0] blue_sum = blue + {3'd0, threshold};
  // verilator lint_on UNUSEDSIGNAL

  always @(posedge clk) begin
    held      <= pixel;
    bayer     <= {x[0] ^ y[0], y[0], x[1] ^ y[1], y[1]};
    threshold <= bayer;
    red       <= FROM_5_BITS[{1'b0, held[15:11], 3'd0}+:7];
    green     <= FROM_6_BITS[{held[10:5], 3'd0}+:7];
    blue      <= FROM_5_BITS[{1'b0, held[4:0], 3'd0}+:7];
    dots      <= {red_sum[6:4], green_sum[6:4], blue_sum[6:4]};
  end
endmodule
