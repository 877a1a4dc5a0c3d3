// A virtual board with 1 MiB of asynchronous SRAM and a TFT, with both straps and EDID.
`default_nettype none

module sram_1m_tft (
    input wire clk_in, button_n,

    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,

    output wire [18:0] sram_a,
    inout wire [15:0] sram_d,
    output wire sram_cs_n, sram_oe_n, sram_we_n,

    input wire [3:0] straps,
    inout wire scl, sda,
    output wire [5:0] r, g, b,
    output wire pclk, hs, vs, de,
    inout wire disp_n
);
  wire clk, rst;
  clock_from_12mhz clock (.clk_in(clk_in), .button_n(button_n), .clk(clk), .rst(rst));

  wire mem_valid, mem_ready, mem_write;
  wire [1:0] mem_sel;
  wire [18:0] mem_addr;
  wire [15:0] mem_wdata, mem_rdata;
  sram #(.ADDR_BITS(19)) memory (
      .clk(clk), .rst(rst),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .sram_a(sram_a), .sram_d(sram_d), .sram_cs_n(sram_cs_n), .sram_oe_n(sram_oe_n), .sram_we_n(sram_we_n)
  );

  tft_core #(.BOARD(8'd8), .ADDR_BITS(19), .SLOW_MEMORY(1'b1), .STRAPS(1'b1), .EDID(1'b1)) core (
      .clk(clk), .rst(rst),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .straps(straps), .scl(scl), .sda(sda),
      .r(r), .g(g), .b(b), .pclk(pclk), .hs(hs), .vs(vs), .de(de), .disp_n(disp_n)
  );
endmodule
