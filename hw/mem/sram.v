// A 16-bit asynchronous SRAM of 10 ns, behind the core's mem_* contract.
//
// Address, data and OE# pass through the pads' own registers, so their timing does not depend on
// placement. A read takes one clock on the pins, and reads can follow each other in every clock.
// The part's byte enables are tied low, so a write of one byte fetches the word first:
//
//   on the pins  | fetch | open  | drive |       | read  |
//   A            X the word's address            X next  X
//   OE#          \_______/-----------------------\_______/
//   WE#          ------------\_______/--------------------
//   D            ---< old >------< new   >----------< .. >
//   mem_ready    ________________________/----------------
//
// A write of both bytes starts at `open`. A clock with nobody driving D lies on each side of
// `drive`. WE# moves on the falling edge, half a clock away from any change of A or D.
`default_nettype none

module sram #(
    parameter integer ADDR_BITS = 18,
    // verilator lint_off UNUSEDPARAM
    parameter [0:0] HALF_RATE = 1'b0
    // verilator lint_on UNUSEDPARAM
) (
    input wire clk,
    input wire rst,

    input  wire                 mem_valid,
    output wire                 mem_ready,
    input  wire                 mem_write,
    input  wire [ADDR_BITS-1:0] mem_addr,
    input  wire [          1:0] mem_sel,
    input  wire [         15:0] mem_wdata,
    output wire [         15:0] mem_rdata,

    output wire [ADDR_BITS-1:0] sram_a,
    inout  wire [         15:0] sram_d,
    output wire                 sram_cs_n,
    output wire                 sram_oe_n,
    output wire                 sram_we_n
);
  reg fetch, open, drive;  // the step of a write that is on the pins
  reg strobe = 1'b0;
  reg [ADDR_BITS-1:0] addr;
  reg [1:0] sel;
  reg [15:0] wdata;

  // A whole word needs no read, so it may follow another write with no turn of the bus.
  wire whole_write = mem_write && mem_sel == 2'b11;
  assign mem_ready = !fetch && !open && (!drive || whole_write);
  wire take = mem_valid && mem_ready;

  always @(posedge clk or posedge rst) begin
    if (rst) begin
      {fetch, open, drive} <= 3'b000;
    end else begin
      fetch <= take && mem_write && !whole_write;
      open  <= (take && whole_write) || fetch;
      drive <= open;
    end
  end

  always @(posedge clk) if (take) {addr, sel, wdata} <= {mem_addr, mem_sel, mem_wdata};
  always @(negedge clk) strobe <= open;

  assign sram_cs_n = rst;
  assign sram_we_n = !strobe;

  wire [ADDR_BITS-1:0] next_addr = take ? mem_addr : addr;
  wire next_oe_n = !take || whole_write;
  wire [15:0] merged = {sel[1] ? wdata[15:8] : mem_rdata[15:8], sel[0] ? wdata[7:0] : mem_rdata[7:0]};

  // verilator lint_off PINMISSING
  genvar i;
  generate
    for (i = 0; i < ADDR_BITS; i = i + 1) begin : address
      SB_IO #(
          .PIN_TYPE(6'b0101_01)  // registered output
      ) pad (
          .PACKAGE_PIN(sram_a[i]),
          .INPUT_CLK(clk),
          .OUTPUT_CLK(clk),
          .OUTPUT_ENABLE(1'b1),
          .D_OUT_0(next_addr[i])
      );
    end
    for (i = 0; i < 16; i = i + 1) begin : data
      SB_IO #(
          .PIN_TYPE(6'b1101_00)  // registered output, enable and input
      ) pad (
          .PACKAGE_PIN(sram_d[i]),
          .OUTPUT_CLK(clk),
          .OUTPUT_ENABLE(open),
          .D_OUT_0(merged[i]),
          .INPUT_CLK(clk),
          .D_IN_0(mem_rdata[i])
      );
    end
  endgenerate

  SB_IO #(
      .PIN_TYPE(6'b0101_01)
  ) oe_pad (
      .PACKAGE_PIN(sram_oe_n),
      .INPUT_CLK(clk),
      .OUTPUT_CLK(clk),
      .OUTPUT_ENABLE(1'b1),
      .D_OUT_0(next_oe_n)
  );
  // verilator lint_on PINMISSING
endmodule
