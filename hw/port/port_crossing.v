// Carries the host bus from a master's clock to the core's, a transfer at a time, with the reset and
// the interrupt. The clocks may have any ratio.
//
// `asked` changes once for each transfer, and `answered` follows it when the core is done. Only
// those two are synchronised. A request is steady from before `asked` changes until its answer, and
// read data from before `answered` changes until the next request, so each is sampled at rest.
//
// `rst` may rise and fall at any time. It resets both sides at once, so that neither is left with
// half a transfer, and each side's copy falls with its own clock.
`default_nettype none

// verilator lint_off SYNCASYNCNET
module port_crossing #(
    parameter integer WIDTH = 44  // of everything that goes with a request
) (
    input wire rst,

    // The master's side
    input  wire             bus_clk,
    output wire             bus_rst,
    input  wire             bus_valid,
    input  wire [WIDTH-1:0] bus_request,
    output reg              bus_done,
    output reg  [     15:0] bus_rdata,
    output wire             bus_irq,

    // The core's side
    input  wire             core_clk,
    output wire             core_rst,
    output reg              core_valid,
    output reg  [WIDTH-1:0] core_request,
    input  wire             core_done,
    input  wire [     15:0] core_rdata,
    input  wire             core_irq
);
  reg asked, waiting, answered, irq;
  reg [15:0] answer;
  (* async_reg = "true" *) reg [1:0] bus_resets, answered_sync, irq_sync, core_resets, asked_sync;

  wire arrives = waiting && answered_sync[1] == asked;
  wire asks = bus_valid && !waiting && !bus_done;
  wire starts = !core_valid && asked_sync[1] != answered;

  assign bus_rst  = bus_resets[1];
  assign core_rst = core_resets[1];
  assign bus_irq  = irq_sync[1];

  always @(posedge bus_clk or posedge rst) begin
    if (rst) bus_resets <= 2'b11;
    else bus_resets <= bus_resets << 1;
  end

  always @(posedge core_clk or posedge rst) begin
    if (rst) core_resets <= 2'b11;
    else core_resets <= core_resets << 1;
  end

  always @(posedge bus_clk or posedge bus_rst) begin
    if (bus_rst) begin
      {asked, waiting, bus_done, answered_sync, irq_sync} <= 7'd0;
    end else begin
      answered_sync <= {answered_sync[0], answered};
      irq_sync <= {irq_sync[0], irq};
      asked <= asked ^ asks;
      waiting <= asks || (waiting && !arrives);
      bus_done <= arrives;
    end
  end

  always @(posedge core_clk or posedge core_rst) begin
    if (core_rst) begin
      {answered, core_valid, asked_sync, irq} <= 5'd0;
    end else begin
      asked_sync <= {asked_sync[0], asked};
      irq <= core_irq;
      core_valid <= starts || (core_valid && !core_done);
      answered <= answered ^ core_done;
    end
  end

  always @(posedge bus_clk) if (arrives) bus_rdata <= answer;

  always @(posedge core_clk) begin
    if (starts) core_request <= bus_request;
    if (core_valid) answer <= core_rdata;
  end
endmodule
// verilator lint_on SYNCASYNCNET
