// The descriptor in each slot, each of its bytes wrong in turn, and a damaged header or sum.
`default_nettype none

module edid_parser_tb;
  `include "bench.vh"
  `include "clock.vh"

  localparam [95:0] SIGNATURE = {40'h0000000a00, "icelcd", 8'h01};

  reg valid = 1'b0;
  reg [6:0] index;
  reg [7:0] block[0:127], data;
  wire intact, found;
  wire [3:0] code;
  integer i, k;

  edid_parser dut (
      .clk(clk), .rst(rst), .byte_valid(valid), .byte_index(index), .byte_data(data),
      .intact(intact), .found(found), .code(code)
  );

  task fill;
    for (k = 0; k < 128; k = k + 1) block[k] = k > 7 ? pick(0, 255) : k % 7 == 0 ? 8'h00 : 8'hff;
  endtask

  task describe(input integer at, input [7:0] value);
    for (k = 0; k < 13; k = k + 1) block[at+k] = k < 12 ? SIGNATURE[88-8*k+:8] : value;
  endtask

  task parse(input [7:0] sum);
    begin
      block[127] = sum;
      for (k = 0; k < 127; k = k + 1) block[127] = block[127] - block[k];
      reset;
      for (k = 0; k < 128; k = k + 1) begin
        {valid, index, data} = {1'b1, k[6:0], block[k]};
        step(1);
        valid = 1'b0;
        step(1);
      end
    end
  endtask

  initial begin
    for (i = 0; i < 4; i = i + 1) begin
      fill;
      describe(108, 8'h0a);
      describe(54 + 18 * i, 8'h05 + i);
      parse(0);
      check_equal({intact, found, code}, 8'h35 + i, "the first descriptor");
    end
    for (i = 0; i < 12; i = i + 1) begin
      fill;
      describe(72, 8'h09);
      describe(36, 8'h09);  // not in a slot
      block[72+i] = block[72+i] ^ 1 << i % 8;
      block[i%8]  = block[i%8] ^ (i < 8);
      parse(i == 8);
      check_equal({intact, found}, i > 8 ? 2'b10 : 2'b00, "intact and found");
    end
    describe(90, 8'h19);
    parse(0);
    check_equal({found, code}, 5'h1f, "a code with high bits is reserved");
    pass;
  end
endmodule
