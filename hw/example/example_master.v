// Stands in for a CPU. It runs this program, which paints 16 more dots in each frame:
//
//     IRQ_ENABLE = 1
//     forever:
//         wait for the interrupt
//         IRQ_PENDING = 1
//         n = *counter                a variable in the memory beyond the picture
//         picture[n] = GREY_BARS
//         *counter = (n + 1) % 512
`default_nettype none

module example_master (
    input wire clk,
    input wire rst,
    input wire irq,

    // Wishbone; `cyc` is STB too
    output reg         cyc,
    output wire        we,
    output reg  [23:2] adr,
    output reg  [ 3:0] sel,
    output reg  [31:0] wdata,
    // verilator lint_off UNUSEDSIGNAL
    input  wire [31:0] rdata,
    // verilator lint_on UNUSEDSIGNAL
    input  wire        ack,
    input  wire        rty
);
  `include "registers.vh"

  localparam [23:0] REGISTERS = 24'hC00000, COUNTER = 24'h000FFC;
  // Two bits a dot, and the lowest byte is the leftmost: four dots each of black to white.
  localparam [31:0] GREY_BARS = 32'hFFAA5500;
  localparam [2:0] ENABLE = 3'd0, ACKNOWLEDGE = 3'd1, LOAD = 3'd2, PAINT = 3'd3, STORE = 3'd4;

  reg [2:0] step;
  reg [8:0] n;

  task write_one_to(input [6:0] number);
    {adr, sel, wdata} <= {REGISTERS[23:7], number[6:2], 4'b0001 << number[1:0], 32'h01010101};
  endtask

  assign we = step != LOAD;

  always @(posedge clk) begin
    case (step)
      ENABLE:      write_one_to(REG_IRQ_ENABLE);
      ACKNOWLEDGE: write_one_to(REG_IRQ_PENDING);
      PAINT:       {adr, sel, wdata} <= {13'd0, n, 4'b1111, GREY_BARS};
      default:     {adr, sel, wdata} <= {COUNTER[23:2], 4'b1111, 23'd0, n + 9'd1};
    endcase

    // After RTY it lets go of the bus for a clock, and makes the same access again.
    cyc <= cyc ? !ack && !rty : step != ACKNOWLEDGE || irq;
    if (ack) step <= step == STORE ? ACKNOWLEDGE : step + 3'd1;
    if (ack && step == LOAD) n <= rdata[8:0];

    if (rst) {cyc, step} <= {1'b0, ENABLE};
  end
endmodule
