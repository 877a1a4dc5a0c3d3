// The iCEBreaker with a mono STN or EL panel, single or dual scan. This is the default bitstream.
`default_nettype none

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

  passive_core #(.BOARD(8'd1)) core (
      .clk(clk), .rst(rst),
      .spi_sck(spi_sck), .spi_mosi(spi_mosi), .spi_cs_n(spi_cs_n), .spi_miso(spi_miso),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .mode_n(mode_n), .d(d), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias)
  );
endmodule
