// The core's reset, and the mode pins that it latches.
//
// `rst` rises with `rst_async` and falls with the clock. If the pins come to differ from `mode`,
// `changed` asks for a power-down, and once the panel is off the core is reset again.
`default_nettype none

module mode_reset (
    input wire       clk,
    input wire       rst_async,
    input wire [1:0] pins,
    input wire       running,

    output reg       rst = 1'b1,
    output reg [1:0] mode = 2'd0,
    output reg       changed = 1'b0
);
  reg [3:0] pins_sync = 4'd0;

  always @(posedge clk) begin
    pins_sync <= {pins_sync[1:0], pins};
    changed   <= pins_sync[3:2] != mode;
    if (rst) mode <= pins_sync[3:2];
  end

  always @(posedge clk or posedge rst_async) begin
    if (rst_async) rst <= 1'b1;
    else rst <= changed && !running;
  end
endmodule
