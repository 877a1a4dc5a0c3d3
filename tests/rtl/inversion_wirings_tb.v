// The detector as the iCEBreaker builds it, with straps alone or the EDID alone, at its real speed.
`timescale 1ns / 1ps
`default_nettype none

module inversion_wirings_tb;
  `include "bench.vh"

  localparam [2:0] STRAPS = 1, NO_EEPROM = 3, RESERVED = 6;

  reg clk = 1'b0, rst = 1'b1;
  always #(500.0 / 48) clk = !clk;

  reg [3:0] straps;
  wire straps_ready, edid_ready, scl_pull, sda_pull;
  wire [1:0] straps_pulls;
  wire [6:0] by_straps, by_edid;
  wire [7:0] edid_data;

  inversion_detector #(.EDID(1'b0)) straps_only (
      .clk(clk), .rst(rst), .straps(straps), .scl(1'b1), .sda(1'b1),
      .scl_pull(straps_pulls[0]), .sda_pull(straps_pulls[1]),
      .ready(straps_ready), .inversion(by_straps), .edid_addr(7'd0), .edid_data()
  );
  inversion_detector #(.STRAPS(1'b0)) edid_only (
      .clk(clk), .rst(rst), .straps(4'b0101), .scl(!scl_pull), .sda(!sda_pull),
      .scl_pull(scl_pull), .sda_pull(sda_pull),
      .ready(edid_ready), .inversion(by_edid), .edid_addr(7'd9), .edid_data(edid_data)
  );

  integer h, v;
  realtime rose;

  initial begin
    for (h = 0; h < 4; h = h + 1) begin
      for (v = 0; v < 4; v = v + 1) begin
        {rst, straps} <= {1'b1, h[1:0], v[1:0]};
        repeat (3) @(posedge clk);
        rst <= 1'b0;
        repeat (2) @(posedge clk);
        check(straps_ready && straps_pulls == 2'b00, "straps are ready at once");
        check_equal(by_straps, h == 3 || v == 3 ? {RESERVED, 4'd0} : {STRAPS, straps}, "the straps' scheme");
      end
    end

    repeat (3) @(negedge scl_pull) rose = $realtime;
    @(negedge scl_pull) check($realtime - rose >= 10000.0, "SCL is no faster than 100 kHz");
    wait (edid_ready) @(negedge clk) check_equal(by_edid, {NO_EEPROM, 4'd0}, "the result of an empty bus");
    check_equal(edid_data, 8'd0, "the copy of an absent EDID");
    pass;
  end

  initial #200000 check(1'b0, "an empty bus is given up within 200 us");
endmodule
