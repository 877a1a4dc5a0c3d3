// Bit planes from memory to pins: with the order 2,2,1,2,2,1,0, level 5 shows as 1101101.
`default_nettype none

module scan_out_tb;
  `include "bench.vh"
  `include "clock.vh"

  localparam [27:0] ORDER = 28'h2212210;

  reg run = 1'b0, write_plane = 1'b0, word_valid = 1'b0;
  reg [2:0] place;
  reg [15:0] word;
  reg [6:0] shown[0:7];  // the frames of the dots of levels 0 to 7
  wire valid, clearing, flm, underrun;
  wire [1:0] cp;
  wire [7:0] addr;
  wire [17:0] d;
  integer slot = 0, frames = 0, words = 0, k;

  scan_out #(.ADDR_BITS(8), .DUAL(1'b0)) dut (
      .clk(clk), .rst(rst), .run(run),
      .cp_period(8'd4), .line_clocks(20'd80), .h_sync(12'd1), .h_start(12'd2), .h_end(12'd4),
      .v_sync(11'd0), .v_start(11'd0), .v_end(11'd2), .v_total(11'd2), .m_lines(8'd0),
      .bus_width(2'd2), .sixteen(1'b0), .serial(1'b0), .scale(1'b0),
      .dual(1'b0), .reverse(1'b0), .invert(1'b0), .polarity(4'd0),
      .depth(3'd0), .planes(1'b1), .dithered(1'b0), .palette(1'b0), .blank(1'b0),
      .ring_last(5'd6), .row_step(5'd0), .tile_x_last(5'd0), .tile_y_last(5'd0),
      .pitch(12'd1), .start(8'd0), .stride(8'd16),
      .write_palette(1'b0), .write_plane(write_plane), .write_level(1'b0), .write_tile(2'b00),
      .table_addr({7'd0, place}), .table_data({4'd0, ORDER[24-4*place+:4]}),
      .frame_done(), .copying(1'b0), .hold(), .next_frame(), .frame_tick(), .underrun(underrun),
      .crc(), .crc_phase(), .fetch_valid(valid), .fetch_ready(1'b1), .fetch_addr(addr),
      .clearing(clearing), .fetch_ends_line(), .word_valid(word_valid), .word(word),
      .d(d), .cp(cp), .lp(), .flm(flm), .m()
  );

  // Dot x has level x, so plane i holds bit i of x.
  always @(posedge clk) if (run) begin
    word_valid <= valid;
    word <= addr[5:4] == 0 ? 16'h0055 : addr[5:4] == 1 ? 16'h0033 : 16'h000f;
    words = words + valid;
    check(!underrun, "no underrun");
  end

  always @(negedge cp[0]) if (run && flm) begin
    for (k = 0; k < 4; k = k + 1) shown[4*slot+k] = {shown[4*slot+k], d[3-k]};
    frames = frames + slot;
    slot   = 1 - slot;
  end

  initial begin
    reset;
    for (k = 0; k < 7; k = k + 1) begin
      {write_plane, place} = {1'b1, k[2:0]};
      step(1);
    end
    write_plane = 1'b0;
    while (clearing) step(1);
    step(2);
    run = 1'b1;
    wait (frames == 7);
    check_equal(shown[5], 7'b1101101, "level 5");
    check_equal({shown[0], shown[1], shown[2], shown[7]}, 28'b0000000_0000001_0010010_1111111, "others");
    check_equal(words, 7 * 2, "words read: one bit for each dot, in whole words");
    pass;
  end
endmodule
