// The Olimex iCE40HX8K-EVB with a microcontroller on the 8080 bus, and a passive panel on 8 lines.
`default_nettype none
`include "wirings.vh"

module olimex_hx8k_8080 (
    input wire clk_in, button_n,
    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,
    output wire [17:0] sram_a,
    inout wire [15:0] sram_d,
    output wire sram_cs_n, sram_oe_n, sram_we_n,
    inout wire [7:0] mcu_d,
    input wire mcu_wr_n, mcu_rd_n, mcu_cs_n, mcu_rs,
    input wire [1:0] mode_n,
    output wire [7:0] d,
    output wire cp, lp, flm, m, disp, bias
);
  board_core #(`OLIMEX_HX8K_8080) core (
      .clk_in(clk_in), .button_n(button_n),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .sram_a(sram_a), .sram_d(sram_d), .sram_cs_n(sram_cs_n), .sram_oe_n(sram_oe_n), .sram_we_n(sram_we_n),
      .mcu_d(mcu_d), .mcu_wr_n(mcu_wr_n), .mcu_rd_n(mcu_rd_n), .mcu_cs_n(mcu_cs_n), .mcu_rs(mcu_rs),
      .mode_n(mode_n), .d(d), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias)
  );
endmodule
