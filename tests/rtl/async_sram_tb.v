// The SRAM model stores data, hides it until the access time, and trips each of its checks.
`timescale 1ns / 1ps
`default_nettype none

module async_sram_tb;
  `include "bench.vh"

  localparam [2:0] NONE = 3'b000, CONTENTION = 3'b001, READ = 3'b010, WRITE = 3'b100;

  reg [3:0] a = 4'd0;
  reg [15:0] driven = 16'bz;
  reg cs_n = 1'b0, oe_n = 1'b1, we_n = 1'b1;
  wire [15:0] d = driven, plain_d = driven;
  wire [2:0] faults, plain_faults;

  async_sram #(.ADDR_BITS(4), .TIMED(1'b1)) timed (
      .a(a), .d(d), .cs_n(cs_n), .oe_n(oe_n), .we_n(we_n), .faults(faults)
  );
  async_sram #(.ADDR_BITS(4)) plain (
      .a(a), .d(plain_d), .cs_n(cs_n), .oe_n(oe_n), .we_n(we_n), .faults(plain_faults)
  );

  // Writes 0x1230 + address. The times are in ns, and the address moves on after its hold.
  task write(input [3:0] address, input real a_setup, pulse, d_setup, a_hold, d_hold);
    fork
      #(20.0 - pulse - a_setup) a = address;
      #(20.0 - pulse) we_n = 1'b0;
      #(20.0 - d_setup) driven = {12'h123, address};
      #20.0 we_n = 1'b1;
      #(20.0 + a_hold) a = 4'd0;
      #(20.0 + d_hold) driven = 16'bz;
    join
  endtask

  task expect_fault(input [2:0] kind, input [8*40-1:0] what, input [2:0] without_delays);
    begin
      #20 {a, driven, oe_n, we_n} = {4'd0, 16'bz, 2'b11};
      #20 check(faults == kind && timed.timed.timing.first_fault == what, what);
      check_equal(plain_faults, without_delays, "the untimed model's faults");
      {timed.timed.timing.faults, timed.timed.timing.first_fault} = 0;
      {plain.untimed.contention, plain.untimed.bad_write} = 0;
    end
  endtask

  initial begin
    write(1, 1.1, 8.1, 6.1, 1.1, 1.1);
    write(2, 1.1, 8.1, 6.1, 1.1, 1.1);
    #20 a = 1;
    #20 check(d === 16'bz && plain_d === 16'bz, "D floats while OE# is high");
    oe_n = 1'b0;
    #4.9 check(d === 16'bx, "D is unknown until the enable time");
    #0.2 check_equal(d, 16'h1231, "the first word");
    #10 a = 2;
    #1.9 check_equal(d, 16'h1231, "the word held after the address moves");
    check_equal(plain_d, 16'h1232, "the untimed model's word");
    #8.0 check(d === 16'bx, "D is unknown until the access time");
    #0.2 check_equal(d, 16'h1232, "the second word");
    cs_n = 1'b1;
    #4.9 check(d !== 16'bz, "D is driven until the disable time");
    #0.2 check(d === 16'bz, "D floats when deselected");
    cs_n = 1'b0;
    expect_fault(NONE, "", NONE);

    write(3, 0.5, 8.1, 6.1, 1.1, 1.1);
    expect_fault(WRITE, "address not set up", NONE);
    write(4'bx, 2.0, 8.1, 6.1, 1.1, 1.1);
    expect_fault(WRITE, "address not set up", NONE);
    write(3, 1.1, 7.9, 6.1, 1.1, 1.1);
    expect_fault(WRITE, "a short write pulse", NONE);
    write(3, 1.1, 8.1, 5.9, 1.1, 1.1);
    expect_fault(WRITE, "data not set up", NONE);
    write(3, 1.1, 8.1, 6.1, 0.5, 1.1);
    expect_fault(WRITE, "the address moved in a write", NONE);
    write(3, 1.1, 8.1, 6.1, -2.0, 1.1);
    expect_fault(WRITE, "the address moved in a write", WRITE);
    write(3, 1.1, 8.1, 6.1, 1.1, 0.5);
    expect_fault(WRITE, "data not held", NONE);

    {a, oe_n} = {4'd1, 1'b0};
    #20 a = 2;
    #9.9 a = 1;
    expect_fault(READ, "a short read", NONE);
    oe_n = 1'bx;
    expect_fault(READ, "OE# or WE# is unknown", NONE);

    // Even the same value from both sides is a clash, and so is one within the disable time.
    {a, oe_n} = {4'd1, 1'b0};
    #20 driven = 16'h1231;
    expect_fault(CONTENTION, "both sides drive D", NONE);
    oe_n = 1'b0;
    #20 oe_n = 1'b1;
    #4 driven = 16'h0000;
    expect_fault(CONTENTION, "both sides drive D", NONE);
    oe_n = 1'b0;
    #20 write(3, 1.1, 12.0, 6.1, 1.1, 1.1);
    expect_fault(CONTENTION, "both sides drive D", CONTENTION);
    pass;
  end
endmodule
