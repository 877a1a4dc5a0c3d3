// A board's top with what is soldered to it, as the few words that both engines exchange with C.
// engine.h names the bits. The macros come from the board's description.
`default_nettype none

module harness (
    input  wire        clock,  // the core's
    input  wire [63:0] inputs,
    output wire [31:0] outputs,
    output wire [ 1:0] miso,  // driven, level
    output reg  [63:0] scan_bits = 64'd0,
    output reg  [31:0] underruns = 32'd0
);
  wire sck = inputs[0], mosi = inputs[1], cs_n = inputs[2];
  wire button_n = !inputs[3], unlocked = inputs[4];
  wire starved = inputs[5], wrong_version = inputs[6], stuck = inputs[7];
  wire [1:0] mode_n = ~inputs[9:8];
  wire panel_holds_scl = inputs[10], panel_holds_sda = inputs[11];
  wire [3:0] straps = inputs[15:12];
  wire [18:0] stuck_word = inputs[51:33];
  wire [15:0] stuck_mask = inputs[32] ? 16'h0100 : 16'h0001;

  wire spi_miso, led_green_n, cp, lp, flm, m, disp, bias;
  wire [17:0] d;
  wire [1:0] i2c_pulled;
  wire [2:0] sram_faults;

  assign miso = {spi_miso !== 1'bz, spi_miso === 1'b1};
  assign outputs = {2'b00, sram_faults, !led_green_n, i2c_pulled, bias, disp, m, flm, lp, cp, d};

`ifdef TFT
  wire disp_n;
  pullup (disp_n);
  assign {disp, bias} = {!disp_n, 1'b0};
`else
  assign d[17:`DATA_LINES] = 0;
`endif

`ifndef LED
  assign led_green_n = 1'b1;
`endif

`ifdef MCU
  wire [7:0] mcu_d;
  wire mcu_absent = 1'b1;
`endif

`ifdef EDID
  wire scl, sda;
  pullup (scl);
  pullup (sda);
  assign scl = panel_holds_scl ? 1'b0 : 1'bz;
  assign sda = panel_holds_sda ? 1'b0 : 1'bz;
  assign i2c_pulled = {top.core.tft.pads.sda_pull, top.core.tft.pads.scl_pull};
`else
  assign i2c_pulled = 2'b00;
`endif

`ifdef SRAM_BITS
  wire [`SRAM_BITS-1:0] sram_a;
  wire [15:0] sram_d;
  wire sram_cs_n, sram_oe_n, sram_we_n;
  async_sram #(.ADDR_BITS(`SRAM_BITS)) chip (
      .a(sram_a), .d(sram_d), .cs_n(sram_cs_n), .oe_n(sram_oe_n), .we_n(sram_we_n), .faults(sram_faults)
  );
`else
  assign sram_faults = 3'd0;
`endif

  `TOP top (
`ifdef SRAM_BITS
      .sram_a(sram_a), .sram_d(sram_d), .sram_cs_n(sram_cs_n), .sram_oe_n(sram_oe_n), .sram_we_n(sram_we_n),
`endif
`ifdef LED
      .led_green_n(led_green_n),
`endif
`ifdef CLOCK_PIN
      .clk_in(1'b0),
`endif
`ifdef MODE_PINS
      .mode_n(mode_n),
`endif
`ifdef MCU
      .mcu_d(mcu_d), .mcu_wr_n(mcu_absent), .mcu_rd_n(mcu_absent), .mcu_cs_n(mcu_absent), .mcu_rs(1'b0),
`endif
`ifdef EDID
      .scl(scl), .sda(sda),
`endif
`ifdef STRAPS
      .straps(straps),
`endif
`ifdef TFT
      .r(d[17:12]), .g(d[11:6]), .b(d[5:0]), .pclk(cp), .hs(lp), .vs(flm), .de(m), .disp_n(disp_n),
`else
      .d(d[`DATA_LINES-1:0]), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias),
`endif
      .button_n(button_n), .spi_sck(sck), .spi_mosi(mosi), .spi_cs_n(cs_n), .spi_miso(spi_miso)
  );

  always @(posedge clock) begin
    if (!top.core.rst) begin
      if (top.core.scan_bits != 5'd0) scan_bits <= scan_bits + {59'd0, top.core.scan_bits};
      if (top.core.underrun) underruns <= underruns + 32'd1;
    end
  end

  // Faults inside the FPGA.
  always @(posedge starved) force top.core.mem_ready = 1'b0;
  always @(negedge starved) release top.core.mem_ready;

  always @(posedge wrong_version) force top.core.core.version = 8'd99;

  // The bit is set again once the clock that may have cleared it has passed.
  reg restick = 1'b0;
  always @(posedge clock) if (stuck) restick <= !restick;

`ifdef SRAM_BITS
  wire [`SRAM_BITS-1:0] row = stuck_word[`SRAM_BITS-1:0];
  always @(posedge restick or negedge restick) chip.words[row] <= chip.words[row] | stuck_mask;
`else
  wire [13:0] row = stuck_word[13:0];
  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : bank
      always @(posedge restick or negedge restick)
        if (stuck_word[15:14] == i) top.core.internal.memory.bank[i].ram.words[row] <= top.core.internal.memory.bank[i].ram.words[row] | stuck_mask;
    end
  endgenerate
`endif
endmodule
