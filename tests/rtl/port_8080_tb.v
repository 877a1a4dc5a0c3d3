// port_8080 against the timing of docs/microcontroller.md, with every figure at its limit. The data
// pins and RS are unknown outside their windows, and the phase to the core's clock keeps drifting.
`timescale 1ns / 1ps
`default_nettype none

module port_8080_tb;
  `include "bench.vh"
  `include "registers.vh"

  localparam real WRITE_CYCLE = 100, WRITE_LOW = 20, SETUP = 15, HOLD = 10;
  localparam real READ_CYCLE = 1000, READ_LOW = 100, HIGH = 30;
  // The documented access time is 90 ns, of which 25 are left for the pads and the routing.
  localparam real ACCESS = 65;
  localparam [7:0] BUSY = 8'h80, OVERFLOW = 8'h40;

  reg clk = 1'b0, rst = 1'b1;
  always #10.417 clk = !clk;

  reg wr_n = 1'b1, rd_n = 1'b1, cs_n = 1'b1, rs = 1'b0;
  reg [7:0] d_in;
  wire [7:0] d_out;
  wire d_oe, valid, write, control;
  wire [23:0] addr;
  wire [1:0] sel;
  wire [15:0] wdata;
  reg done = 1'b0;
  reg [15:0] rdata;

  parameter [0:0] PAIR_WRITES = 1'b0;
  port_8080 #(.PAIR_WRITES(PAIR_WRITES)) dut (
      .clk(clk), .rst(rst),
      .mcu_d_in(d_in), .mcu_d_out(d_out), .mcu_d_oe(d_oe),
      .mcu_wr_n(wr_n), .mcu_rd_n(rd_n), .mcu_cs_n(cs_n), .mcu_rs(rs),
      .bus_valid(valid), .bus_write(write), .bus_control(control), .bus_addr(addr), .bus_sel(sel),
      .bus_wdata(wdata), .bus_done(done), .bus_rdata(rdata)
  );

  // The core: a write takes 1 clock and a read 3, after `stall` clocks lost to scan-out.
  reg [7:0] memory[0:1023];
  reg [7:0] frame = 8'd0;
  integer stall = 0, waited = 0, stores = 0, reads = 0;
  always @(posedge clk) begin
    {done, rdata} <= {1'b0, 16'hxxxx};
    waited <= valid && !done ? waited + 1 : 0;
    if (valid && !done && waited >= stall + (write ? 0 : 2)) begin
      done <= 1'b1;
      if (write) begin
        check(!control && (PAIR_WRITES || sel == 2'b01 << addr[0]), "a write is to a byte of memory");
        if (sel[0]) memory[{addr[9:1], 1'b0}] <= wdata[7:0];
        if (sel[1]) memory[{addr[9:1], 1'b1}] <= wdata[15:8];
        stores <= stores + sel[0] + sel[1];
      end else begin
        reads <= reads + 1;
        if (control) rdata <= addr[12:0] == REG_FRAME ? {2{frame}} : 16'd0;
        else rdata <= {memory[{addr[9:1], 1'b1}], memory[{addr[9:1], 1'b0}]};
      end
    end
  end

  task strobe_write(input selected, input is_data, input [7:0] value);
    begin
      #(WRITE_CYCLE - WRITE_LOW - HOLD) wr_n = 1'b0;
      #(WRITE_LOW - SETUP) {cs_n, rs, d_in} = {!selected, is_data, value};
      #SETUP wr_n = 1'b1;
      #HOLD {cs_n, rs, d_in} = {1'b1, 9'hxxx};
    end
  endtask

  task choose(input [6:0] number);
    strobe_write(1'b1, 1'b0, {1'b0, number});
  endtask

  task put(input [7:0] value);
    strobe_write(1'b1, 1'b1, value);
  endtask

  task go_to(input [15:0] address);
    begin
      choose(REG_ADDR_HI);
      put(address[15:8]);
      choose(REG_ADDR_LO);
      put(address[7:0]);
      choose(REG_DATA);
    end
  endtask

  reg [7:0] got;
  task strobe_read(input is_data);
    begin
      #(HIGH - HOLD - 5) {cs_n, rs} = {1'b0, is_data};
      check(!d_oe, "the data pins are released while /RD is high");
      #5 rd_n = 1'b0;
      #ACCESS got = d_out;
      #(READ_LOW - ACCESS) check(d_oe, "the data pins are driven while /RD is low");
      if (is_data) check_equal(d_out, got, "the byte at the end of a read");
      rd_n = 1'b1;
      #HOLD {cs_n, rs} = 2'b1x;
    end
  endtask

  // /RD falls READ_CYCLE after it last fell, or after /WR rose.
  task get_in_time(input after_write);
    begin
      #(READ_CYCLE - HIGH - (after_write ? 0 : READ_LOW));
      strobe_read(1'b1);
    end
  endtask

  task wait_until_ready;
    begin
      got = BUSY;
      while (got & BUSY) strobe_read(1'b0);
    end
  endtask

  function [7:0] pattern(input integer index, input integer salt);
    pattern = index * 37 + (index >> 3) + salt;
  endfunction

  task burst(input integer count, input integer salt);
    integer n;
    begin
      go_to(16'd0);
      for (n = 0; n < count; n = n + 1) put(pattern(n, salt));
    end
  endtask

  task check_burst(input integer count, input integer salt);
    integer n;
    begin
      wait_until_ready;
      check_equal(stores, count, "the number of bytes stored");
      for (n = 0; n < count; n = n + 1) check_equal(memory[n], pattern(n, salt), "a stored byte");
      stores = 0;
    end
  endtask

  integer i;
  initial begin
    #100 @(posedge clk) rst <= 1'b0;

    // 100 ns is 4.8 clocks, so a burst meets five phases; the delay moves them through the rest.
    for (i = 0; i < 10; i = i + 1) begin
      @(posedge clk) #(0.42 * i) burst(100, i);
      check_burst(100, i);
    end

    reads = 0;
    burst(1000, 1);
    check(reads <= 1, "a burst of writes causes no reads");
    check_burst(1000, 1);

    // Pairs keep up with a core that takes six clocks over each write.
    if (PAIR_WRITES) begin
      stall = 4;
      burst(1000, 1);
      #1500 check_equal(stores, 1000, "the bytes stored soon after a burst");
      check_burst(1000, 1);
    end

    // Reads at the documented cycle, with scan-out in the way of every one.
    stall = 8;
    for (i = 0; i < 70; i = i + 1) begin
      go_to(i);
      wait_until_ready;
      #(i * 20.3) get_in_time(1'b0);
      check_equal(got, pattern(i, 1), "a first read");
      get_in_time(1'b0);
      check_equal(got, pattern(i + 1, 1), "a following read");
      #(i * 20.3) put(pattern(i + 2, 1));
      get_in_time(1'b1);
      check_equal(got, pattern(i + 3, 1), "a read after a write");
    end
    {stall, stores} = 0;

    // Reads as fast as the status allows. Fetching ahead does not move the address.
    go_to(16'd250);
    for (i = 250; i < 270; i = i + 1) begin
      wait_until_ready;
      strobe_read(1'b1);
      check_equal(got, pattern(i, 1), "a polled read");
    end
    #5000 choose(REG_ADDR_LO);
    get_in_time(1'b1);
    check_equal(got, 270 % 256, "ADDR_LO after the reads");

    // A register that changes by itself is fresh after a pause, and steady during a read.
    choose(REG_FRAME);
    wait_until_ready;
    frame = 8'd7;
    #1700 strobe_read(1'b1);
    check_equal(got, 7, "a register that changed during a pause");
    #HIGH {cs_n, rs, rd_n} = 3'b010;
    #ACCESS frame = 8'd8;
    #5000 check_equal(d_out, 7, "the byte during a long read");
    {cs_n, rd_n} = 2'b11;

    // Traffic for another chip.
    go_to(16'd0);
    strobe_write(1'b0, 1'b1, 8'hEE);
    strobe_write(1'b0, 1'b0, REG_ADDR_HI);
    {rs, rd_n} = 2'b10;
    #READ_LOW check(!d_oe, "the data pins are released while /CS is high");
    rd_n = 1'b1;
    put(pattern(0, 2));
    check_burst(1, 2);

    // The queue rides out a core that is booting, and says when it cannot.
    stall = 1 << 30;
    #2000 burst(250, 3);
    strobe_read(1'b0);
    check_equal(got, BUSY, "the status with a long queue");
    stall = 0;
    check_burst(250, 3);

    stall = 1 << 30;
    burst(300, 4);
    strobe_read(1'b0);
    check_equal(got, BUSY | OVERFLOW, "the status after too many writes");
    stall = 0;
    wait_until_ready;
    check_equal(got, 0, "the status once it has been read");
    pass;
  end

  initial #5000000 check(1'b0, "the bench ends in time");
endmodule
