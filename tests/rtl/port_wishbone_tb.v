// Two masters that retry, on a slow core: four clocks at most, right data, and no doubled write.
// Master 0 selects no bytes when it reads.
`default_nettype none

module port_wishbone_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg stb = 1'b0, master = 1'b0;
  reg [1:0] writes;  // what each master is trying to do
  reg [3:0] words[0:1];
  reg [31:0] values[0:1], wanted[0:15];
  wire ack, rty, valid, write, control, done;
  wire [31:0] rdata;
  wire [23:0] addr;
  wire [1:0] sel;
  wire [15:0] wdata, bus_rdata;
  integer i, clocks, successes = 0, tries[0:1];

  port_wishbone dut (
      .clk(clk), .rst(rst), .wb_cyc_i(stb), .wb_stb_i(stb), .wb_we_i(writes[master]),
      .wb_adr_i({18'd0, words[master]}), .wb_sel_i({4{writes[master] || master}}), .wb_dat_i(values[master]),
      .wb_tgc_i(master), .wb_dat_o(rdata), .wb_ack_o(ack), .wb_rty_o(rty),
      .bus_valid(valid), .bus_write(write), .bus_control(control), .bus_addr(addr), .bus_sel(sel),
      .bus_wdata(wdata), .bus_done(done), .bus_rdata(bus_rdata)
  );
  bus_memory slave (
      .clk(clk), .valid(valid), .write(write), .control(control), .addr(addr), .sel(sel),
      .wdata(wdata), .done(done), .rdata(bus_rdata)
  );

  task choose(input who);
    begin
      writes[who] = pick(0, 1);
      words[who]  = pick(0, 3);
      {values[who], tries[who]} = {$random(bench_seed), 32'd0};
    end
  endtask

  task attempt;
    begin
      {stb, tries[master]} = {1'b1, tries[master] + 32'd1};
      for (clocks = 1; !ack && !rty; clocks = clocks + 1) step(1);
      check(clocks <= 4 && ack != rty, "one answer by the fourth clock");
      check(tries[master] <= 56, "success within the stated tries");
      if (ack && writes[master]) wanted[words[master]] = values[master];
      if (ack && !writes[master]) check_equal(rdata, wanted[words[master]], "the word read");
      i = ack;
      step(1);
      stb = 1'b0;
      if (i) choose(master);
      successes = successes + i;
    end
  endtask

  initial begin
    for (i = 0; i < 64; i = i + 1) {slave.bytes[i], wanted[i/4]} = 0;
    choose(0);
    choose(1);
    reset;
    while (successes < 300 || !i) begin
      master = pick(0, 3) != 0 ? !master : master;
      slave.latency = pick(1, 9);
      attempt;
    end
    step(30);
    check(slave.transfers >= 2 * successes && slave.transfers <= 2 * successes + 2, "each access ran once");

    // A master that leaves its read behind keeps the other out only for a while.
    {master, writes} = 3'b010;
    step(100);
    attempt;
    {master, tries[1], i} = {1'b1, 64'd0};
    while (!i) attempt;
    pass;
  end
endmodule
