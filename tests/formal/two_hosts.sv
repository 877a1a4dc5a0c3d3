// The switch between SPI and the second port: a request stays on the bus until it is done, only its
// own master hears of that, and a master that waits sees at most one request of the other go first.
module two_hosts (
    input wire clk,
    input wire rst
);
  `include "formal.svh"

  wire a_valid = $anyseq, b_valid = $anyseq, done = $anyseq, only_a = $anyseq;
  // Each request is its master's number, which shows whose is on the bus.
  wire a_request = 1'b0, b_request = 1'b1;
  wire a_done, b_done, valid, request;

  bus_switch dut (.*);

  reg a_waited, b_waited, bus_waited, request_before, a_passed, b_passed, idled;
  always @(posedge clk) begin
    a_waited <= a_valid && !a_done;
    b_waited <= b_valid && !b_done;
    bus_waited <= valid && !done;
    request_before <= request;
    a_passed <= a_valid && !a_done && (a_passed || b_done);
    b_passed <= b_valid && !b_done && !only_a && (b_passed || a_done);
    idled <= (a_valid || b_valid) && !valid && !only_a;
    if (rst) {a_waited, b_waited, bus_waited, a_passed, b_passed, idled} <= 0;
  end

  always @* begin
    if (a_waited) assume (a_valid);
    if (b_waited) assume (b_valid);
    if (done) assume (bus_waited);
  end

  always @* begin
    if (started) begin
      if (bus_waited) not_interrupted : assert (valid && request == request_before);
      own_answer : assert (a_done == (done && !request) && b_done == (done && request));
      if (valid) real_request : assert (request ? b_valid : a_valid);
      if (a_passed) a_is_next : assert (valid && request == a_request);
      if (b_passed) b_is_next : assert (valid && request == b_request);
      if (idled) not_left_idle : assert (valid);
    end
  end

  always @* begin
    if (started && !rst) begin
      cover (a_passed && a_done);
      cover (b_passed && b_done);
    end
  end
endmodule
