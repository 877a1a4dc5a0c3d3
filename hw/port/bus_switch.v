// Shares the host bus between two masters, a whole request at a time.
//
// The bus rests with master B, whose requests therefore pass with no delay. Master A gets it one
// clock after B is idle or done, and gives it back after each request, so neither can starve the
// other. While `only_a` is high, B waits.
`default_nettype none

module bus_switch #(
    parameter integer WIDTH = 1  // of everything that goes with a request
) (
    input wire clk,
    input wire rst,
    input wire only_a,

    input  wire             a_valid,
    input  wire [WIDTH-1:0] a_request,
    output wire             a_done,

    input  wire             b_valid,
    input  wire [WIDTH-1:0] b_request,
    output wire             b_done,

    output wire             valid,
    output wire [WIDTH-1:0] request,
    input  wire             done
);
  reg a_owns;

  assign valid   = a_owns ? a_valid : b_valid;
  assign request = a_owns ? a_request : b_request;
  assign a_done  = done && a_owns;
  assign b_done  = done && !a_owns;

  always @(posedge clk) begin
    if (rst) a_owns <= 1'b1;
    else if (a_owns) a_owns <= only_a || (a_valid && !done);
    else a_owns <= a_valid && (!b_valid || done);
  end
endmodule
