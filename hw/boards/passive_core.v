// The core with the pads of a passive wiring: SPI, mode pins and up to 16 data lines.
`default_nettype none

module passive_core #(
    parameter [7:0] BOARD = 8'd0,
    parameter integer ADDR_BITS = 16,
    parameter [0:0] DITHER = 1'b0,
    parameter [0:0] SLOW_MEMORY = 1'b0
) (
    input wire clk, rst,

    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,

    output wire                 mem_valid,
    input  wire                 mem_ready,
    output wire                 mem_write,
    output wire [ADDR_BITS-1:0] mem_addr,
    output wire [          1:0] mem_sel,
    output wire [         15:0] mem_wdata,
    input  wire [         15:0] mem_rdata,

    input wire [1:0] mode_n,  // a pin tied low is a 1, so open pins pick list 0
    output wire [15:0] d,
    output wire cp, lp, flm, m, disp, bias
);
  wire cs_n, miso;
  spi_pads spi (.spi_cs_n(spi_cs_n), .spi_miso(spi_miso), .cs_n(cs_n), .miso(miso));

  wire [1:0] mode_open;
  pad_pulled_up #(.WIDTH(2)) mode_pads (.pin(mode_n), .level(mode_open));

  // Only simulations read these.
  // verilator lint_off UNUSEDSIGNAL
  wire scan_request, underrun, frame_irq;
  wire [4:0] scan_bits;
  // verilator lint_on UNUSEDSIGNAL

  wire unused_done;
  wire [15:0] unused_rdata;
  wire [6:0] unused_edid_addr;
  wire [1:0] unused_d;

  icelcd_core #(
      .BOARD(BOARD), .ADDR_BITS(ADDR_BITS), .DUAL(1'b1), .DITHER(DITHER), .SLOW_MEMORY(SLOW_MEMORY)
  ) core (
      .clk(clk), .rst(rst), .mode_pins(~mode_open),
      .spi_sck(spi_sck), .spi_cs_n(cs_n), .spi_mosi(spi_mosi), .spi_miso(miso),
      .ext_valid(1'b0), .ext_write(1'b0), .ext_control(1'b0), .ext_addr(24'd0), .ext_sel(2'd0),
      .ext_wdata(16'd0), .ext_done(unused_done), .ext_rdata(unused_rdata),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .inversion_ready(1'b1), .inversion(7'd0), .edid_addr(unused_edid_addr), .edid_data(8'd0),
      .panel_d({unused_d, d}), .panel_cp(cp), .panel_lp(lp), .panel_flm(flm), .panel_m(m),
      .panel_disp(disp), .panel_bias(bias),
      .frame_irq(frame_irq), .scan_request(scan_request), .scan_bits(scan_bits), .underrun(underrun)
  );
endmodule
