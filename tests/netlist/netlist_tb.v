// Runs a synthesised top, named by the macro TOP, for test_netlist.py. Further macros, from the
// board's description, say which pins it has.
//
// Once the panel is on, it sends spi.hex and mcu.hex and prints what MISO returned. It then prints
// each change of the panel's pins for +frames frames, and last what the loss of lock does.
`timescale 1ns / 1ps
`default_nettype none

module netlist_tb;
  localparam real SCK_HALF = 500.0 / 15;

  // Yosys has no model of the PLL or the oscillator, so the bench drives their outputs. It waits
  // for the logic to settle, since the clock's first level is an edge too.
  reg clk = 1'b0, running = 1'b1, locked = 1'b0;
  always #10.417 clk = running && !clk;
`ifdef CLOCK_PIN
  wire button_n = 1'b1;
  initial #1 force dut.clock_source.PLLOUTGLOBAL = clk;
  initial force dut.clock_source.LOCK = locked;
`else
  wire button_n = locked;  // an oscillator has no lock to lose
  initial #1 force dut.clock_source.CLKHF = clk;
`endif

  reg sck = 1'b0, mosi = 1'b0, cs_n = 1'b1;
  reg [7:0] mcu_data = 8'd0;
  reg mcu_rs = 1'b0, mcu_wr_n;
  initial #1 mcu_wr_n = 1'b1;  // a clock too
  wire [7:0] mcu_d = mcu_data;
  wire miso;

`ifdef TFT
  tri1 scl, sda, disp_n;
  wire [5:0] r, g, b;
  wire pclk, hs, vs, de;
  wire disp = !disp_n, bias = 1'b0;
  wire frame_mark = vs;
  wire [21:0] pins = {r, g, b, pclk, hs, vs, de};
`else
  wire cp, lp, flm, m, disp, bias;
  tri0 [15:0] d;
  wire frame_mark = flm;
  wire [21:0] pins = {2'b00, d, cp, lp, flm, m};
`endif

  wire [2:0] sram_faults;
`ifdef SRAM_BITS
  wire [`SRAM_BITS-1:0] a;
  wire [15:0] sram_d;
  wire sram_cs_n, oe_n, we_n;
  async_sram #(.ADDR_BITS(`SRAM_BITS)) sram (
      .a(a), .d(sram_d), .cs_n(sram_cs_n), .oe_n(oe_n), .we_n(we_n), .faults(sram_faults)
  );
`else
  assign sram_faults = 3'b000;
`endif

  `TOP dut (
`ifdef TFT
      .r(r), .g(g), .b(b), .pclk(pclk), .hs(hs), .vs(vs), .de(de), .disp_n(disp_n),
`else
      .d(d[`DATA_LINES-1:0]), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias),
`endif
`ifdef STRAPS
      .straps(4'b1001),
`endif
`ifdef EDID
      .scl(scl), .sda(sda),
`endif
`ifdef MCU
      .mcu_d(mcu_d), .mcu_rs(mcu_rs), .mcu_wr_n(mcu_wr_n), .mcu_rd_n(1'b1), .mcu_cs_n(1'b0),
`endif
`ifdef MODE_PINS
      .mode_n(2'b11),
`endif
`ifdef CLOCK_PIN
      .clk_in(1'b0),
`endif
`ifdef SRAM_BITS
      .sram_a(a), .sram_d(sram_d), .sram_cs_n(sram_cs_n), .sram_oe_n(oe_n), .sram_we_n(we_n),
`endif
      .button_n(button_n), .spi_sck(sck), .spi_mosi(mosi), .spi_cs_n(cs_n), .spi_miso(miso)
  );

  integer file, word, position;

  // A word above 0xFF ends the transaction, and waits for the packet to run.
  task send_spi;
    begin
      file = $fopen("spi.hex", "r");
      while ($fscanf(file, "%h", word) == 1) begin
        cs_n = word > 8'hFF;
        if (cs_n) #40000;
        for (position = 7; position >= 0 && !cs_n; position = position - 1) begin
          mosi = word[position];
          #SCK_HALF $display("miso %b", miso);
          sck = 1'b1;
          #SCK_HALF sck = 1'b0;
        end
        #SCK_HALF;
      end
    end
  endtask

  // Each word is RS and a byte, written in a cycle of 100 ns.
  task send_mcu;
    begin
      file = $fopen("mcu.hex", "r");
      while ($fscanf(file, "%h", word) == 1) begin
        {mcu_wr_n, mcu_rs, mcu_data} = {1'b0, word[8:0]};
        #50 mcu_wr_n = 1'b1;
        #50;
      end
      #5000;
    end
  endtask

  reg recording = 1'b0;
  integer frames;
  always @(pins or recording) if (recording) $strobe("pins %0d %b", $time, pins);

  initial begin
    if (!$value$plusargs("frames=%d", frames)) $finish;
    #100 $display("before_lock %b%b", disp, bias);
    locked = 1'b1;
    wait (disp) send_spi;
    send_mcu;
    $display("idle_miso %b", miso);
    recording = 1'b1;
    repeat (frames) @(posedge frame_mark);
    #5000 {recording, running} = 2'b00;
    #100 $display("before_loss %b", disp);
    locked = 1'b0;
    #1 $display("after_loss %b%b", disp, bias);
    $display("sram_faults %b", sram_faults);
    $finish;
  end

  initial begin
    `include "shortcut.vh"
  end

  // An unknown value that reaches the control logic stops the boot.
  initial begin
    #3e6 $display("deadline passed");
    $finish;
  end
endmodule
