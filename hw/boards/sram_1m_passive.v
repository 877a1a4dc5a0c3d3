// A virtual board with 1 MiB of asynchronous SRAM and a passive panel.
`default_nettype none
`include "wirings.vh"

module sram_1m_passive (
    input wire clk_in, button_n,
    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,
    output wire [18:0] sram_a,
    inout wire [15:0] sram_d,
    output wire sram_cs_n, sram_oe_n, sram_we_n,
    input wire [1:0] mode_n,
    output wire [15:0] d,
    output wire cp, lp, flm, m, disp, bias
);
  board_core #(`SRAM_1M_PASSIVE) core (
      .clk_in(clk_in), .button_n(button_n),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .sram_a(sram_a), .sram_d(sram_d), .sram_cs_n(sram_cs_n), .sram_oe_n(sram_oe_n), .sram_we_n(sram_we_n),
      .mode_n(mode_n), .d(d), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias)
  );
endmodule
