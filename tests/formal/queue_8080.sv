// The 8080 port's queue: each entry that it takes comes out once, unchanged and in its turn, and it
// refuses none until it holds 254.
module queue_8080 (
    input wire clk,
    input wire rst
);
  `include "formal.svh"

  wire push = $anyseq, pop = $anyseq;
  wire [15:0] in = $anyseq;
  wire [8:0] watched = $anyconst;  // an entry, by its count modulo 512

  wire full, out_valid;
  wire [15:0] out;

  port_8080_fifo dut (.*);

  `INSIDE [7:0] \dut.ram.watched , \dut.head , \dut.tail ;
  `INSIDE [15:0] \dut.ram.word , \dut.head_entry ;
  `INSIDE \dut.head_ready ;

  reg [8:0] pushed, popped, held_before;
  reg [15:0] sent;
  reg [1:0] hidden_for;  // clocks for which it has held entries and shown none
  wire [8:0] held = pushed - popped, in_ram = held - out_valid;
  wire [8:0] head = popped + out_valid;

  always @(posedge clk) begin
    if (push && !full) pushed <= pushed + 9'd1;
    if (push && !full && pushed == watched) sent <= in;
    if (pop) popped <= popped + 9'd1;
    held_before <= held;
    hidden_for  <= held != 9'd0 && !out_valid ? hidden_for + 2'd1 : 2'd0;
    if (rst) {pushed, popped, held_before, hidden_for} <= 0;
  end

  always @* begin
    assume (\dut.ram.watched == watched[7:0]);
    if (pop) assume (out_valid);
  end

  always @* begin
    if (started) begin
      if (out_valid) nothing_invented : assert (held != 9'd0);
      if (out_valid && popped == watched) in_order : assert (out == sent);
      if (full) full_only_when_full : assert (held_before >= 9'd254);
      if (hidden_for == 2'd2) nothing_stuck : assert (out_valid);

      assert (in_ram <= (full ? 9'd255 : 9'd254));
      assert (\dut.tail == pushed[7:0] && \dut.head == head[7:0]);
      if (watched - head < in_ram) assert (\dut.ram.word == sent);
      if (\dut.head_ready ) assert (in_ram != 9'd0 && (head != watched || \dut.head_entry == sent));
    end
  end

  always @* if (started && !rst) cover (pop && popped == watched && watched == 9'd2 && held == 9'd3);
endmodule
