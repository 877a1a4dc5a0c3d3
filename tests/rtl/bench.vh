// What every bench shares. Include it inside the bench's module.
// A failed check ends the run at once; only `pass` prints the line that make looks for.

reg [8*256-1:0] vcd_file;
initial begin
  if ($value$plusargs("vcd=%s", vcd_file)) begin
    $dumpfile(vcd_file);
    $dumpvars;
  end
end

task automatic check(input condition, input [8*80-1:0] what);
  if (condition !== 1'b1) begin
    $display("FAIL at %0t: %0s", $time, what);
    $finish;
  end
endtask

task automatic check_equal(input [31:0] got, input [31:0] wanted, input [8*80-1:0] what);
  if (got !== wanted) begin
    $display("FAIL at %0t: %0s is 0x%0h, not 0x%0h", $time, what, got, wanted);
    $finish;
  end
endtask

task pass;
  begin
    $display("PASS");
    $finish;
  end
endtask

integer bench_seed = 1;
function integer pick(input integer low, input integer high);
  pick = low + {$random(bench_seed)} % (high - low + 1);
endfunction
