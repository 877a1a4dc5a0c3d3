// The iCEBreaker with a microcontroller on the 8080 bus, beside a single-scan panel of up to 4 lines.
`default_nettype none

module icebreaker_8080 (
    input wire clk_in, button_n,
    output wire led_green_n,

    input wire spi_sck, spi_mosi, spi_cs_n,
    inout wire spi_miso,

    inout wire [7:0] mcu_d,
    input wire mcu_wr_n, mcu_rd_n, mcu_cs_n, mcu_rs,

    output wire [3:0] d,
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

  wire cs_n, miso;
  spi_pads spi (.spi_cs_n(spi_cs_n), .spi_miso(spi_miso), .cs_n(cs_n), .miso(miso));

  // The strobes are pulled up, so that the port is idle while the microcontroller is absent or in reset.
  wire wr_n, rd_n, select_n, drive;
  wire [7:0] data_in, data_out;
  pad_pulled_up wr_pad (.pin(mcu_wr_n), .level(wr_n));
  pad_pulled_up rd_pad (.pin(mcu_rd_n), .level(rd_n));
  pad_pulled_up select_pad (.pin(mcu_cs_n), .level(select_n));
  pad_tristate #(.WIDTH(8)) data_pads (.pin(mcu_d), .enable(drive), .value(data_out), .level(data_in));

  wire ext_valid, ext_write, ext_control, ext_done;
  wire [23:0] ext_addr;
  wire [1:0] ext_sel;
  wire [15:0] ext_wdata, ext_rdata;
  port_8080 port (
      .clk(clk), .rst(rst),
      .mcu_d_in(data_in), .mcu_d_out(data_out), .mcu_d_oe(drive),
      .mcu_wr_n(wr_n), .mcu_rd_n(rd_n), .mcu_cs_n(select_n), .mcu_rs(mcu_rs),
      .bus_valid(ext_valid), .bus_write(ext_write), .bus_control(ext_control), .bus_addr(ext_addr),
      .bus_sel(ext_sel), .bus_wdata(ext_wdata), .bus_done(ext_done), .bus_rdata(ext_rdata)
  );

  // Only simulations read these.
  // verilator lint_off UNUSEDSIGNAL
  wire scan_request, underrun, frame_irq;
  wire [4:0] scan_bits;
  // verilator lint_on UNUSEDSIGNAL

  wire [6:0] unused_edid_addr;
  wire [13:0] unused_d;

  icelcd_core #(.BOARD(8'd5), .DUAL(1'b0), .EXT_PORT(1'b1)) core (
      .clk(clk), .rst(rst), .mode_pins(2'd0),
      .spi_sck(spi_sck), .spi_cs_n(cs_n), .spi_mosi(spi_mosi), .spi_miso(miso),
      .ext_valid(ext_valid), .ext_write(ext_write), .ext_control(ext_control), .ext_addr(ext_addr),
      .ext_sel(ext_sel), .ext_wdata(ext_wdata), .ext_done(ext_done), .ext_rdata(ext_rdata),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .inversion_ready(1'b1), .inversion(7'd0), .edid_addr(unused_edid_addr), .edid_data(8'd0),
      .panel_d({unused_d, d}), .panel_cp(cp), .panel_lp(lp), .panel_flm(flm), .panel_m(m),
      .panel_disp(disp), .panel_bias(bias),
      .frame_irq(frame_irq), .scan_request(scan_request), .scan_bits(scan_bits), .underrun(underrun)
  );
endmodule
