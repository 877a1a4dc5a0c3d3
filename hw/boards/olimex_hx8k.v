// The Olimex iCE40HX8K-EVB, with its 512 KiB of SRAM, an FT232H module and a passive panel.
`default_nettype none

module olimex_hx8k (
    input wire clk_in, button_n,

    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,

    output wire [17:0] sram_a,
    inout wire [15:0] sram_d,
    output wire sram_cs_n, sram_oe_n, sram_we_n,

    input wire [1:0] mode_n,
    output wire [15:0] d,
    output wire cp, lp, flm, m, disp, bias
);
  wire clk, rst;
  clock_from_100mhz clock (.clk_in(clk_in), .button_n(button_n), .clk(clk), .rst(rst));

  wire mem_valid, mem_ready, mem_write;
  wire [1:0] mem_sel;
  wire [17:0] mem_addr;
  wire [15:0] mem_wdata, mem_rdata;
  sram #(.ADDR_BITS(18)) memory (
      .clk(clk), .rst(rst),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .sram_a(sram_a), .sram_d(sram_d), .sram_cs_n(sram_cs_n), .sram_oe_n(sram_oe_n), .sram_we_n(sram_we_n)
  );

  passive_core #(.BOARD(8'd6), .ADDR_BITS(18), .DITHER(1'b1), .SLOW_MEMORY(1'b1)) core (
      .clk(clk), .rst(rst),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .mode_n(mode_n), .d(d), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias)
  );
endmodule
