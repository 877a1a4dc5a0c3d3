// The quarters of a symbol, a start, a stretched clock and the time-out.
`default_nettype none

module i2c_symbol_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg clocked = 1'b1, value = 1'b1, slave_scl = 1'b1, slave_sda = 1'b1;
  wire done, sample, timeout, scl_pull, sda_pull;
  wire scl = slave_scl && !scl_pull, sda = slave_sda && !sda_pull;
  integer low, high, moves_under_high;

  i2c_symbol #(.QUARTER(8)) dut (
      .clk(clk), .run(!rst), .clocked(clocked), .value(value), .done(done), .sample(sample),
      .timeout(timeout), .scl(scl), .sda(sda), .scl_pull(scl_pull), .sda_pull(sda_pull)
  );

  always @(sda_pull) if (scl) moves_under_high = moves_under_high + 1;

  task symbol(input is_clocked, input bit_value, input integer stretch);
    begin
      {clocked, value, low, high, moves_under_high} = {is_clocked, bit_value, 96'd0};
      while (!done && !timeout) begin
        step(1);
        slave_scl = low >= stretch;
        #1 {low, high} = {low + !scl, high + scl};
      end
      step(1);
    end
  endtask

  initial begin
    reset;
    symbol(1'b0, 1'b0, 0);
    check(low == 0 && moves_under_high == 1 && !sda, "a start");
    symbol(1'b1, 1'b1, 0);
    check(low >= 15 && high >= 15 && low + high <= 32 && moves_under_high == 0 && sample, "a 1");
    slave_sda = 1'b0;
    symbol(1'b1, 1'b1, 45);
    check(low == 45 && high >= 16 && !sample, "a stretched 0 from the slave");
    symbol(1'b1, 1'b0, 1 << 20);
    check(timeout && low >= 512 * 8 && low < 520 * 8, "the time-out");
    reset;
    check(!scl_pull && !sda_pull && !timeout, "both lines are released");
    pass;
  end
endmodule
