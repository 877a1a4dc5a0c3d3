// icelcd_wishbone in a design of its own: one master, 4 KiB of inferred RAM, and a panel of 4
// lines. Nothing in it belongs to one vendor. Put your CPU in place of example_master.
`default_nettype none

module example_top #(
    parameter BOOT_FILE = "boot.hex"  // from `icelcd boot-image`
) (
    input wire clk,  // as given to `icelcd boot-image --clock`
    // verilator lint_off SYNCASYNCNET
    input wire rst,
    // verilator lint_on SYNCASYNCNET

    output wire [3:0] d,
    output wire cp, lp, flm, m, disp, bias
);
  localparam integer ADDR_BITS = 11;

  wire cyc, we, ack, rty, irq;
  wire [23:2] adr;
  wire [3:0] sel;
  wire [31:0] wdata, rdata;

  example_master master (
      .clk(clk), .rst(rst), .irq(irq),
      .cyc(cyc), .we(we), .adr(adr), .sel(sel), .wdata(wdata), .rdata(rdata), .ack(ack), .rty(rty)
  );

  wire mem_valid, mem_write, unused_miso;
  wire [ADDR_BITS-1:0] mem_addr;
  wire [1:0] mem_sel;
  wire [15:0] mem_wdata;
  reg [15:0] mem_rdata;
  wire [13:0] unused_d;

  icelcd_wishbone #(.ADDR_BITS(ADDR_BITS), .BOOT_FILE(BOOT_FILE)) lcd (
      .clk(clk), .rst(rst), .mode_pins(2'd0),
      .wb_cyc_i(cyc), .wb_stb_i(cyc), .wb_we_i(we), .wb_adr_i(adr), .wb_sel_i(sel),
      .wb_dat_i(wdata), .wb_tgc_i(1'b0), .wb_dat_o(rdata), .wb_ack_o(ack), .wb_rty_o(rty), .irq(irq),
      .spi_sck(1'b0), .spi_cs_n(1'b1), .spi_mosi(1'b0), .spi_miso(unused_miso),
      .mem_valid(mem_valid), .mem_ready(1'b1), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .panel_d({unused_d, d}), .panel_cp(cp), .panel_lp(lp), .panel_flm(flm), .panel_m(m),
      .panel_disp(disp), .panel_bias(bias)
  );

  // The core wants a read's data two clocks after the command.
  (* no_rw_check *)
  reg [15:0] words[0:(1<<ADDR_BITS)-1];
  reg [15:0] word;
  always @(posedge clk) begin
    if (mem_valid && mem_write && mem_sel[0]) words[mem_addr][7:0] <= mem_wdata[7:0];
    if (mem_valid && mem_write && mem_sel[1]) words[mem_addr][15:8] <= mem_wdata[15:8];
    word <= words[mem_addr];
    mem_rdata <= word;
  end
endmodule
