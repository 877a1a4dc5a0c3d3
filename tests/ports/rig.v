// One core with 128 KiB behind each of its processor ports in turn, so that it is compiled once;
// and beside it the Olimex 8080 wiring, on a clock of its own.
`default_nettype none

module rig (
    input wire       clk, bus_clk, olimex_clk,
    input wire       rst,
    input wire [2:0] port,  // enum rig_port

    input  wire spi_sck, spi_cs_n, spi_mosi,
    output wire spi_miso,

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

    output wire [23:0] panel,  // as the glass numbers its pins
    output wire        mem_valid, underrun,
    output wire [ 2:0] sram_faults
);
  wire [33:0] bare, olimex;
  assign {mcu_d_oe, mcu_d_out, underrun, panel} = port == 3'd4 ? olimex : bare;

  rig_olimex harness (
      .clock(olimex_clk), .unlocked(rst),
      .mcu_d_in(mcu_d_in), .mcu_d_out(olimex[32:25]), .mcu_d_oe(olimex[33]),
      .mcu_wr_n(mcu_wr_n), .mcu_rd_n(mcu_rd_n), .mcu_cs_n(mcu_cs_n), .mcu_rs(mcu_rs),
      .panel(olimex[23:0]), .underrun(olimex[24]), .sram_faults(sram_faults)
  );

  // What each port asks of the host bus: valid, write, control, address, selects, data.
  wire [44:0] request[0:3];
  wire [44:0] chosen = request[port[1:0]];
  wire [33:0] answer[1:3];
  wire [15:0] rdata;
  wire done;

  port_8080 mcu (
      .clk(clk), .rst(rst || port != 3'd0),
      .mcu_d_in(mcu_d_in), .mcu_d_out(bare[32:25]), .mcu_d_oe(bare[33]),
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

  wire far_rst, far_valid, far_done;
  wire [43:0] far_request;
  wire [15:0] far_rdata;

  port_wishbone far_slave (
      .clk(bus_clk), .rst(far_rst),
      .wb_cyc_i(wb_stb), .wb_stb_i(wb_stb), .wb_we_i(wb_we), .wb_adr_i(wb_adr),
      .wb_sel_i(wb_sel), .wb_dat_i(wb_wdata), .wb_tgc_i(wb_master),
      .wb_dat_o(answer[3][31:0]), .wb_ack_o(answer[3][33]), .wb_rty_o(answer[3][32]),
      .bus_valid(far_valid), .bus_write(far_request[43]), .bus_control(far_request[42]),
      .bus_addr(far_request[41:18]), .bus_sel(far_request[17:16]), .bus_wdata(far_request[15:0]),
      .bus_done(far_done), .bus_rdata(far_rdata)
  );

  port_crossing crossing (
      .rst(rst || port != 3'd3),
      .bus_clk(bus_clk), .bus_rst(far_rst), .bus_valid(far_valid), .bus_request(far_request),
      .bus_done(far_done), .bus_rdata(far_rdata), .bus_irq(),
      .core_clk(clk), .core_rst(), .core_valid(request[3][44]), .core_request(request[3][43:0]),
      .core_done(done), .core_rdata(rdata), .core_irq(1'b0)
  );

  assign {wb_ack, wb_rty, wb_rdata} = port == 3'd1 ? answer[1] : port == 3'd2 ? answer[2] : answer[3];

  wire mem_ready, mem_write;
  wire [1:0] mem_sel;
  wire [15:0] mem_addr, mem_wdata, mem_rdata;

  spram memory (
      .clk(clk),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata)
  );

  icelcd_core #(.DUAL(1'b0), .EXT_PORT(1'b1)) core (
      .clk(clk), .rst(rst), .mode_pins(2'd0),
      .spi_sck(spi_sck), .spi_cs_n(spi_cs_n), .spi_mosi(spi_mosi), .spi_miso(spi_miso),
      .ext_valid(chosen[44]), .ext_write(chosen[43]), .ext_control(chosen[42]),
      .ext_addr(chosen[41:18]), .ext_sel(chosen[17:16]), .ext_wdata(chosen[15:0]),
      .ext_done(done), .ext_rdata(rdata), .frame_irq(),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .inversion_ready(1'b1), .inversion(7'd0), .edid_addr(), .edid_data(8'd0),
      .panel_d(bare[17:0]), .panel_cp(bare[18]), .panel_lp(bare[19]),
      .panel_flm(bare[20]), .panel_m(bare[21]), .panel_disp(bare[22]),
      .panel_bias(bare[23]),
      .scan_request(), .scan_bits(), .underrun(bare[24])
  );
endmodule
