// The host's SPI pins, which the configuration flash shares.
//
// MISO is driven only while the core is selected. The select is pulled up, because the host
// releases it between programs and a jumper may leave it open.
`default_nettype none

module spi_pads (
    input wire spi_cs_n,
    inout wire spi_miso,

    output wire cs_n,
    input  wire miso
);
  wire unused_level;

  pad_pulled_up select_pad (.pin(spi_cs_n), .level(cs_n));
  pad_tristate miso_pad (.pin(spi_miso), .enable(!cs_n), .value(miso), .level(unused_level));
endmodule
