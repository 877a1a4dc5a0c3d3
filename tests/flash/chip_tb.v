// Runs `chip`, the Olimex's bitstream as icebox_vlog gives it back, with its SRAM and a host.
//
// Once the panel is on, it sends the bytes of packet.hex. It then prints each change of the panel's
// pins for 2 ms. wires.vh connects the chip's ports, which are single bits.
`timescale 1ns / 1ps

module chip_tb;
  reg clk_in = 1'b0, spi_sck = 1'b0, spi_mosi = 1'b0, spi_cs_n = 1'b1, recording = 1'b0;
  wire button_n = 1'b1;
  wire [1:0] mode_n = 2'b11;
  wire [17:0] sram_a;
  wire [15:0] sram_d, d;
  wire spi_miso, sram_cs_n, sram_oe_n, sram_we_n, cp, lp, flm, m, disp, bias;
  wire [2:0] faults;

  chip dut (
      `include "wires.vh"
  );
  async_sram sram (.a(sram_a), .d(sram_d), .cs_n(sram_cs_n), .oe_n(sram_oe_n), .we_n(sram_we_n), .faults(faults));

  always @(d, cp, lp, flm, m, recording)
    if (recording) $display("pins %0d %0d %0d %0d %0d %0d", $time, d, cp, lp, flm, m);

  integer file, word, position;
  initial begin
    @(posedge disp) spi_cs_n = 1'b0;
    file = $fopen("packet.hex", "r");
    while ($fscanf(file, "%h", word) == 1) begin
      for (position = 7; position >= 0; position = position - 1) begin
        spi_mosi = word[position];
        #17 spi_sck = 1'b1;
        #17 spi_sck = 1'b0;
      end
    end
    #17 spi_cs_n = 1'b1;
    #600000 recording = 1'b1;
    #2000000 $display("bias %b faults %b", bias, faults);
    $finish;
  end

  initial begin
    repeat (30) #1000000;
    $finish;
  end
endmodule

// The PLL, at the rate that the bitstream's own setting makes of the board's 100 MHz.
module SB_PLL40_CORE #(
    parameter FEEDBACK_PATH = "", DELAY_ADJUSTMENT_MODE_FEEDBACK = "", DELAY_ADJUSTMENT_MODE_RELATIVE = "",
    parameter PLLOUT_SELECT = "", SHIFTREG_DIV_MODE = 0, FDA_FEEDBACK = 0, FDA_RELATIVE = 0,
    parameter DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0, ENABLE_ICEGATE = 0, TEST_MODE = 0
) (
    input wire REFERENCECLK, EXTFEEDBACK, BYPASS, RESETB, LATCHINPUTVALUE, SDI, SCLK,
    input wire [7:0] DYNAMICDELAY,
    output wire PLLOUTCORE, SDO,
    output reg PLLOUTGLOBAL = 1'b0,
    output reg LOCK = 1'b0
);
  localparam real HALF_NS = 5.0 * (DIVR + 1) * (1 << DIVQ) / (DIVF + 1);
  always #(HALF_NS) PLLOUTGLOBAL = !PLLOUTGLOBAL;
  initial #1000 LOCK = RESETB && !BYPASS;
endmodule
