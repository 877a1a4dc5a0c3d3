// A virtual board with 1 MiB of asynchronous SRAM and a TFT, with both straps and EDID.
`default_nettype none
`include "wirings.vh"

module sram_1m_tft (
    input wire clk_in, button_n,
    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,
    output wire [18:0] sram_a,
    inout wire [15:0] sram_d,
    output wire sram_cs_n, sram_oe_n, sram_we_n,
    input wire [3:0] straps,
    inout wire scl, sda,
    output wire [5:0] r, g, b,
    output wire pclk, hs, vs, de,
    inout wire disp_n
);
  board_core #(`SRAM_1M_TFT) core (
      .clk_in(clk_in), .button_n(button_n),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .sram_a(sram_a), .sram_d(sram_d), .sram_cs_n(sram_cs_n), .sram_oe_n(sram_oe_n), .sram_we_n(sram_we_n),
      .straps(straps), .scl(scl), .sda(sda), .d({r, g, b}), .cp(pclk), .lp(hs), .flm(vs), .m(de), .disp_n(disp_n)
  );
endmodule
