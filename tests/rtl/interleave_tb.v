// Every address of small memories: upper halves on even words, lower on odd, the rest unchanged.
`default_nettype none

module interleave_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg valid = 1'b0, done = 1'b0, changing = 1'b0;
  reg [6:0] half, addr;
  reg [3:0] blocks;
  wire out_valid;
  wire [6:0] out_addr;
  integer i, round;

  interleave #(.ADDR_BITS(7)) dut (
      .clk(clk), .rst(rst), .changing(changing), .half_words(half), .blocks(blocks),
      .in_valid(valid), .in_addr(addr), .out_valid(out_valid), .out_addr(out_addr), .done(done)
  );

  initial begin
    reset;
    for (round = 0; round < 8; round = round + 1) begin
      half = round == 0 ? 64 : pick(1, 20);
      blocks = round == 0 ? 1 : pick(0, 64 / half > 15 ? 15 : 64 / half);
      changing = 1'b1;
      step(1);
      changing = 1'b0;
      for (i = 0; i < 128; i = i + 1) begin
        {valid, addr} = {1'b1, round[0] ? i[6:0] * 7'd37 : i[6:0]};
        while (!out_valid) step(1);
        step(pick(0, 3));
        check(out_valid, "the request stays until done");
        check_equal(out_addr, addr >= 2 * half * blocks ? addr :
                    addr / (2 * half) * 2 * half + 2 * (addr % half) + addr / half % 2, "the word");
        done = 1'b1;
        step(1);
        done = 1'b0;
      end
    end
    pass;
  end
endmodule
