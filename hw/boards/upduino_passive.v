// The UPduino 3 with a passive panel, on the FPGA's own oscillator.
`default_nettype none
`include "wirings.vh"

module upduino_passive (
    input wire button_n,
    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,
    input wire [1:0] mode_n,
    output wire [15:0] d,
    output wire cp, lp, flm, m, disp, bias
);
  board_core #(`UPDUINO_PASSIVE) core (
      .button_n(button_n),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .mode_n(mode_n), .d(d), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias)
  );
endmodule
