// The CRC-16/CCITT-FALSE of what left the data pins in a frame, for `icelcd verify`.
// `take` adds a word, top bit first. `finish` publishes the result, and `restart` begins anew.
`default_nettype none

module frame_crc #(
    parameter integer WIDTH = 16
) (
    input wire clk,

    input wire             take,
    input wire [WIDTH-1:0] d,
    input wire             restart,
    input wire             finish,
    input wire [      4:0] ring,

    output reg [15:0] crc = 16'd0,
    output reg [ 4:0] phase = 5'd0
);
  function [15:0] advanced(input [15:0] from, input [WIDTH-1:0] word);
    integer i;
    begin
      advanced = from;
      for (i = WIDTH - 1; i >= 0; i = i - 1)
        advanced = {advanced[14:0], 1'b0} ^ ({16{advanced[15] ^ word[i]}} & 16'h1021);
    end
  endfunction

  reg [15:0] running;

  always @(posedge clk) begin
    if (restart) running <= 16'hffff;
    else if (take) running <= advanced(running, d);
    if (finish) {crc, phase} <= {running, ring};
  end
endmodule
