// The Wishbone wrapper with every passive feature and a memory that stalls: the RGB565 window, and
// a linear address space across the halves of a dual-scan picture.
`default_nettype none

module icelcd_wishbone_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "registers.vh"

  localparam [23:0] WINDOW = 24'h800000, CONTROL_SPACE = 24'hC00000;

  reg stb = 1'b0, we;
  reg [23:2] adr;
  reg [3:0] sel;
  reg [31:0] wdata, got;
  wire [31:0] rdata;
  wire ack, rty, mem_valid, mem_ready, mem_write;
  wire [7:0] mem_addr;
  wire [1:0] mem_sel;
  wire [15:0] mem_wdata, mem_rdata;

  icelcd_wishbone #(
      .ADDR_BITS(8), .DUAL(1'b1), .DITHER(1'b1), .BOOT_FILE("tests/rtl/empty_boot.hex")
  ) dut (
      .clk(clk), .rst(rst), .mode_pins(2'd0),
      .wb_cyc_i(stb), .wb_stb_i(stb), .wb_we_i(we), .wb_adr_i(adr), .wb_sel_i(sel), .wb_dat_i(wdata),
      .wb_tgc_i(1'b0), .wb_dat_o(rdata), .wb_ack_o(ack), .wb_rty_o(rty), .irq(),
      .spi_sck(1'b0), .spi_cs_n(1'b1), .spi_mosi(1'b0), .spi_miso(),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .panel_d(), .panel_cp(), .panel_lp(), .panel_flm(), .panel_m(), .panel_disp(), .panel_bias()
  );

  stalling_memory #(.ADDR_BITS(8)) memory (
      .clk(clk), .valid(mem_valid), .ready(mem_ready), .write(mem_write), .addr(mem_addr),
      .sel(mem_sel), .wdata(mem_wdata), .rdata(mem_rdata)
  );

  // It tries again at once, without lowering STB.
  task access(input write, input [23:0] address, input [3:0] selects, input [31:0] value);
    begin
      {stb, we, adr, sel, wdata} = {1'b1, write, address[23:2], selects, value};
      #1 while (ack !== 1'b1) step(1);
      got = rdata;
      step(1);
      stb = 1'b0;
    end
  endtask

  task poke(input [12:0] number, input [7:0] value);
    access(1'b1, CONTROL_SPACE + number, 4'b0001 << number[1:0], {4{value}});
  endtask

  task check_word(input [23:0] address, input [31:0] wanted, input [8*80-1:0] what);
    begin
      access(1'b0, address, 4'b1111, 32'hxxxxxxxx);
      check_equal(got, wanted, what);
    end
  endtask

  task commit;
    begin
      poke(REG_CONTROL, 1 << CONTROL_COMMIT);
      check_word(CONTROL_SPACE + REG_STATUS, 0, "the status after a commit with the panel off");
    end
  endtask

  integer i;
  initial begin
    reset;
    memory.stall_percent = 30;

    poke(REG_FORMAT, 2 << FORMAT_DEPTH | 1 << FORMAT_DITHER);
    poke(REG_WINDOW_PITCH, 1);
    poke(REG_WINDOW_ROWS_LO, 2);
    commit;
    // Red and blue in one word, then green as a half word: 111000000 000000111 000111000.
    access(1'b1, WINDOW, 4'b1111, 32'h001FF800);
    access(1'b1, WINDOW + 4, 4'b0011, 32'hFFFF07E0);
    check_word(0, 32'h00C701E0, "three pixels of nine bits");
    check_word(WINDOW, 0, "the window");

    poke(REG_FORMAT, 0);
    poke(TABLE_GUARD_MAX + REG_BUS - REG_CP_PERIOD, 8'hFF);
    poke(REG_BUS, 1 << BUS_DUAL);
    poke(REG_STRIDE_LO, 12);
    poke(REG_BLOCKS, 1);
    commit;
    for (i = 0; i < 4; i = i + 1) access(1'b1, 4 * i, 4'b1111, 32'hA001A000 + 32'h00020002 * i);
    for (i = 0; i < 4; i = i + 1) check_word(4 * i, 32'hA001A000 + 32'h00020002 * i, "a linear word");
    check_equal({memory.words[4], memory.words[1]}, 32'hA002A003, "the word across the middle");
    pass;
  end
endmodule
