// The controller as a Wishbone slave whose bus has a clock of its own: the port, a clock crossing,
// the frame interrupt and the core. It has no vendor primitives. docs/soft-cpu.md is its manual.
`default_nettype none

module icelcd_wishbone_cdc #(
    parameter [0:0] RETRY = 1'b1,  // 0 never raises RTY
    parameter integer KEEP_CLOCKS = 64,  // a retried master must come back within this
    parameter integer ADDR_BITS = 16,  // the memory has 2 ** ADDR_BITS words of 16 bits; 8 to 19
    parameter [0:0] DUAL = 1'b0,
    parameter [0:0] DITHER = 1'b0,
    parameter [0:0] TFT = 1'b0,
    parameter [0:0] SLOW_MEMORY = 1'b0,
    parameter BOOT_FILE = "boot.hex",
    parameter integer LANES = 1,  // passive: dots made in a clock; 1, 2 or 4
    parameter [0:0] HALF_RATE = 1'b0,  // the memory takes two clocks for a read
    parameter [0:0] CROSSING = 1'b1  // 0 if wb_clk_i is clk, which makes it icelcd_wishbone
) (
    input wire clk,  // 12 to 100 MHz, as given to `icelcd boot-image --clock`
    // verilator lint_off SYNCASYNCNET
    input wire rst,  // may rise and fall at any time; it drops DISP and the bias with no clock
    // verilator lint_on SYNCASYNCNET
    input wire [1:0] mode_pins,

    // Wishbone, and the interrupt, on their own clock
    input  wire        wb_clk_i,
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
  `include "registers.vh"

  // Nothing looks for a TFT's inversion here, so the boot list decides, or the four-frame mode.
  localparam [6:0] NO_DESCRIPTOR = 7'd7 << INVERSION_SOURCE;

  // The host bus, as the port drives it and as the core gets it.
  wire port_valid, port_write, port_control, port_done, valid, write, control, done;
  wire [23:0] port_addr, addr;
  wire [1:0] port_sel, sel;
  wire [15:0] port_wdata, port_rdata, wdata, rdata;

  // verilator lint_off SYNCASYNCNET
  wire port_rst, core_rst;
  // verilator lint_on SYNCASYNCNET
  wire frame_end, core_irq, irq_bit;
  wire [6:0] unused_edid_addr;

  // Only simulations read these.
  // verilator lint_off UNUSEDSIGNAL
  wire scan_request, underrun;
  wire [4:0] scan_bits;
  // verilator lint_on UNUSEDSIGNAL

  port_wishbone #(.RETRY(RETRY), .KEEP_CLOCKS(KEEP_CLOCKS)) port (
      .clk(wb_clk_i), .rst(port_rst),
      .wb_cyc_i(wb_cyc_i), .wb_stb_i(wb_stb_i), .wb_we_i(wb_we_i), .wb_adr_i(wb_adr_i),
      .wb_sel_i(wb_sel_i), .wb_dat_i(wb_dat_i), .wb_tgc_i(wb_tgc_i),
      .wb_dat_o(wb_dat_o), .wb_ack_o(wb_ack_o), .wb_rty_o(wb_rty_o),
      .bus_valid(port_valid), .bus_write(port_write), .bus_control(port_control),
      .bus_addr(port_addr), .bus_sel(port_sel), .bus_wdata(port_wdata), .bus_done(port_done),
      .bus_rdata(port_rdata)
  );

  wire [43:0] request = {port_write, port_control, port_addr, port_sel, port_wdata};
  wire [15:0] answer = rdata | {2{7'd0, irq_bit}};

  generate
    if (CROSSING) begin : two_clocks
      port_crossing #(.WIDTH(44)) crossing (
          .rst(rst),
          .bus_clk(wb_clk_i), .bus_rst(port_rst), .bus_valid(port_valid), .bus_request(request),
          .bus_done(port_done), .bus_rdata(port_rdata), .bus_irq(irq),
          .core_clk(clk), .core_rst(core_rst), .core_valid(valid),
          .core_request({write, control, addr, sel, wdata}), .core_done(done), .core_rdata(answer),
          .core_irq(core_irq)
      );
    end else begin : one_clock
      assign {port_rst, core_rst} = {2{rst}};
      assign {valid, write, control, addr, sel, wdata} = {port_valid, request};
      assign {port_done, port_rdata, irq} = {done, answer, core_irq};
    end
  endgenerate

  frame_interrupt interrupts (
      .clk(clk), .rst(core_rst), .frame_end(frame_end), .irq(core_irq),
      .bus_write(write), .bus_control(control), .bus_addr(addr[12:0]), .bus_wdata(wdata[0]),
      .bus_done(done), .bus_rdata(irq_bit)
  );

  icelcd_core #(
      .ADDR_BITS(ADDR_BITS), .DUAL(DUAL), .DITHER(DITHER), .TFT(TFT), .EXT_PORT(1'b1),
      .SLOW_MEMORY(SLOW_MEMORY), .BOOT_FILE(BOOT_FILE), .LANES(LANES), .HALF_RATE(HALF_RATE)
  ) core (
      .clk(clk), .rst(core_rst), .mode_pins(mode_pins),
      .spi_sck(spi_sck), .spi_cs_n(spi_cs_n), .spi_mosi(spi_mosi), .spi_miso(spi_miso),
      .ext_valid(valid), .ext_write(write), .ext_control(control), .ext_addr(addr), .ext_sel(sel),
      .ext_wdata(wdata), .ext_done(done), .ext_rdata(rdata), .frame_irq(frame_end),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .inversion_ready(1'b1), .inversion(TFT ? NO_DESCRIPTOR : 7'd0),
      .edid_addr(unused_edid_addr), .edid_data(8'd0),
      .panel_d(panel_d), .panel_cp(panel_cp), .panel_lp(panel_lp), .panel_flm(panel_flm),
      .panel_m(panel_m), .panel_disp(panel_disp), .panel_bias(panel_bias),
      .scan_request(scan_request), .scan_bits(scan_bits), .underrun(underrun)
  );
endmodule
