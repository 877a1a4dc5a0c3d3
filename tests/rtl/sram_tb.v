// The SRAM back end keeps the mem_* contract and a 10 ns part's timing, at its stated speed, with
// steps of one clock at 54 MHz and of two at 100 MHz.
`timescale 1ns / 1ps
`default_nettype none

module sram_tb;
  `include "bench.vh"

  localparam integer SWEEP = 19;  // commands in one of the exerciser's sweeps

  reg [2:1] finished = 2'b00;
  initial wait (&finished) pass;

  genvar step;
  for (step = 1; step <= 2; step = step + 1) begin : rate
    localparam real PERIOD = 1000.0 / (step == 1 ? 54 : 100);
    localparam integer FIRST = step - 1;  // clocks that a command waits at rest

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

    sram #(.HALF_RATE(step == 2)) dut (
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
        master.idle(10);
        check_equal(master.wrong_reads, 0, "wrong reads");
        check_equal(faults, 0, "the part's faults");
      end
    endtask

    initial begin
      repeat (3) @(posedge clk);
      check(cs_n && we_n && d === 16'bz, "the part is left alone in reset");
      rst <= 1'b0;

      master.sweep(1'b1, 2'b11);
      check_equal(master.stalls, (2 * step - 1) * (SWEEP - 1) + FIRST, "waits, at two steps for each word written");
      master.idle(4);
      master.sweep(1'b1, 2'b01);
      check_equal(master.stalls, 3 * step * (SWEEP - 1) + FIRST, "waits, at three steps and a clock for each byte");
      master.idle(4);
      master.sweep(1'b0, 2'b11);
      check_equal(master.stalls, (step - 1) * (SWEEP - 1) + FIRST, "waits, at one step for each read");

      corner(0.5, 0.0, 0.0);
      corner(0.4, 8.0, 4.0);
      corner(0.6, 0.0, 5.0);
      check(master.reads > 600, "reads were checked");
      finished[step] = 1'b1;
    end
  end
endmodule
