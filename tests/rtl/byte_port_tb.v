// ADDR reads back and carries through its three bytes; DATA, TABLE and plain registers reach the bus.
`default_nettype none

module byte_port_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "registers.vh"

  reg valid = 1'b0, write, steps = 1'b1, bus_done = 1'b0;
  reg [6:0] number;
  reg [7:0] wdata, value;
  reg [35:0] seen;  // the last request: write, control, address, bytes, data
  wire done, bus_valid, bus_write, bus_control;
  wire [7:0] rdata;
  wire [23:0] bus_addr;
  wire [1:0] bus_sel;
  wire [15:0] bus_wdata;
  integer requests = 0;

  byte_port dut (
      .clk(clk), .rst(rst),
      .reg_valid(valid), .reg_write(write), .reg_step(steps), .reg_number(number),
      .reg_wdata(wdata), .reg_done(done), .reg_rdata(rdata),
      .bus_valid(bus_valid), .bus_write(bus_write), .bus_control(bus_control), .bus_addr(bus_addr),
      .bus_sel(bus_sel), .bus_wdata(bus_wdata), .bus_done(bus_done),
      .bus_rdata(bus_done ? 16'hb2a1 : 16'hxxxx)
  );

  always @(posedge clk) begin
    bus_done <= bus_valid === 1'b1 && !bus_done && pick(0, 1);
    if (bus_done) begin
      seen = {bus_write, bus_control, bus_addr, bus_sel, bus_sel[1] ? bus_wdata[15:8] : bus_wdata[7:0]};
      requests = requests + 1;
    end
  end

  task access(input is_write, input [6:0] at, input [7:0] data);
    begin
      {valid, write, number, wdata} = {1'b1, is_write, at, data};
      step(1);
      while (!done) step(1);
      value = rdata;
      step(1);
      valid = 1'b0;
    end
  endtask

  task expect_addr(input [23:0] addr);
    integer i;
    for (i = 0; i < 3; i = i + 1) begin
      access(1'b0, REG_ADDR + i, 0);
      check_equal(value, addr[8*i+:8], "a byte of ADDR");
    end
  endtask

  initial begin
    reset;
    expect_addr(24'h000000);
    access(1'b1, REG_ADDR_LO, 8'hfe);
    access(1'b1, REG_ADDR_HI, 8'hff);
    access(1'b1, REG_ADDR_BANK, 8'h12);
    expect_addr(24'h12fffe);
    check_equal(requests, 0, "bus requests for ADDR");

    access(1'b1, REG_DATA, 8'h55);
    check(seen == {2'b10, 24'h12fffe, 2'b01, 8'h55}, "a write to an even byte");
    access(1'b0, REG_DATA, 0);
    check(seen[35:8] == {2'b00, 24'h12ffff, 2'b10} && value == 8'hb2, "a read of an odd byte");
    access(1'b1, REG_TABLE, 8'h66);
    check(seen == {2'b11, 24'h130000, 2'b01, 8'h66}, "a write to a table");
    access(1'b1, REG_FORMAT, 8'h77);
    check(seen[35:34] == 2'b11 && seen[22:10] == REG_FORMAT, "a write to a register");
    steps = 1'b0;
    access(1'b0, REG_DATA, 0);
    expect_addr(24'h130001);
    check_equal(requests, 5, "bus requests");
    pass;
  end
endmodule
