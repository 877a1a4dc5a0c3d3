// IRQ_ENABLE and IRQ_PENDING. It listens on the host bus: the core completes accesses to these
// two registers but reads them as 0, and this adds their bit.
`default_nettype none

module frame_interrupt (
    input  wire clk,
    input  wire rst,
    input  wire frame_end,
    output wire irq,

    // Host bus
    input  wire        bus_write,
    input  wire        bus_control,
    input  wire [12:0] bus_addr,
    input  wire        bus_wdata,    // bit 0
    input  wire        bus_done,
    output wire        bus_rdata     // to be ORed into bit 0 of both halves
);
  `include "registers.vh"

  reg enabled, pending;
  // A request is steady for at least a clock before bus_done, so the decoding can be registered.
  reg at_enable, at_pending;

  wire written = bus_done && bus_write;

  assign irq = enabled && pending;
  assign bus_rdata = (at_enable && enabled) || (at_pending && pending);

  always @(posedge clk) begin
    at_enable  <= bus_control && bus_addr == {6'd0, REG_IRQ_ENABLE};
    at_pending <= bus_control && bus_addr == {6'd0, REG_IRQ_PENDING};

    if (rst) enabled <= 1'b0;
    else if (written && at_enable) enabled <= bus_wdata;

    // A frame that ends just as the one before is acknowledged is not lost.
    if (rst) pending <= 1'b0;
    else if (frame_end) pending <= 1'b1;
    else if (written && at_pending && bus_wdata) pending <= 1'b0;
  end
endmodule
