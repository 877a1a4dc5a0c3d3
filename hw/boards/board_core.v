// What every top holds: the core, with its clock, memory and pads. The parameters come from the
// board's description, as a macro in wirings.vh. A top leaves open the pins that its wiring lacks.
`default_nettype none

module board_core #(
    // As in icelcd_core. SLOW_MEMORY is an asynchronous SRAM, and EXT_PORT the 8080 bus.
    parameter [7:0] BOARD = 8'd0,
    parameter integer ADDR_BITS = 16, LANES = 1, DDR = 0,
    parameter [0:0] DUAL = 1'b0, DITHER = 1'b0, TFT = 1'b0, EXT_PORT = 1'b0,
    parameter [0:0] SLOW_MEMORY = 1'b0, HALF_RATE = 1'b0, STRAPS = 1'b0, EDID = 1'b0,
    parameter BOOT_FILE = "boot.hex",

    parameter integer DATA_LINES = 16,
    parameter [0:0] MODE_PINS = 1'b0,

    // As in board_clock
    parameter integer CLOCK_SOURCE = 0, HIGHEST_KHZ = 48000,
    parameter [3:0] DIVR = 4'd0,
    parameter [6:0] DIVF = 7'd63,
    parameter [2:0] DIVQ = 3'd4, FILTER_RANGE = 3'd1
) (
    input wire clk_in, button_n,

    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,

    // verilator lint_off UNUSEDSIGNAL
    // verilator lint_off UNDRIVEN
    output wire [ADDR_BITS-1:0] sram_a,
    inout wire [15:0] sram_d,
    output wire sram_cs_n, sram_oe_n, sram_we_n,

    inout wire [7:0] mcu_d,
    input wire mcu_wr_n, mcu_rd_n, mcu_cs_n, mcu_rs,

    // Any panel. On a TFT these are R, G and B, PCLK, HS, VS and DE.
    output wire [DATA_LINES-1:0] d,
    output wire cp, lp, flm, m,

    // Passive panels
    input wire [1:0] mode_n,  // a pin tied low is a 1, so open pins pick list 0
    output wire disp, bias,

    // TFTs
    inout wire disp_n,
    input wire [3:0] straps,
    inout wire scl, sda
    // verilator lint_on UNDRIVEN
);
  // Each kind of wiring leaves some of these unread, and only simulations read the meters.
  wire [17:0] panel_d;
  wire [DDR:0] panel_cp;
  wire panel_lp, panel_flm, panel_m, ext_done, scan_request, underrun, frame_irq;
  wire [15:0] ext_rdata;
  wire [6:0] edid_addr;
  wire [4:0] scan_bits;
  // verilator lint_on UNUSEDSIGNAL

  wire clk, rst, cs_n, miso, inversion_ready;
  wire mem_valid, mem_ready, mem_write, ext_valid, ext_write, ext_control;
  wire [1:0] mem_sel, ext_sel, mode_open;
  wire [ADDR_BITS-1:0] mem_addr;
  wire [23:0] ext_addr;
  wire [15:0] mem_wdata, mem_rdata, ext_wdata;
  wire [6:0] inversion;
  wire [7:0] edid_data;

  board_clock #(
      .SOURCE(CLOCK_SOURCE), .HIGHEST_KHZ(HIGHEST_KHZ),
      .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ), .FILTER_RANGE(FILTER_RANGE)
  ) clock (
      .clk_in(clk_in), .button_n(button_n), .clk(clk), .rst(rst)
  );

  spi_pads spi (.spi_cs_n(spi_cs_n), .spi_miso(spi_miso), .cs_n(cs_n), .miso(miso));

  generate
    if (SLOW_MEMORY) begin : external
      sram #(.ADDR_BITS(ADDR_BITS), .HALF_RATE(HALF_RATE)) memory (
          .clk(clk), .rst(rst),
          .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
          .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
          .sram_a(sram_a), .sram_d(sram_d), .sram_cs_n(sram_cs_n), .sram_oe_n(sram_oe_n), .sram_we_n(sram_we_n)
      );
    end else begin : internal
      spram memory (
          .clk(clk),
          .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
          .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata)
      );
    end

    if (EXT_PORT) begin : mcu
      // Byte by byte, a slow or an interleaved memory could not keep up with the bus.
      mcu_pads #(.PAIR_WRITES(SLOW_MEMORY || DUAL)) pads (
          .clk(clk), .rst(rst),
          .mcu_d(mcu_d), .mcu_wr_n(mcu_wr_n), .mcu_rd_n(mcu_rd_n), .mcu_cs_n(mcu_cs_n), .mcu_rs(mcu_rs),
          .bus_valid(ext_valid), .bus_write(ext_write), .bus_control(ext_control), .bus_addr(ext_addr),
          .bus_sel(ext_sel), .bus_wdata(ext_wdata), .bus_done(ext_done), .bus_rdata(ext_rdata)
      );
    end else begin : no_mcu
      assign {ext_valid, ext_write, ext_control, ext_addr, ext_sel, ext_wdata} = 45'd0;
    end

    if (MODE_PINS) begin : mode
      pad_pulled_up #(.WIDTH(2)) pads (.pin(mode_n), .level(mode_open));
    end else begin : no_mode
      assign mode_open = 2'b11;
    end

    if (TFT) begin : tft
      tft_pads #(.HIGHEST_KHZ(HIGHEST_KHZ), .STRAPS(STRAPS), .EDID(EDID)) pads (
          .clk(clk), .rst(rst),
          .levels({panel_d, panel_lp, panel_flm, panel_m}), .pclk_halves(panel_cp), .disp(disp),
          .inversion_ready(inversion_ready), .inversion(inversion), .edid_addr(edid_addr), .edid_data(edid_data),
          .pins({d, lp, flm, m}), .pclk(cp), .disp_n(disp_n), .straps(straps), .scl(scl), .sda(sda)
      );
    end else begin : passive
      pad_clocked #(.WIDTH(DATA_LINES + 4)) pads (
          .clk(clk), .first({panel_d[DATA_LINES-1:0], panel_cp, panel_lp, panel_flm, panel_m}),
          .second({(DATA_LINES + 4) {1'b0}}), .pin({d, cp, lp, flm, m})
      );
      assign {inversion_ready, inversion, edid_data} = {1'b1, 15'd0};
    end
  endgenerate

  icelcd_core #(
      .BOARD(BOARD), .ADDR_BITS(ADDR_BITS), .LANES(LANES), .DUAL(DUAL), .DITHER(DITHER), .TFT(TFT), .DDR(DDR),
      .EXT_PORT(EXT_PORT), .SLOW_MEMORY(SLOW_MEMORY), .HALF_RATE(HALF_RATE), .STRAPS(STRAPS), .EDID(EDID),
      .BOOT_FILE(BOOT_FILE)
  ) core (
      .clk(clk), .rst(rst), .mode_pins(~mode_open),
      .spi_sck(spi_sck), .spi_cs_n(cs_n), .spi_mosi(spi_mosi), .spi_miso(miso),
      .ext_valid(ext_valid), .ext_write(ext_write), .ext_control(ext_control), .ext_addr(ext_addr),
      .ext_sel(ext_sel), .ext_wdata(ext_wdata), .ext_done(ext_done), .ext_rdata(ext_rdata),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .inversion_ready(inversion_ready), .inversion(inversion), .edid_addr(edid_addr), .edid_data(edid_data),
      .panel_d(panel_d), .panel_cp(panel_cp), .panel_lp(panel_lp), .panel_flm(panel_flm), .panel_m(panel_m),
      .panel_disp(disp), .panel_bias(bias),
      .frame_irq(frame_irq), .scan_request(scan_request), .scan_bits(scan_bits), .underrun(underrun)
  );
endmodule
