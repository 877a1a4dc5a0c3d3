// The clearing pass; then each address of seeded frames with stalls, and no row before it is allowed.
`default_nettype none

module fetch_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg hold = 1'b1, next_row = 1'b0, full = 1'b0, ready = 1'b1, dual, planes, scale, table_write = 1'b0;
  reg [7:0] start, stride;
  reg [4:0] ring, ring_last, row_step, table_addr;
  reg [2:0] order[0:31];
  reg [255:0] cleared = 0;
  wire valid, clearing, ends_line;
  wire [7:0] addr;
  integer pitch, row_words, words, row, line, i;

  fetch #(.ADDR_BITS(8)) dut (
      .clk(clk), .rst(rst), .start(start), .stride(stride), .pitch(pitch[11:0]), .dual(dual),
      .planes(planes), .scale(scale), .ring_last(ring_last), .row_step(row_step),
      .table_write(table_write), .table_addr(table_addr), .table_data(order[table_addr]),
      .hold(hold), .ring(ring), .next_row(next_row), .full(full),
      .valid(valid), .ready(ready), .addr(addr), .clearing(clearing), .ends_line(ends_line)
  );

  reg [7:0] wanted;
  always @(posedge clk) if (!rst) begin
    {ready, full} <= {pick(0, 3) != 0, pick(0, 5) == 0};
    check(!(valid && full), "it pauses while the FIFO is full");
    if (valid && ready && clearing) cleared[addr] <= 1'b1;
    if (valid && ready && !hold) begin
      line = words / row_words;
      wanted = start + (line >> scale) * row_words + words % row_words +
          planes * stride * order[(ring+line*row_step)%(ring_last+1)];
      check_equal({ends_line, addr}, {(words + 1) % row_words == 0, wanted}, "an address");
      words = words + 1;
    end
  end

  initial begin
    reset;
    while (clearing) step(1);
    check(&cleared, "every word is cleared");
    for (i = 0; i < 32; i = i + 1) begin
      order[i] = pick(0, 7);
      {table_write, table_addr} = {1'b1, i[4:0]};
      step(1);
    end
    table_write = 1'b0;

    repeat (60) begin
      {start, stride, dual, scale} = pick(0, 262143);
      planes = pick(0, 3) != 0;
      ring_last = pick(0, 31);
      ring = pick(0, ring_last);
      row_step = pick(0, ring_last);
      pitch = pick(1, 4);
      {row_words, words, hold} = {pitch << dual, 32'd0, 1'b1};
      step(2);
      hold = 1'b0;
      for (row = 1; row < 8; row = row + 2) begin
        step(90);
        check_equal(words, row * row_words, "words read");
        next_row = 1'b1;
        step(2);
        next_row = 1'b0;
      end
      hold = 1'b1;
    end
    pass;
  end
endmodule
