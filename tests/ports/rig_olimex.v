// The top of the Olimex 8080 wiring, with its SRAM. Its instance must be named `harness`, where the
// PLL's model finds the clock.
`default_nettype none

module rig_olimex (
    input wire clock,
    input wire unlocked,

    input  wire [7:0] mcu_d_in,
    output wire [7:0] mcu_d_out,
    output wire       mcu_d_oe,
    input  wire       mcu_wr_n, mcu_rd_n, mcu_cs_n, mcu_rs,

    output wire [23:0] panel,
    output wire        underrun,
    output wire [ 2:0] sram_faults
);
  wire [17:0] sram_a;
  wire [15:0] sram_d;
  wire sram_cs_n, sram_oe_n, sram_we_n, spi_miso;
  wire [7:0] mcu_d = mcu_d_oe ? 8'hzz : mcu_d_in;

  async_sram #(.ADDR_BITS(18)) chip (
      .a(sram_a), .d(sram_d), .cs_n(sram_cs_n), .oe_n(sram_oe_n), .we_n(sram_we_n), .faults(sram_faults)
  );

  olimex_hx8k_8080 top (
      .clk_in(1'b0), .button_n(1'b1), .mode_n(2'b11),
      .spi_sck(1'b0), .spi_mosi(1'b0), .spi_cs_n(1'b1), .spi_miso(spi_miso),
      .sram_a(sram_a), .sram_d(sram_d), .sram_cs_n(sram_cs_n), .sram_oe_n(sram_oe_n), .sram_we_n(sram_we_n),
      .mcu_d(mcu_d), .mcu_wr_n(mcu_wr_n), .mcu_rd_n(mcu_rd_n), .mcu_cs_n(mcu_cs_n), .mcu_rs(mcu_rs),
      .d(panel[7:0]), .cp(panel[18]), .lp(panel[19]), .flm(panel[20]), .m(panel[21]),
      .disp(panel[22]), .bias(panel[23])
  );

  assign panel[17:8] = 10'd0;
  assign {mcu_d_oe, mcu_d_out} = {top.core.mcu.pads.drive, mcu_d};
  assign underrun = top.core.underrun;
endmodule
