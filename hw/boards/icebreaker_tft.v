// The iCEBreaker with an 18-bit TFT whose inversion scheme comes from its EDID.
`default_nettype none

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

  tft_core #(.BOARD(8'd3), .EDID(1'b1)) core (
      .clk(clk), .rst(rst),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .straps(4'b1111), .scl(scl), .sda(sda),
      .r(r), .g(g), .b(b), .pclk(pclk), .hs(hs), .vs(vs), .de(de), .disp_n(disp_n)
  );
endmodule
