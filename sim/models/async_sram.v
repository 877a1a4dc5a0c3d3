// A 16-bit asynchronous SRAM of the 10 ns grade, with its byte enables tied low.
//
// `faults` is sticky. Bit 0: both sides drove D. Bit 1: a read was too short, or a control pin was
// unknown. Bit 2: a write broke its timing, or had an unknown or moving address.
//
// With TIMED, which needs an event-driven simulator, D is unknown until the access time has passed,
// and async_sram_timing checks the limits. Without it there are no delays, and only the order of the edges
// is checked.
`timescale 1ns / 1ps
`default_nettype none

module async_sram #(
    parameter integer ADDR_BITS = 18,
    parameter [0:0] TIMED = 1'b0
) (
    input  wire [ADDR_BITS-1:0] a,
    inout  wire [         15:0] d,
    input  wire                 cs_n,
    input  wire                 oe_n,
    input  wire                 we_n,
    output wire [          2:0] faults
);
  reg [15:0] words[0:(1<<ADDR_BITS)-1];

  wire reading = !cs_n && !oe_n && we_n;
  wire writing = !cs_n && !we_n;

  reg started = 1'b0;  // an unknown `writing` settling to 0 at power-on is no write
  always @(posedge writing) if (writing === 1'b1) started <= 1'b1;
  always @(negedge writing) if (started) words[a] <= d;

  generate
    if (TIMED) begin : timed
`ifndef VERILATOR
      async_sram_timing #(.ADDR_BITS(ADDR_BITS)) timing (
          .a(a), .d(d), .cs_n(cs_n), .reading(reading), .writing(writing), .word(words[a]), .faults(faults)
      );
`endif
    end else begin : untimed
      reg contention = 1'b0, bad_write = 1'b0;
      reg [ADDR_BITS-1:0] write_address;

      assign d = reading ? words[a] : 16'bz;
      assign faults = {bad_write, 1'b0, contention};

      // With OE# low the part drives D up to the start of a write and again from its end. Without
      // delays, that cannot be told apart from a clash with the data being written.
      always @(posedge writing) write_address <= a;
      always @(negedge writing) begin
        if (write_address !== a && started) bad_write <= 1'b1;
        if (!oe_n && started) contention <= 1'b1;
      end
    end
  endgenerate
endmodule
