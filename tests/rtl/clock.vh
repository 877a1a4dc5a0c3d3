// A clock and a reset, for benches that count in clocks. `step` returns just after an edge, when
// registers hold their new values and inputs may be changed.

reg clk = 1'b0, rst = 1'b1;
always #5 clk = !clk;

task step(input integer clocks);
  begin
    repeat (clocks) @(posedge clk);
    #1;
  end
endtask

task reset;
  begin
    rst = 1'b1;
    step(3);
    rst = 1'b0;
  end
endtask

initial begin
  #5_000_000;
  check(1'b0, "the bench ends in time");
end
