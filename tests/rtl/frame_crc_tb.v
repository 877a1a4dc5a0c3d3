// The published check value of CRC-16/CCITT-FALSE, kept until the next frame is finished.
`default_nettype none

module frame_crc_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg take = 1'b0, finish = 1'b0;
  reg [17:0] d;
  wire [15:0] crc;
  wire [4:0] phase;
  integer i;

  frame_crc #(.WIDTH(18)) dut (
      .clk(clk), .take(take), .d(d), .restart(rst || finish), .finish(finish), .ring(5'd21),
      .crc(crc), .phase(phase)
  );

  initial begin
    reset;
    repeat (2) begin
      for (i = 3; i >= 0; i = i - 1) begin
        {take, d} = 1 << 18 | "123456789" >> 18 * i & 18'h3ffff;
        step(1);
        take = 1'b0;
        step(i);
        check(crc == 16'h0000 || crc == 16'h29b1, "no half-made CRC shows");
      end
      finish = 1'b1;
      step(1);
      finish = 1'b0;
      check_equal({phase, crc}, {5'd21, 16'h29b1}, "the phase and the CRC");
    end
    pass;
  end
endmodule
