// The mode is latched in reset; a change waits for the panel to be off, then resets again.
`default_nettype none

module mode_reset_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg [1:0] pins = 2'd2;
  reg running = 1'b1;
  wire core_rst, changed;
  wire [1:0] mode;
  integer resets = 0;

  mode_reset dut (
      .clk(clk), .rst_async(rst), .pins(pins), .running(running),
      .rst(core_rst), .mode(mode), .changed(changed)
  );

  always @(posedge core_rst) resets = resets + 1;

  initial begin
    step(3);
    reset;
    step(3);
    check(mode == 2 && !changed && !core_rst, "the pins are latched");
    {pins, resets} = {2'd1, 32'd0};
    step(10);
    check(mode == 2 && changed && resets == 0, "a change waits while the panel runs");
    running = 1'b0;
    step(10);
    check(mode == 1 && !changed && !core_rst && resets == 1, "then the core starts again");
    rst = 1'b1;
    #1 check(core_rst, "reset needs no clock");
    pass;
  end
endmodule
