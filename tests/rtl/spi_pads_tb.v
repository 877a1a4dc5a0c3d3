// MISO floats unless the core is selected, and an open select counts as high. This also covers
// pad_tristate and pad_pulled_up, which it is made of.
`default_nettype none

module spi_pads_tb;
  `include "bench.vh"

  reg select_n, value;
  wire select_pin = select_n;
  wire miso_pin, cs_n;
  integer i;

  spi_pads dut (.spi_cs_n(select_pin), .spi_miso(miso_pin), .cs_n(cs_n), .miso(value));

  initial begin
    for (i = 0; i < 6; i = i + 1) begin
      select_n = i < 2 ? 1'b0 : i < 4 ? 1'b1 : 1'bz;
      value = i[0];
      #1 check(cs_n === (i >= 2) && miso_pin === (i < 2 ? value : 1'bz), "the select and MISO");
    end
    pass;
  end
endmodule
