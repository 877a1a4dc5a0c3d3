// The iCEBreaker with a microcontroller on the 8080 bus, beside a single-scan panel of up to 4 lines.
`default_nettype none
`include "wirings.vh"

module icebreaker_8080 (
    input wire clk_in, button_n,
    output wire led_green_n,
    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,
    inout wire [7:0] mcu_d,
    input wire mcu_wr_n, mcu_rd_n, mcu_cs_n, mcu_rs,
    output wire [3:0] d,
    output wire cp, lp, flm, m, disp, bias
);
  assign led_green_n = 1'b1;  // on v1.1a a low would also select the PSRAM on the SPI bus

  board_core #(`ICEBREAKER_8080) core (
      .clk_in(clk_in), .button_n(button_n),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .mcu_d(mcu_d), .mcu_wr_n(mcu_wr_n), .mcu_rd_n(mcu_rd_n), .mcu_cs_n(mcu_cs_n), .mcu_rs(mcu_rs),
      .d(d), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias)
  );
endmodule
