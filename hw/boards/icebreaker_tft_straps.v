// The iCEBreaker with an 18-bit TFT whose inversion scheme comes from four strap pins.
`default_nettype none

module icebreaker_tft_straps (
    input wire clk_in, button_n,
    output wire led_green_n,

    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,

    input wire [3:0] straps,
    output wire [5:0] r, g, b,
    output wire pclk, hs, vs, de,
    inout wire disp_n
);
  assign led_green_n = 1'b1;  // on v1.1a a low would also select the PSRAM on the SPI bus

  wire clk, rst;
  clock_from_12mhz clock (.clk_in(clk_in), .button_n(button_n), .clk(clk), .rst(rst));

  wire mem_valid, mem_ready, mem_write;
  wire [1:0] mem_sel;
  wire [15:0] mem_addr, mem_wdata, mem_rdata;
  spram memory (
      .clk(clk),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata)
  );

  wire unused_scl, unused_sda;
  tft_core #(.BOARD(8'd4), .STRAPS(1'b1)) core (
      .clk(clk), .rst(rst),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .straps(straps), .scl(unused_scl), .sda(unused_sda),
      .r(r), .g(g), .b(b), .pclk(pclk), .hs(hs), .vs(vs), .de(de), .disp_n(disp_n)
  );
endmodule
