// One core with 128 KiB behind each of its processor ports in turn, so that it is compiled once.
`default_nettype none

module rig (
    input wire       clk,
    input wire       rst,
    input wire [1:0] port,  // enum rig_port

    input wire spi_sck, spi_cs_n, spi_mosi,

    input  wire [7:0] mcu_d_in,
    output wire [7:0] mcu_d_out,
    output wire       mcu_d_oe,
    input  wire       mcu_wr_n, mcu_rd_n, mcu_cs_n, mcu_rs,

    input  wire        wb_stb, wb_we, wb_master,
    input  wire [23:2] wb_adr,
    input  wire [ 3:0] wb_sel,
    input  wire [31:0] wb_wdata,
    output wire [31:0] wb_rdata,
    output wire        wb_ack, wb_rty,

    output wire [3:0] d,
    output wire       cp, lp, flm, disp,
    output wire       mem_valid, underrun
);
  // What each port asks of the host bus: valid, write, control, address, selects, data.
  wire [44:0] request[0:2];
  wire [44:0] chosen = request[port];
  wire [33:0] answer[1:2];
  wire [15:0] rdata;
  wire done;

  port_8080 mcu (
      .clk(clk), .rst(rst || port != 2'd0),
      .mcu_d_in(mcu_d_in), .mcu_d_out(mcu_d_out), .mcu_d_oe(mcu_d_oe),
      .mcu_wr_n(mcu_wr_n), .mcu_rd_n(mcu_rd_n), .mcu_cs_n(mcu_cs_n), .mcu_rs(mcu_rs),
      .bus_valid(request[0][44]), .bus_write(request[0][43]), .bus_control(request[0][42]),
      .bus_addr(request[0][41:18]), .bus_sel(request[0][17:16]), .bus_wdata(request[0][15:0]),
      .bus_done(done), .bus_rdata(rdata)
  );

  genvar i;
  generate
    for (i = 1; i <= 2; i = i + 1) begin : wishbone
      port_wishbone #(.RETRY(i == 1)) slave (
          .clk(clk), .rst(rst || port != i),
          .wb_cyc_i(wb_stb), .wb_stb_i(wb_stb), .wb_we_i(wb_we), .wb_adr_i(wb_adr),
          .wb_sel_i(wb_sel), .wb_dat_i(wb_wdata), .wb_tgc_i(wb_master),
          .wb_dat_o(answer[i][31:0]), .wb_ack_o(answer[i][33]), .wb_rty_o(answer[i][32]),
          .bus_valid(request[i][44]), .bus_write(request[i][43]), .bus_control(request[i][42]),
          .bus_addr(request[i][41:18]), .bus_sel(request[i][17:16]), .bus_wdata(request[i][15:0]),
          .bus_done(done), .bus_rdata(rdata)
      );
    end
  endgenerate

  assign {wb_ack, wb_rty, wb_rdata} = port == 2'd1 ? answer[1] : answer[2];

  wire mem_ready, mem_write;
  wire [1:0] mem_sel;
  wire [15:0] mem_addr, mem_wdata, mem_rdata;
  wire [13:0] unused_d;

  spram memory (
      .clk(clk),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata)
  );

  icelcd_core #(.DUAL(1'b0), .EXT_PORT(1'b1)) core (
      .clk(clk), .rst(rst), .mode_pins(2'd0),
      .spi_sck(spi_sck), .spi_cs_n(spi_cs_n), .spi_mosi(spi_mosi), .spi_miso(),
      .ext_valid(chosen[44]), .ext_write(chosen[43]), .ext_control(chosen[42]),
      .ext_addr(chosen[41:18]), .ext_sel(chosen[17:16]), .ext_wdata(chosen[15:0]),
      .ext_done(done), .ext_rdata(rdata), .frame_irq(),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .inversion_ready(1'b1), .inversion(7'd0), .edid_addr(), .edid_data(8'd0),
      .panel_d({unused_d, d}), .panel_cp(cp), .panel_lp(lp), .panel_flm(flm), .panel_m(),
      .panel_disp(disp), .panel_bias(),
      .scan_request(), .scan_bits(), .underrun(underrun)
  );
endmodule
