// The pads of a TFT, and the detector of its inversion scheme.
`default_nettype none

module tft_pads #(
    parameter integer HIGHEST_KHZ = 48000,
    parameter [0:0] STRAPS = 1'b0,  // the wiring has the strap pins
    parameter [0:0] EDID = 1'b0  // the wiring has SCL and SDA
) (
    input wire clk, rst,

    // Core
    input  wire [20:0] levels,       // of the pixel and the three signals that frame it
    input  wire [ 1:0] pclk_halves,
    input  wire        disp,
    output wire        inversion_ready,
    output wire [ 6:0] inversion,
    input  wire [ 6:0] edid_addr,
    output wire [ 7:0] edid_data,

    // Panel
    output wire [20:0] pins,
    output wire        pclk,
    inout  wire        disp_n,  // open drain, so that it can be one of the UP5K's LED pins
    input  wire [ 3:0] straps,
    inout  wire        scl, sda
);
  localparam integer SCL_KHZ = 100;  // at the highest clock; I2C has no lowest rate

  pad_clocked #(.WIDTH(21)) level_pads (.clk(clk), .first(levels), .second(21'd0), .pin(pins));
  pad_clocked #(.DDR(1'b1)) pclk_pad (.clk(clk), .first(pclk_halves[0]), .second(pclk_halves[1]), .pin(pclk));

  wire unused_disp_level;
  pad_tristate disp_pad (.pin(disp_n), .enable(disp), .value(1'b0), .level(unused_disp_level));

  wire [3:0] strap_levels;
  wire scl_pull, sda_pull, scl_level, sda_level;
  generate
    if (STRAPS) begin : strap_pins
      pad_pulled_up #(.WIDTH(4)) pads (.pin(straps), .level(strap_levels));
    end else begin : no_strap_pins
      wire unused_straps = &straps;
      assign strap_levels = 4'b1111;
    end
    if (EDID) begin : i2c_pins
      pad_tristate #(.PULLUP(1'b1)) scl_pad (.pin(scl), .enable(scl_pull), .value(1'b0), .level(scl_level));
      pad_tristate #(.PULLUP(1'b1)) sda_pad (.pin(sda), .enable(sda_pull), .value(1'b0), .level(sda_level));
    end else begin : no_i2c_pins
      wire unused_i2c = &{scl_pull, sda_pull, scl, sda};
      assign {scl_level, sda_level} = 2'b11;
    end
  endgenerate

  inversion_detector #(
      .STRAPS(STRAPS), .EDID(EDID), .QUARTER((HIGHEST_KHZ - 1) / (4 * SCL_KHZ) + 1)
  ) detector (
      .clk(clk), .rst(rst), .straps(strap_levels),
      .scl(scl_level), .sda(sda_level), .scl_pull(scl_pull), .sda_pull(sda_pull),
      .ready(inversion_ready), .inversion(inversion), .edid_addr(edid_addr), .edid_data(edid_data)
  );
endmodule
