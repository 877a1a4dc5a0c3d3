// The iCEBreaker with an 18-bit TFT whose inversion scheme comes from its EDID.
`default_nettype none
`include "wirings.vh"

module icebreaker_tft (
    input wire clk_in, button_n,
    output wire led_green_n,
    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,
    inout wire scl, sda,
    output wire [5:0] r, g, b,
    output wire pclk, hs, vs, de,
    inout wire disp_n
);
  assign led_green_n = 1'b1;  // on v1.1a a low would also select the PSRAM on the SPI bus

  board_core #(`ICEBREAKER_TFT) core (
      .clk_in(clk_in), .button_n(button_n),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .scl(scl), .sda(sda), .d({r, g, b}), .cp(pclk), .lp(hs), .flm(vs), .m(de), .disp_n(disp_n)
  );
endmodule
