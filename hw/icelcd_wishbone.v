// The controller as a Wishbone slave that runs on the bus's clock. It has no vendor primitives.
// docs/soft-cpu.md is its manual.
`default_nettype none

module icelcd_wishbone #(
    parameter [0:0] RETRY = 1'b1,  // 0 never raises RTY
    parameter integer KEEP_CLOCKS = 64,  // a retried master must come back within this
    parameter integer ADDR_BITS = 16,  // the memory has 2 ** ADDR_BITS words of 16 bits; 8 to 19
    parameter [0:0] DUAL = 1'b0,
    parameter [0:0] DITHER = 1'b0,
    parameter [0:0] TFT = 1'b0,
    parameter [0:0] SLOW_MEMORY = 1'b0,
    parameter BOOT_FILE = "boot.hex",
    parameter integer LANES = 1,  // passive: dots made in a clock; 1, 2 or 4
    parameter [0:0] HALF_RATE = 1'b0  // the memory takes two clocks for a read
) (
    input wire clk,  // 12 to 100 MHz, as given to `icelcd boot-image --clock`
    // verilator lint_off SYNCASYNCNET
    input wire rst,  // Wishbone's RST_I; it also drops DISP and the bias with no clock
    // verilator lint_on SYNCASYNCNET
    input wire [1:0] mode_pins,

    // Wishbone
    input  wire        wb_cyc_i,
    input  wire        wb_stb_i,
    input  wire        wb_we_i,
    input  wire [23:2] wb_adr_i,
    input  wire [ 3:0] wb_sel_i,
    input  wire [31:0] wb_dat_i,
    input  wire        wb_tgc_i,  // which of two masters this is
    output wire [31:0] wb_dat_o,
    output wire        wb_ack_o,
    output wire        wb_rty_o,
    output wire        irq,

    // SPI host; without one, tie spi_cs_n high and the other inputs low
    input  wire spi_sck,
    input  wire spi_cs_n,
    input  wire spi_mosi,
    output wire spi_miso,

    // Memory, as in icelcd_core
    output wire                 mem_valid,
    input  wire                 mem_ready,
    output wire                 mem_write,
    output wire [ADDR_BITS-1:0] mem_addr,
    output wire [          1:0] mem_sel,
    output wire [         15:0] mem_wdata,
    input  wire [         15:0] mem_rdata,

    // Panel, as in icelcd_core
    output wire [17:0] panel_d,
    output wire        panel_cp,
    output wire        panel_lp,
    output wire        panel_flm,
    output wire        panel_m,
    output wire        panel_disp,
    output wire        panel_bias
);
  icelcd_wishbone_cdc #(
      .CROSSING(1'b0), .RETRY(RETRY), .KEEP_CLOCKS(KEEP_CLOCKS), .ADDR_BITS(ADDR_BITS), .DUAL(DUAL),
      .DITHER(DITHER), .TFT(TFT), .SLOW_MEMORY(SLOW_MEMORY), .BOOT_FILE(BOOT_FILE), .LANES(LANES),
      .HALF_RATE(HALF_RATE)
  ) core (
      .clk(clk), .rst(rst), .mode_pins(mode_pins), .wb_clk_i(clk),
      .wb_cyc_i(wb_cyc_i), .wb_stb_i(wb_stb_i), .wb_we_i(wb_we_i), .wb_adr_i(wb_adr_i),
      .wb_sel_i(wb_sel_i), .wb_dat_i(wb_dat_i), .wb_tgc_i(wb_tgc_i),
      .wb_dat_o(wb_dat_o), .wb_ack_o(wb_ack_o), .wb_rty_o(wb_rty_o), .irq(irq),
      .spi_sck(spi_sck), .spi_cs_n(spi_cs_n), .spi_mosi(spi_mosi), .spi_miso(spi_miso),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .panel_d(panel_d), .panel_cp(panel_cp), .panel_lp(panel_lp), .panel_flm(panel_flm),
      .panel_m(panel_m), .panel_disp(panel_disp), .panel_bias(panel_bias)
  );
endmodule
