// Seeded strobes with skew and ringing, at the slowest, the usual and the fastest clock: each write
// arrives once and in order, and another chip's never. D and RS are unknown outside their window.
`timescale 1ps / 1ps
`default_nettype none

module port_8080_writes_tb;
  `include "bench.vh"

  localparam integer NS = 1000, CYCLE = 100 * NS, RINGING = 5 * NS, SETUP = 15 * NS, HOLD = 10 * NS;

  integer half_clock = 10417;
  reg clk = 1'b0;
  always #half_clock clk = !clk;

  reg wr_n = 1'b1, cs_n = 1'b1;
  reg [8:0] pins;  // RS and the byte
  wire wrote, wrote_rs;
  wire [7:0] wrote_byte;

  port_8080_writes dut (
      .clk(clk), .mcu_d(pins[7:0]), .mcu_wr_n(wr_n), .mcu_cs_n(cs_n), .mcu_rs(pins[8]),
      .wrote(wrote), .wrote_rs(wrote_rs), .wrote_byte(wrote_byte)
  );

  reg [8:0] sent[0:3];
  integer writes = 0, arrivals = 0;

  always @(posedge clk) if (wrote !== 1'b0) begin
    check(arrivals < writes, "no write is doubled");
    check_equal({wrote_rs, wrote_byte}, sent[arrivals%4], "what was written");
    arrivals = arrivals + 1;
  end

  // Half of all choices are at a limit.
  function integer within_limits(input integer least, input integer most);
    within_limits = pick(0, 1) ? pick(least, most) : pick(0, 1) ? least : most;
  endfunction

  // An edge of /WR after `delay`, and up to two bounces.
  task move_wr(input integer delay, input level);
    integer bounces, left;
    begin
      wr_n <= #delay level;
      left = RINGING;
      for (bounces = pick(0, 2); bounces > 0; bounces = bounces - 1) begin
        left = left - pick(1, left / 3);
        wr_n <= #(delay + RINGING - left) !level;
        left = bounces == 1 ? within_limits(0, left - 1) : left - pick(1, left / 2);
        wr_n <= #(delay + RINGING - left) level;
      end
    end
  endtask

  // From the end of one hold time to the end of the next. /CS may lead /WR by 10 ns, or lag it.
  task write(input integer cycle);
    integer rise, fall, lead;
    reg selected;
    begin
      rise = cycle - HOLD;
      fall = rise - (pick(0, 1) ? within_limits(20 * NS, 45 * NS) : within_limits(20 * NS, rise));
      lead = within_limits(-HOLD, 10 * NS);
      selected = pick(0, 7) != 0;
      sent[writes%4] = pick(0, 511);
      move_wr(fall, 1'b0);
      move_wr(rise, 1'b1);
      pins <= #(rise - SETUP) sent[writes%4];
      pins <= #cycle 9'hxxx;
      if (selected) begin
        cs_n <= #(within_limits(0, rise - SETUP)) 1'b0;
        cs_n <= #(rise - lead) 1'b1;
      end
      writes = writes + selected;
      #cycle;
    end
  endtask

  task run(input integer megahertz);
    begin
      half_clock = 500000 / megahertz;
      repeat (4000) write(pick(0, 15) == 0 ? pick(CYCLE, 10 * CYCLE) : CYCLE + pick(0, NS));
      #CYCLE check_equal(arrivals, writes, "the writes that arrived");
    end
  endtask

  initial begin
    run(44);
    run(48);
    run(56);
    pass;
  end
endmodule
