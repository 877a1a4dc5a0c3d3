// On read, each word is dithered by its own place, in single and dual scan; otherwise words pass.
`default_nettype none

module rgb_stage_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "spec.vh"

  reg on_read = 1'b1, dual, hold, valid = 1'b0, ends_line;
  reg [15:0] data;
  reg [8:0] wanted[0:255];
  wire word_valid;
  wire [15:0] word;
  wire [8:0] dots;
  integer halves, sent, got;

  rgb_stage dut (
      .clk(clk), .on_read(on_read), .dual(dual), .half_rows(2'd3), .hold(hold),
      .write_pixel(16'h8410), .write_x(2'd1), .write_y(2'd2), .dots(dots),
      .read_valid(valid), .read_ends_line(ends_line), .read_data(data),
      .word_valid(word_valid), .word(word)
  );

  always @(posedge clk) if (on_read && word_valid === 1'b1) begin
    check_equal({word[2:0], word[14:12], word[10:8]}, wanted[got], "R, G and B on the local bus");
    got = got + 1;
  end

  initial begin
    for (halves = 1; halves <= 2; halves = halves + 1) begin
      {dual, hold, got} = {halves == 2, 1'b1, 32'd0};
      step(4);
      hold = 1'b0;
      for (sent = 0; sent < 7 * 16 * halves; sent = sent + 1) begin
        data = pick(0, 65535);
        {valid, ends_line} = {1'b1, (sent + 1) % (16 * halves) == 0};
        wanted[sent] = dithered(data, sent / halves, sent / halves / 16 + 7 * (sent % halves));
        step(1);
        valid = 1'b0;
        step(pick(0, 1));
      end
      step(4);
      check_equal(got, sent, "words");
    end
    {on_read, valid} = 2'b01;
    step(3);
    check(word_valid && word == data && dots == dithered(16'h8410, 1, 2), "dither on write");
    pass;
  end
endmodule
