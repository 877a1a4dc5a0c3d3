// icelcd_wishbone_cdc over unrelated clocks with jitter, from a bus ten times slower than the core
// to one ten times faster. Its master selects no bytes to read and has no RTY input. Resets come in
// the middle of accesses, and whatever crosses is sampled only at rest.
`timescale 1ps / 1ps
`default_nettype none

module icelcd_wishbone_cdc_tb;
  `include "bench.vh"
  `include "registers.vh"

  localparam [23:0] CONTROL_SPACE = 24'hC00000;

  integer core_half = 10000, bus_half = 10000;
  reg clk = 1'b0, bus_clk = 1'b0, rst = 1'b1;
  always #(core_half + pick(0, 200)) clk = !clk;
  always #(bus_half + pick(0, 200)) bus_clk = !bus_clk;

  reg stb = 1'b0, we;
  reg [23:2] adr;
  reg [3:0] sel;
  reg [31:0] wdata, got;
  wire [31:0] rdata;
  wire ack, rty, irq, mem_valid, mem_ready, mem_write;
  wire [7:0] mem_addr;
  wire [1:0] mem_sel;
  wire [15:0] mem_wdata, mem_rdata;

  icelcd_wishbone_cdc #(.ADDR_BITS(8), .BOOT_FILE("tests/rtl/empty_boot.hex")) dut (
      .clk(clk), .rst(rst), .mode_pins(2'd0), .wb_clk_i(bus_clk),
      .wb_cyc_i(stb), .wb_stb_i(stb), .wb_we_i(we), .wb_adr_i(adr), .wb_sel_i(sel), .wb_dat_i(wdata),
      .wb_tgc_i(1'b0), .wb_dat_o(rdata), .wb_ack_o(ack), .wb_rty_o(rty), .irq(irq),
      .spi_sck(1'b0), .spi_cs_n(1'b1), .spi_mosi(1'b0), .spi_miso(),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .panel_d(), .panel_cp(), .panel_lp(), .panel_flm(), .panel_m(), .panel_disp(), .panel_bias()
  );

  stalling_memory #(.ADDR_BITS(8)) memory (
      .clk(clk), .valid(mem_valid), .ready(mem_ready), .write(mem_write), .addr(mem_addr),
      .sel(mem_sel), .wdata(mem_wdata), .rdata(mem_rdata)
  );

  // A simulation has no metastability, so this checks what rules it out.
  time request_moved = 0, answer_moved = 0;
  integer transfers_asked = 0, transfers_run = 0;
  always @(dut.request) request_moved = $time;
  always @(dut.two_clocks.crossing.answer) answer_moved = $time;
  always @(posedge clk) begin
    if (dut.two_clocks.crossing.starts) check($time - request_moved >= 4 * core_half, "a request rests");
    if (dut.done === 1'b1) transfers_run = transfers_run + 1;
  end
  always @(posedge bus_clk) begin
    if (dut.two_clocks.crossing.arrives) check($time - answer_moved >= 4 * bus_half, "an answer rests");
    if (dut.port_done === 1'b1) transfers_asked = transfers_asked + 1;
  end

  task start(input write, input [23:0] address, input [3:0] selects, input [31:0] value);
    @(posedge bus_clk) {stb, we, adr, sel, wdata} <= {1'b1, write, address[23:2], selects, value};
  endtask

  task access(input write, input [23:0] address, input [3:0] selects, input [31:0] value);
    begin
      start(write, address, selects, value);
      @(posedge bus_clk);
      while (ack !== 1'b1) @(posedge bus_clk);
      got = rdata;
      {stb, adr, sel, wdata} <= {1'b0, 58'bx};
    end
  endtask

  task check_word(input [23:0] address, input [31:0] wanted, input [8*80-1:0] what);
    begin
      access(1'b0, address, 4'b0000, 32'hxxxxxxxx);
      check_equal(got, wanted, what);
    end
  endtask

  reg [31:0] words[0:7];
  task traffic;
    integer n, at, k;
    begin
      for (n = 0; n < 8; n = n + 1) words[n] = 32'd0;
      repeat (40) begin
        at = pick(0, 7);
        access(1'b1, 4 * at, pick(0, 15), $random(bench_seed));
        for (k = 0; k < 4; k = k + 1) if (sel[k]) words[at][8*k+:8] = wdata[8*k+:8];
        at = pick(0, 1) ? at : pick(0, 7);
        check_word(4 * at, words[at], "a word of memory");
      end
      check_equal(transfers_run, transfers_asked, "the transfers that the core ran");
    end
  endtask

  task interrupt;
    begin
      access(1'b1, CONTROL_SPACE + REG_IRQ_ENABLE, 4'b0001, 32'd1);
      @(negedge clk) force dut.frame_end = 1'b1;
      @(negedge clk) release dut.frame_end;
      check_word(0, words[0], "a word after the frame's end");
      check(irq, "the interrupt crosses");
      access(1'b1, CONTROL_SPACE + REG_IRQ_PENDING, 4'b0010, 32'h100);
      access(1'b0, CONTROL_SPACE + REG_IRQ_ENABLE, 4'b0000, 32'hxxxxxxxx);
      check(got[15:0] == 16'h0001 && !irq, "one read after the acknowledgement, it is over");
    end
  endtask

  task run(input integer core_megahertz, input integer bus_megahertz);
    begin
      {core_half, bus_half} = {32'd500000 / core_megahertz, 32'd500000 / bus_megahertz};
      start(pick(0, 1), 24'd0, 4'b1111, 32'hFFFFFFFF);
      #(pick(0, 8 * (core_half + bus_half))) rst = 1'b1;
      stb <= 1'b0;
      #1000 {rst, transfers_asked, transfers_run} = 0;
      traffic;
      interrupt;
    end
  endtask

  initial begin
    #200000 rst = 1'b0;
    memory.stall_percent = 20;
    run(100, 10);
    run(48, 27);
    run(48, 47);
    run(50, 50);
    run(24, 37);
    run(12, 120);
    pass;
  end

  initial #5_000_000_000 check(1'b0, "the bench ends in time");
endmodule
