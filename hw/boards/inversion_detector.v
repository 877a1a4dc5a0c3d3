// Finds a TFT's inversion scheme after reset, from four strap pins or from the panel's EDID.
//
// `ready` rises once, and `inversion` (the INVERSION register) is steady from then until the next
// reset. Straps that hold a scheme win. Open ones read 11, which is reserved, and defer to the
// EDID. The EDID is read either way, so that the host can look at it. If neither gives a scheme,
// SOURCE says why and H and V are 0.
`default_nettype none

module inversion_detector #(
    parameter [0:0] STRAPS = 1'b1,
    parameter [0:0] EDID = 1'b1,
    parameter integer QUARTER = 120  // clocks in a quarter of SCL's period
) (
    input wire clk,
    input wire rst,

    input  wire [3:0] straps,    // h1 h0 v1 v0
    input  wire       scl,
    input  wire       sda,
    output wire       scl_pull,
    output wire       sda_pull,

    output reg        ready,
    output reg  [6:0] inversion,
    input  wire [6:0] edid_addr,
    output wire [7:0] edid_data   // one clock after edid_addr
);
  localparam [2:0] FROM_STRAPS = 3'd1, FROM_EDID = 3'd2, NO_EEPROM = 3'd3, DAMAGED = 3'd4,
                   STUCK_BUS = 3'd5, RESERVED = 3'd6, NO_DESCRIPTOR = 3'd7;

  function is_scheme(input [3:0] bits);
    is_scheme = bits[3:2] != 2'b11 && bits[1:0] != 2'b11;
  endfunction

  wire finished;
  wire [6:0] without_straps;

  generate
    if (EDID) begin : edid
      wire byte_valid, absent, stuck, intact, found;
      wire [6:0] byte_index;
      wire [7:0] byte_data;
      wire [3:0] code;

      edid_reader #(.QUARTER(QUARTER)) reader (
          .clk(clk), .rst(rst), .scl(scl), .sda(sda), .scl_pull(scl_pull), .sda_pull(sda_pull),
          .byte_valid(byte_valid), .byte_index(byte_index), .byte_data(byte_data),
          .finished(finished), .absent(absent), .stuck(stuck)
      );

      edid_parser parser (
          .clk(clk), .rst(rst), .byte_valid(byte_valid), .byte_index(byte_index), .byte_data(byte_data),
          .intact(intact), .found(found), .code(code)
      );

      // The core reads only after `ready`, so a read never meets a write.
      (* no_rw_check *) reg [7:0] block[0:127];
      reg [7:0] block_data;
      integer i;
      initial for (i = 0; i < 128; i = i + 1) block[i] = 8'd0;

      always @(posedge clk) begin
        if (byte_valid) block[byte_index] <= byte_data;
        block_data <= block[edid_addr];
      end

      assign edid_data = block_data;
      assign without_straps = stuck ? {STUCK_BUS, 4'd0}
          : absent ? {NO_EEPROM, 4'd0}
          : !intact ? {DAMAGED, 4'd0}
          : !found ? {NO_DESCRIPTOR, 4'd0}
          : !is_scheme(code) ? {RESERVED, 4'd0}
          : {FROM_EDID, code};
    end else begin : no_edid
      wire unused_inputs = &{scl, sda, edid_addr};
      assign {scl_pull, sda_pull, edid_data} = 0;
      assign finished = 1'b1;
      assign without_straps = {RESERVED, 4'd0};
    end
  endgenerate

  // The straps are wired, and the reset has given their pull-ups 15 us, so they need no synchroniser.
  always @(posedge clk) begin
    ready <= finished && !rst;
    if (!ready) inversion <= STRAPS && is_scheme(straps) ? {FROM_STRAPS, straps} : without_straps;
  end
endmodule
