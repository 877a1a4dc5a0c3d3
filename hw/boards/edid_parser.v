// Checks an EDID as its bytes go by, and finds the inversion descriptor in it.
//
// The descriptor begins 00 00 00 0A 00 "icelcd" 01 CODE, in any of the four 18-byte slots from
// 0x36. The first one counts. Bytes are at least two clocks apart, and the results are ready one
// clock after the last.
`default_nettype none

module edid_parser (
    input wire clk,
    input wire rst,

    input wire       byte_valid,
    input wire [6:0] byte_index,
    input wire [7:0] byte_data,

    output wire      intact,  // the header and the checksum are right
    output reg       found,
    output reg [3:0] code     // h1 h0 v1 v0; the reserved 1111 if CODE has higher bits set
);
  localparam [6:0] FIRST_SLOT = 7'h36;
  localparam [4:0] CODE_PLACE = 5'd12, LAST_PLACE = 5'd17;

  reg [4:0] place;  // in a slot, as if they began at 0. The one at 0x7E never reaches its code
  reg in_slots, matching, header_good;
  reg [7:0] sum, signature, expected;
  reg same, judging, judging_header;  // a clock after the byte, when `place` has moved on

  assign intact = header_good && sum == 8'd0;

  wire header_end = place[2:0] == 3'd0 || place[2:0] == 3'd7;  // 00, six times FF, 00

  always @(*) begin
    case (place[3:0])
      4'd3: signature = 8'h0A;  // the tag, one of those left to manufacturers
      4'd5: signature = "i";
      4'd6, 4'd9: signature = "c";
      4'd7: signature = "e";
      4'd8: signature = "l";
      4'd10: signature = "d";
      4'd11: signature = 8'h01;  // the version
      default: signature = 8'h00;
    endcase
  end

  always @(posedge clk) begin
    expected       <= in_slots ? signature : {8{!header_end}};
    same           <= byte_data == expected;
    judging        <= byte_valid;
    judging_header <= byte_valid && byte_index[6:3] == 4'd0;

    if (judging_header && !same) header_good <= 1'b0;
    if (judging) matching <= (matching || place == 5'd1) && same && in_slots;

    if (byte_valid) begin
      sum   <= sum + byte_data;
      place <= place == LAST_PLACE ? 5'd0 : place + 1'b1;
      if (byte_index == FIRST_SLOT - 1'b1) in_slots <= 1'b1;
      if (place == CODE_PLACE && matching && !found) begin
        found <= 1'b1;
        code  <= byte_data[7:4] == 4'd0 ? byte_data[3:0] : 4'b1111;
      end
    end

    if (rst) begin
      {place, in_slots, found, sum, judging_header} <= 0;
      header_good <= 1'b1;
    end
  end
endmodule
