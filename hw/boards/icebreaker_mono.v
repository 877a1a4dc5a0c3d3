// The iCEBreaker with a mono STN or EL panel, single or dual scan. This is the default bitstream.
`default_nettype none
`include "wirings.vh"

module icebreaker_mono (
    input wire clk_in, button_n,
    output wire led_green_n,
    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,
    input wire [1:0] mode_n,
    output wire [15:0] d,
    output wire cp, lp, flm, m, disp, bias
);
  assign led_green_n = 1'b1;  // on v1.1a a low would also select the PSRAM on the SPI bus

  board_core #(`ICEBREAKER_MONO) core (
      .clk_in(clk_in), .button_n(button_n),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .mode_n(mode_n), .d(d), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias)
  );
endmodule
