// The SRAM back end keeps the mem_* contract and a 10 ns part's timing, at its stated speed.
`timescale 1ns / 1ps
`default_nettype none

module sram_tb;
  `include "bench.vh"

  localparam real PERIOD = 1000.0 / 48;
  localparam integer SWEEP = 19;  // commands in one of the exerciser's sweeps

  reg clk = 1'b0, rst = 1'b1;
  real duty = 0.5;
  always begin
    #(PERIOD * (1.0 - duty)) clk = 1'b1;
    #(PERIOD * duty) clk = 1'b0;
  end

  wire mem_valid, mem_ready, mem_write;
  wire [1:0] mem_sel;
  wire [17:0] mem_addr, a;
  wire [15:0] mem_wdata, mem_rdata, d;
  wire cs_n, oe_n, we_n;
  wire [2:0] faults;

  mem_exerciser #(.ADDR_BITS(18)) master (
      .clk(clk),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata)
  );

  sram dut (
      .clk(clk), .rst(rst),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .sram_a(a), .sram_d(d), .sram_cs_n(cs_n), .sram_oe_n(oe_n), .sram_we_n(we_n)
  );

  // What the pads and the board may add. A read has 8 ns for the way out and back. WE# leaves
  // through the fabric, so it may lag the pads' own registers.
  wire [17:0] late_a;
  wire late_oe_n, late_we_n;
  real read_delay = 0.0, we_delay = 0.0;
  assign #(read_delay) {late_a, late_oe_n} = {a, oe_n};
  assign #(we_delay) late_we_n = we_n;

  async_sram #(.TIMED(1'b1)) part (
      .a(late_a), .d(d), .cs_n(cs_n), .oe_n(late_oe_n), .we_n(late_we_n), .faults(faults)
  );

  task corner(input real high_share, input real read_ns, input real we_ns);
    begin
      duty = high_share;
      read_delay = read_ns;
      we_delay = we_ns;
      master.mix(500);
      master.idle(6);
      check_equal(master.wrong_reads, 0, "wrong reads");
      check_equal(faults, 0, "the part's faults");
    end
  endtask

  initial begin
    repeat (3) @(posedge clk);
    check(cs_n && we_n && d === 16'bz, "the part is left alone in reset");
    rst <= 1'b0;

    master.sweep(1'b1, 2'b11);
    check_equal(master.stalls, SWEEP - 1, "waits, at two clocks for each word written");
    master.sweep(1'b1, 2'b01);
    check_equal(master.stalls, 3 * (SWEEP - 1), "waits, at four clocks for each byte written");
    master.sweep(1'b0, 2'b11);
    check_equal(master.stalls, 0, "waits between reads");

    corner(0.5, 0.0, 0.0);
    corner(0.4, 8.0, 4.0);
    corner(0.6, 0.0, 5.0);
    check(master.reads > 600, "reads were checked");
    pass;
  end
endmodule
