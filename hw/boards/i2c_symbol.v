// The wire level of an I2C master: one symbol after another while `run` is high.
//
// A symbol has four quarters. If it is `clocked`, SCL is low for the first two. SDA takes `value`
// from the second on, and is sampled at the end of the last, when `done` pulses. A symbol that is
// not clocked moves SDA under a high SCL, which is a start (0) or a stop (1). The inputs may change
// in the clock after `done`.
//
// A slave may stretch the clock. After 512 quarters of that, `timeout` rises.
`default_nettype none

module i2c_symbol #(
    parameter integer QUARTER = 120  // clocks in a quarter
) (
    input wire clk,

    input  wire run,      // low releases both lines
    input  wire clocked,
    input  wire value,
    output reg  done,
    output reg  sample,
    output wire timeout,

    input  wire scl,
    input  wire sda,
    output reg  scl_pull = 1'b0,
    output reg  sda_pull = 1'b0
);
  localparam integer BITS = $clog2(QUARTER), RELOAD = QUARTER - 2;

  reg [BITS-1:0] divider;  // counts down, and borrows into `tick`
  reg tick;
  reg [1:0] quarter;
  reg [9:0] stretch;
  reg [1:0] scl_sync;
  reg sda_sync;

  assign timeout = stretch[9];

  // The third quarter repeats while a slave holds SCL, and once more afterwards, so that the high
  // time is whole wherever in a quarter the slave let go.
  wire held = quarter == 2'd2 && !scl_sync[1];
  reg was_held;

  always @(posedge clk) begin
    if (!run) begin
      {tick, divider} <= {1'b0, RELOAD[BITS-1:0]};
      {quarter, stretch, was_held, done, scl_pull, sda_pull} <= 0;
    end else begin
      {scl_sync, sda_sync} <= {scl_sync[0], scl, sda};
      {tick, divider} <= tick ? {1'b0, RELOAD[BITS-1:0]} : {1'b0, divider} - 1'b1;
      done <= tick && quarter == 2'd3;
      if (!done) scl_pull <= clocked && !quarter[1];
      if (quarter == 2'd1) sda_pull <= !value;
      if (tick) begin
        sample  <= sda_sync;
        stretch <= held ? stretch + 1'b1 : 10'd0;
        was_held <= held;
        if (!held && !was_held) quarter <= quarter + 1'b1;
      end
    end
  end
endmodule
