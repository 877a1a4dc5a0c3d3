// The 8080 wiring from power-on, through its pads: bytes written to the memory read back.
`timescale 1ns / 1ps
`default_nettype none

module icebreaker_8080_tb;
  `include "bench.vh"
  `include "registers.vh"

  reg clk_in = 1'b0;
  always #41.667 clk_in = !clk_in;

  reg wr_n = 1'b1, rd_n = 1'b1, cs_n = 1'b1, rs = 1'b0;
  reg [7:0] driven = 8'hzz, got;
  wire [7:0] mcu_d = driven;
  wire high = 1'b1, mcu_wr_n = wr_n, mcu_rd_n = rd_n, mcu_cs_n = cs_n;

  icebreaker_8080 dut (
      .clk_in(clk_in), .button_n(high), .led_green_n(),
      .spi_sck(1'b0), .spi_mosi(1'b0), .spi_cs_n(high), .spi_miso(),
      .mcu_d(mcu_d), .mcu_wr_n(mcu_wr_n), .mcu_rd_n(mcu_rd_n), .mcu_cs_n(mcu_cs_n), .mcu_rs(rs),
      .d(), .cp(), .lp(), .flm(), .m(), .disp(), .bias()
  );
  defparam dut.core.BOOT_FILE = "tests/rtl/empty_boot.hex";

  task put(input is_data, input [7:0] value);
    begin
      #40 {cs_n, wr_n, rs, driven} = {2'b00, is_data, value};
      #50 wr_n = 1'b1;
      #10 {cs_n, driven} = {1'b1, 8'hzz};
    end
  endtask

  task get(input is_data);
    begin
      #1000 {cs_n, rd_n, rs} = {2'b00, is_data};
      #100 got = mcu_d;
      {cs_n, rd_n} = 2'b11;
      #1 check(mcu_d === 8'hzz, "the data pins are released after a read");
    end
  endtask

  task go_to(input [15:0] address);
    begin
      put(1'b0, REG_ADDR_HI);
      put(1'b1, address[15:8]);
      put(1'b0, REG_ADDR_LO);
      put(1'b1, address[7:0]);
      put(1'b0, REG_DATA);
    end
  endtask

  integer i;
  initial begin
    got = 8'hFF;
    while (got !== 8'h00) get(1'b0);

    go_to(16'h7FFC);
    for (i = 0; i < 8; i = i + 1) put(1'b1, 8'd1 << i);
    go_to(16'h7FFC);
    for (i = 0; i < 9; i = i + 1) begin
      get(1'b1);
      check_equal(got, 1 << i & 8'hFF, "a byte read back");
    end
    pass;
  end

  initial #3000000 check(1'b0, "the bench ends in time");
endmodule
