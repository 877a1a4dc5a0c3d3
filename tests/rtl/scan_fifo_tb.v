// Words come back in order and split into halves; when it says full, and when dry.
`default_nettype none

module scan_fifo_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg dual, valid = 1'b0;
  reg [15:0] word;
  reg [7:0] entry;
  wire full, dry;
  wire [15:0] upper, lower;
  integer halves, sent, used;

  scan_fifo dut (
      .clk(clk), .flush(rst), .dual(dual), .word_valid(valid), .word(word), .full(full),
      .entries({2{entry}}), .words({lower, upper}), .dry(dry)
  );

  task push;
    begin
      {valid, word} = {1'b1, sent[15:0]};
      sent = sent + 1;
      step(1);
      valid = 1'b0;
    end
  endtask

  initial begin
    for (halves = 1; halves <= 2; halves = halves + 1) begin
      {dual, sent, entry} = {halves == 2, 32'd0, 8'hff};
      reset;
      step(2);
      check(!dry && !full, "it starts neither dry nor full");
      while (!full) push;
      check(sent >= 64 * halves && sent <= 64 * halves + 2, "it is full at 64 entries");
      for (used = 0; used < 400; used = used + 1) begin
        if (used < 300) repeat (halves) push;
        entry = used;
        step(1);
        check_equal(dry, used >= sent / halves, "dry");
        if (dry) check(!full, "a dry FIFO asks for more");
        else check_equal({upper, lower}, used * halves << 16 | used * halves + dual, "an entry");
      end
    end
    pass;
  end
endmodule
