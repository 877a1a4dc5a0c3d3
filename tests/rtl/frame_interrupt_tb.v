// frame_interrupt: enable, acknowledge, and a frame that ends during the acknowledgement.
`default_nettype none

module frame_interrupt_tb;
  `include "bench.vh"
  `include "registers.vh"

  reg clk = 1'b0, rst = 1'b1;
  always #1 clk = !clk;

  reg frame_end = 1'b0, write = 1'b0, control = 1'b1, wdata = 1'b0, done = 1'b0, got;
  reg [12:0] addr = 13'd0;
  wire irq, rdata;

  frame_interrupt dut (
      .clk(clk), .rst(rst), .frame_end(frame_end), .irq(irq),
      .bus_write(write), .bus_control(control), .bus_addr(addr), .bus_wdata(wdata),
      .bus_done(done), .bus_rdata(rdata)
  );

  task access(input is_write, input [12:0] at, input value, input frame_ends);
    begin
      @(negedge clk) {write, addr, wdata} = {is_write, at, value};
      @(negedge clk) {done, frame_end, got} = {1'b1, frame_ends, rdata};
      @(negedge clk) {done, frame_end} = 2'b00;
    end
  endtask

  task check_state(input enabled, input pending, input [8*80-1:0] what);
    begin
      access(1'b0, REG_IRQ_ENABLE, !enabled, 1'b0);
      check_equal(got, enabled, what);
      access(1'b0, REG_IRQ_PENDING, 1'b1, 1'b0);
      check_equal({got, irq}, {pending, enabled && pending}, what);
    end
  endtask

  initial begin
    @(negedge clk) @(negedge clk) rst = 1'b0;
    check_state(1'b0, 1'b0, "the state after reset");
    access(1'b0, 13'd0, 1'b0, 1'b1);
    check_state(1'b0, 1'b1, "the state after a frame, while disabled");
    access(1'b1, REG_IRQ_ENABLE, 1'b1, 1'b0);
    check_state(1'b1, 1'b1, "the state once enabled");
    access(1'b1, REG_IRQ_PENDING, 1'b0, 1'b0);
    check_state(1'b1, 1'b1, "the state after writing 0 to IRQ_PENDING");
    access(1'b1, REG_IRQ_PENDING, 1'b1, 1'b1);
    check_state(1'b1, 1'b1, "the state after a frame ends during the acknowledgement");

    access(1'b1, TABLE_NOTES + REG_IRQ_PENDING, 1'b1, 1'b0);
    check(!got, "a table reads as its own bits");
    control = 1'b0;
    access(1'b1, REG_IRQ_PENDING, 1'b1, 1'b0);
    access(1'b1, REG_IRQ_ENABLE, 1'b0, 1'b0);
    check(!got, "the memory reads as its own bits");
    control = 1'b1;
    check_state(1'b1, 1'b1, "the state after writes elsewhere");

    access(1'b1, REG_IRQ_PENDING, 1'b1, 1'b0);
    check_state(1'b1, 1'b0, "the state after the acknowledgement");
    access(1'b1, REG_IRQ_ENABLE, 1'b0, 1'b1);
    check_state(1'b0, 1'b1, "the state once disabled");
    pass;
  end
endmodule
