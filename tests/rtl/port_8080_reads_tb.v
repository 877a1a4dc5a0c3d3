// Seeded reads in which RS moves up to 20 ns inside each edge of /RD, and /RD rings: each counts
// once, as what RS was in the middle, and only when selected.
`timescale 1ps / 1ps
`default_nettype none

module port_8080_reads_tb;
  `include "bench.vh"

  localparam integer NS = 1000, LOW = 100 * NS, HIGH = 30 * NS, SKEW = 20 * NS;

  integer half_clock = 10417;
  reg clk = 1'b0;
  always #half_clock clk = !clk;

  reg rd_n = 1'b1, cs_n = 1'b1, rs = 1'b0;
  wire data_began, status_ended;
  integer made[0:1], counted[0:1];  // by RS

  port_8080_reads dut (
      .clk(clk), .mcu_rd_n(rd_n), .mcu_cs_n(cs_n), .mcu_rs(rs),
      .reading_data(), .data_read_began(data_began), .status_read_ended(status_ended)
  );

  always @(posedge clk) begin
    counted[1] = counted[1] + data_began;
    counted[0] = counted[0] + status_ended;
    check(counted[0] <= made[0] && counted[1] <= made[1], "no read is invented");
  end

  task move_rd(input integer delay, input level);
    begin
      rd_n <= #delay level;
      rd_n <= #(delay + pick(1, 2 * NS)) !level;
      rd_n <= #(delay + pick(3 * NS, 5 * NS)) level;
    end
  endtask

  task read(input selected, input is_data);
    begin
      made[is_data] = made[is_data] + selected;
      rs = !is_data;
      cs_n <= #(10 * NS) !selected;
      move_rd(HIGH, 1'b0);
      rs <= #(HIGH + pick(0, SKEW)) is_data;
      rs <= #(HIGH + LOW - pick(0, SKEW)) !is_data;
      move_rd(HIGH + LOW, 1'b1);
      #(HIGH + LOW + pick(0, NS));
    end
  endtask

  task run(input integer megahertz);
    begin
      half_clock = 500000 / megahertz;
      repeat (1000) read(pick(0, 7) != 0, pick(0, 1));
      #LOW check(counted[0] == made[0] && counted[1] == made[1], "every read is counted");
    end
  endtask

  initial begin
    {made[0], made[1], counted[0], counted[1]} = 0;
    run(44);
    run(48);
    run(56);
    pass;
  end
endmodule
