// The UPduino 3 with an 18-bit TFT. Its clock comes through the OSC jumper.
`default_nettype none
`include "wirings.vh"

module upduino_tft (
    input wire clk_in, button_n,
    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,
    inout wire scl, sda,
    output wire [5:0] r, g, b,
    output wire pclk, hs, vs, de,
    inout wire disp_n
);
  board_core #(`UPDUINO_TFT) core (
      .clk_in(clk_in), .button_n(button_n),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .scl(scl), .sda(sda), .d({r, g, b}), .cp(pclk), .lp(hs), .flm(vs), .m(de), .disp_n(disp_n)
  );
endmodule
