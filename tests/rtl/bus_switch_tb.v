// Two eager masters take turns, each request reaches the slave whole, and only_a holds B off.
`default_nettype none

module bus_switch_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg only_a = 1'b1, a_valid = 1'b0, b_valid = 1'b0, done = 1'b0;
  reg [7:0] a_count = 0, b_count = 0;
  wire a_done, b_done, valid;
  wire [8:0] request;
  integer eagerness = 100;

  bus_switch #(.WIDTH(9)) dut (
      .clk(clk), .rst(rst), .only_a(only_a),
      .a_valid(a_valid), .a_request({1'b0, a_count}), .a_done(a_done),
      .b_valid(b_valid), .b_request({1'b1, b_count}), .b_done(b_done),
      .valid(valid), .request(request), .done(done)
  );

  reg [8:0] held;
  reg serving = 1'b0;
  always @(posedge clk) if (!rst) begin
    if (serving) check(valid && request == held, "a request stays until it is done");
    check_equal({b_done, a_done}, done ? 1 << request[8] : 0, "who is told done");
    {serving, held} <= {valid && !done, request};
    done <= valid && !done && pick(0, 1);
    if (!a_valid || a_done) a_valid <= pick(1, 100) <= eagerness;
    if (!b_valid || b_done) b_valid <= pick(1, 100) <= eagerness;
    a_count <= a_count + a_done;
    b_count <= b_count + b_done;
  end

  initial begin
    reset;
    step(60);
    check(a_count > 10 && b_count == 0, "only A is served");
    {only_a, a_count} = 0;
    step(300);
    check(a_count > 30 && a_count - b_count + 1 <= 2, "they take turns");
    eagerness = 30;
    step(500);
    pass;
  end
endmodule
