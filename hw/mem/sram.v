// A 16-bit asynchronous SRAM of 10 ns, behind the core's mem_* contract.
//
// Address, data and OE# pass through the pads' own registers, so their timing does not depend on
// placement. The pins move in steps of one clock, or of two with HALF_RATE. A read takes one step,
// and reads can follow each other in every step. The part's byte enables are tied low, so a write
// of one byte fetches the word first:
//
//   on the pins  | fetch | open  | drive |       | read  |
//   A            X the word's address            X next  X
//   OE#          \_______/-----------------------\_______/
//   WE#          ------------\_______/--------------------
//   D            ---< old >------< new   >----------< .. >
//   mem_ready    ________________________/----------------
//
// A write of both bytes starts at `open`. Nobody drives D for a clock or more on each side of
// `drive`. WE# moves half a step away from any change of A or D.
//
// With HALF_RATE a command starts one clock before it is taken, which keeps a read's data two
// clocks after that. So mem_ready is high only for that clock, and while there is no command.
`default_nettype none

module sram #(
    parameter integer ADDR_BITS = 18,
    parameter [0:0] HALF_RATE = 1'b0  // for clocks too fast for the part and the pads: over 54 MHz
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
  reg reading;
  reg started, halfway;
  wire early = HALF_RATE && halfway;  // the first clock of a step of two
  reg strobe = 1'b0;
  reg [ADDR_BITS-1:0] addr;
  reg [1:0] sel;
  reg [15:0] wdata;

  // A whole word needs no read, so it may follow another write with no turn of the bus.
  wire whole_write = mem_write && mem_sel == 2'b11;
  wire free = !early && !fetch && !open && (!drive || whole_write);
  wire start = mem_valid && free;
  assign mem_ready = HALF_RATE ? started || !mem_valid : free;

  wire [ADDR_BITS-1:0] next_addr = start ? mem_addr : addr;
  wire next_reading = early ? reading : start && !whole_write;
  wire next_drive = early ? drive : open;
  wire [15:0] merged = {sel[1] ? wdata[15:8] : mem_rdata[15:8], sel[0] ? wdata[7:0] : mem_rdata[7:0]};

  always @(posedge clk or posedge rst) begin
    if (rst) begin
      {started, halfway, fetch, open, drive} <= 5'd0;
    end else begin
      started <= start;
      halfway <= !early && (start || fetch || open);
      drive <= next_drive;
      if (!early) begin
        fetch <= start && mem_write && !whole_write;
        open  <= (start && whole_write) || fetch;
      end
    end
  end

  // The fetched word lasts for one clock, so a longer step must keep it.
  always @(posedge clk) begin
    reading <= next_reading;
    if (start) {addr, sel, wdata} <= {mem_addr, mem_sel, mem_wdata};
    else if (early && open) {sel, wdata} <= {2'b11, merged};
  end

  generate
    if (HALF_RATE) begin : after_a_clock
      always @(posedge clk) strobe <= open;
    end else begin : after_half_a_clock
      always @(negedge clk) strobe <= open;
    end
  endgenerate

  assign sram_cs_n = rst;
  assign sram_we_n = !strobe;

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
          .OUTPUT_ENABLE(next_drive),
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
      .D_OUT_0(!next_reading)
  );
  // verilator lint_on PINMISSING
endmodule
