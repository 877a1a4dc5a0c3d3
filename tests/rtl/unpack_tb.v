// A random stream of bits, cut into dots of every depth: low byte first, top bits first.
`default_nettype none

module unpack_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg [0:191] stream;
  reg [15:0] word;
  reg [3:0] last_bit;
  wire [7:0] value;
  integer bits, x, last, i, wanted, earlier;

  unpack #(.THREE_BITS(1'b1)) dut (
      .clk(clk), .depth(bits[2:0] - 3'd1), .word(word), .last_bit(last_bit), .value(value)
  );

  initial begin
    for (bits = 1; bits <= 8; bits = bits < 4 ? bits + 1 : 2 * bits) begin
      for (i = 0; i < 192; i = i + 1) stream[i] = pick(0, 1);
      for (x = 0; x < 192 / bits; x = x + 1) begin
        last = (x + 1) * bits - 1;
        {word, last_bit} = {stream[last/16*16+8+:8], stream[last/16*16+:8], last[3:0]};
        {earlier, wanted} = {wanted, 32'd0};
        for (i = x * bits; i <= last; i = i + 1) wanted = 2 * wanted + stream[i];
        step(1);
        if (x > 0) check_equal(value, earlier, "the dot before");
        if (pick(0, 3) == 0) step(2);
      end
    end
    pass;
  end
endmodule
