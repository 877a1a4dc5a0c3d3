// Seeded positions, forwards and back, against division.
`default_nettype none

module span_finder_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg valid = 1'b0;
  reg [9:0] size, position;
  reg [4:0] limit;
  wire found, beyond;
  wire [4:0] index;
  wire [9:0] from_start, from_end;

  span_finder #(.WIDTH(10), .INDEX_BITS(5)) dut (
      .clk(clk), .forget(rst), .size(size), .limit(limit), .valid(valid), .position(position),
      .found(found), .beyond(beyond), .index(index), .from_start(from_start), .from_end(from_end)
  );

  initial begin
    repeat (20) begin
      size  = pick(1, 1 << pick(1, 9));
      limit = pick(0, 31);
      reset;
      repeat (20) begin
        position = pick(0, 1) ? pick(0, 1023) : size * pick(0, limit) - pick(0, 1);
        valid = 1'b1;
        while (!found) step(1);
        check_equal(beyond, position / size >= limit, "beyond");
        if (!beyond) begin
          check_equal(index, position / size, "the span");
          check_equal({from_start, from_end}, {position % size, position % size - size}, "the offsets");
        end
        step(3);
        check(found, "the same span again takes three clocks");
        step(1);
        valid = 1'b0;
      end
    end
    pass;
  end
endmodule
