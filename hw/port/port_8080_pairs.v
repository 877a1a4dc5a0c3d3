// Joins the bytes of a burst into words, between the 8080 port's byte_port and the host bus. It
// halves the transfers, for a core whose interleave or memory is too slow for a byte every 100 ns.
//
// A write to an even byte of memory is done at once, and held. If the next access writes DATA, it
// is the odd byte, and both go out together. Any other access waits while the held byte goes out
// alone, at the address that byte_port still gives. The port reads whenever the bus pauses, so no
// byte stays here.
`default_nettype none

module port_8080_pairs (
    input wire clk,
    input wire rst,

    // The oldest access in the queue
    input  wire next_valid,
    input  wire next_writes_data,
    output wire next_waits,

    // From byte_port, whose address and space go straight to the host bus
    input  wire       byte_valid,
    input  wire       byte_write,
    input  wire [1:0] byte_sel,
    input  wire [7:0] byte_wdata,
    output wire       byte_done,

    // Host bus
    output wire        bus_valid,
    output wire        bus_write,
    output wire [ 1:0] bus_sel,
    output wire [15:0] bus_wdata,
    input  wire        bus_done
);
  reg held, flushing;
  reg writes_data;  // byte_port's request follows next_valid by a clock
  reg [7:0] even_byte;

  wire holds = byte_valid && writes_data && byte_sel[0];

  assign next_waits = held && !next_writes_data;
  assign byte_done  = holds || (bus_done && !flushing);
  assign bus_valid  = (byte_valid && !holds) || flushing;
  assign bus_write  = byte_write || held;
  assign bus_sel    = byte_sel | {1'b0, held};
  assign bus_wdata  = {byte_wdata, held ? even_byte : byte_wdata};

  always @(posedge clk) begin
    writes_data <= next_writes_data;
    if (!held) even_byte <= byte_wdata;
    held <= !rst && (holds || (held && !bus_done));
    flushing <= !rst && next_valid && next_waits && !bus_done;
  end
endmodule
