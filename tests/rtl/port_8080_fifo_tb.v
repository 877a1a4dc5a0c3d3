// Entries leave once and in order under seeded pushes and pops; a full queue ignores a push.
`default_nettype none

module port_8080_fifo_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg push = 1'b0, wants = 1'b0;
  reg [15:0] pushed = 0, popped = 0;
  wire full, valid;
  wire [15:0] out;
  integer push_percent = 100, pop_percent = 0;

  port_8080_fifo dut (
      .clk(clk), .rst(rst), .push(push), .in(pushed), .full(full),
      .out_valid(valid), .out(out), .pop(valid && wants)
  );

  always @(posedge clk) if (!rst) begin
    if (valid) check_equal(out, popped, "the oldest entry");
    {push, wants} <= {pick(1, 100) <= push_percent, pick(1, 100) <= pop_percent};
    pushed <= pushed + (push && !full);
    popped <= popped + (valid && wants);
  end

  initial begin
    reset;
    step(300);
    check(full && pushed >= 254 && pushed <= 257, "it fills at about 256");
    {push_percent, pop_percent} = {32'd30, 32'd70};
    step(3000);
    {push_percent, pop_percent} = {32'd0, 32'd100};
    step(520);
    check(!valid && !full && popped == pushed && pushed > 1000, "everything came out");
    pass;
  end
endmodule
