// The core with the pads of a TFT wiring, and the detector of the panel's inversion scheme.
`default_nettype none

module tft_core #(
    parameter [7:0] BOARD = 8'd0,
    parameter integer ADDR_BITS = 16,
    parameter [0:0] SLOW_MEMORY = 1'b0,
    parameter [0:0] STRAPS = 1'b0,  // the wiring has the strap pins
    parameter [0:0] EDID = 1'b0  // the wiring has SCL and SDA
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

    input wire [3:0] straps,
    inout wire scl, sda,
    output wire [5:0] r, g, b,
    output wire pclk, hs, vs, de,
    inout wire disp_n  // open drain, so that it can be one of the UP5K's LED pins
);
  wire cs_n, miso;
  spi_pads spi (.spi_cs_n(spi_cs_n), .spi_miso(spi_miso), .cs_n(cs_n), .miso(miso));

  wire disp, unused_disp_level;
  pad_tristate disp_pad (.pin(disp_n), .enable(disp), .value(1'b0), .level(unused_disp_level));

  wire [3:0] strap_levels;
  wire scl_pull, sda_pull, scl_level, sda_level;
  generate
    if (STRAPS) begin : strap_pins
      pad_pulled_up #(.WIDTH(4)) pads (.pin(straps), .level(strap_levels));
    end else begin : no_strap_pins
      assign strap_levels = straps;
    end
    if (EDID) begin : i2c_pins
      pad_tristate #(.PULLUP(1'b1)) scl_pad (.pin(scl), .enable(scl_pull), .value(1'b0), .level(scl_level));
      pad_tristate #(.PULLUP(1'b1)) sda_pad (.pin(sda), .enable(sda_pull), .value(1'b0), .level(sda_level));
    end else begin : no_i2c_pins
      wire unused_i2c = &{scl_pull, sda_pull, scl, sda};
      assign {scl_level, sda_level} = 2'b11;
    end
  endgenerate

  wire inversion_ready;
  wire [6:0] inversion, edid_addr;
  wire [7:0] edid_data;
  inversion_detector #(.STRAPS(STRAPS), .EDID(EDID)) detector (
      .clk(clk), .rst(rst), .straps(strap_levels),
      .scl(scl_level), .sda(sda_level), .scl_pull(scl_pull), .sda_pull(sda_pull),
      .ready(inversion_ready), .inversion(inversion), .edid_addr(edid_addr), .edid_data(edid_data)
  );

  // Only simulations read these.
  // verilator lint_off UNUSEDSIGNAL
  wire scan_request, underrun, frame_irq;
  wire [4:0] scan_bits;
  // verilator lint_on UNUSEDSIGNAL

  wire unused_done, unused_bias;
  wire [15:0] unused_rdata;

  icelcd_core #(
      .BOARD(BOARD), .ADDR_BITS(ADDR_BITS), .DUAL(1'b0), .TFT(1'b1), .SLOW_MEMORY(SLOW_MEMORY),
      .STRAPS(STRAPS), .EDID(EDID)
  ) core (
      .clk(clk), .rst(rst), .mode_pins(2'd0),
      .spi_sck(spi_sck), .spi_cs_n(cs_n), .spi_mosi(spi_mosi), .spi_miso(miso),
      .ext_valid(1'b0), .ext_write(1'b0), .ext_control(1'b0), .ext_addr(24'd0), .ext_sel(2'd0),
      .ext_wdata(16'd0), .ext_done(unused_done), .ext_rdata(unused_rdata),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .inversion_ready(inversion_ready), .inversion(inversion), .edid_addr(edid_addr), .edid_data(edid_data),
      .panel_d({r, g, b}), .panel_cp(pclk), .panel_lp(hs), .panel_flm(vs), .panel_m(de),
      .panel_disp(disp), .panel_bias(unused_bias),
      .frame_irq(frame_irq), .scan_request(scan_request), .scan_bits(scan_bits), .underrun(underrun)
  );
endmodule
