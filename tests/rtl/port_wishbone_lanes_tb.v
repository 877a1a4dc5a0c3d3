// Every byte select, in memory and in control space: the fewest transfers, and the right bytes.
`default_nettype none

module port_wishbone_lanes_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg start = 1'b0, write, control;
  reg [3:0] sel;
  reg [31:0] wdata, mask, wanted;
  wire busy, valid, bus_write, bus_control, done;
  wire [31:0] data;
  wire [23:0] bus_addr;
  wire [1:0] bus_sel;
  wire [15:0] bus_wdata, bus_rdata;
  integer i, k;

  port_wishbone_lanes dut (
      .clk(clk), .rst(rst), .load(start), .start(start), .write(write),
      .addr({{2{control}}, 20'd5}), .sel(sel), .wdata(start ? wdata : 32'hxxxxxxxx),
      .busy(busy), .taken_addr(), .taken_sel(), .data(data),
      .bus_valid(valid), .bus_write(bus_write), .bus_control(bus_control), .bus_addr(bus_addr),
      .bus_sel(bus_sel), .bus_wdata(bus_wdata), .bus_done(done), .bus_rdata(bus_rdata)
  );
  bus_memory slave (
      .clk(clk), .valid(valid), .write(bus_write), .control(bus_control), .addr(bus_addr),
      .sel(bus_sel), .wdata(bus_wdata), .done(done), .rdata(bus_rdata)
  );

  task access(input is_write);
    begin
      {start, write, slave.transfers} = {1'b1, is_write, 32'd0};
      step(1);
      start = 1'b0;
      while (busy) step(1);
      check_equal(slave.transfers, control ? sel[0] + sel[1] + sel[2] + sel[3] :
                  (|sel[1:0]) + (|sel[3:2]), "transfers");
    end
  endtask

  initial begin
    reset;
    for (i = 0; i < 32; i = i + 1) begin
      {control, sel} = i;
      {wdata, slave.latency} = {$random(bench_seed), pick(1, 3)};
      for (k = 0; k < 4; k = k + 1) {slave.bytes[64*control+20+k], mask[8*k+:8]} = {8'h5a, {8{sel[k]}}};
      wanted = wdata & mask | 32'h5a5a5a5a & ~mask;
      access(1'b1);
      for (k = 0; k < 4; k = k + 1) check_equal(slave.bytes[64*control+20+k], wanted[8*k+:8], "a byte");
      wdata = ~wdata;
      access(1'b0);
      check_equal(data & mask, wanted & mask, "the bytes read");
    end
    pass;
  end
endmodule
