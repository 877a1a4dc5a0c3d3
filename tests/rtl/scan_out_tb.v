// Bit planes from memory to pins: with the order 2,2,1,2,2,1,0, level 5 shows as 1101101.
`default_nettype none

module scan_out_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "registers.vh"

  localparam [27:0] ORDER = 28'h2212210;

  reg run = 1'b0, write_plane = 1'b0, word_valid = 1'b0;
  reg [8*128-1:8*64] live = 0;
  reg [2:0] place;
  reg [15:0] word;
  reg [6:0] shown[0:7];  // the frames of the dots of levels 0 to 7
  wire valid, clearing, flm, underrun;
  wire [1:0] cp;
  wire [7:0] addr;
  wire [17:0] d;
  integer slot = 0, frames = 0, words = 0, k;

  scan_out #(.ADDR_BITS(8), .DUAL(1'b0)) dut (
      .clk(clk), .rst(rst), .run(run), .live(live),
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

  task set(input [6:0] number, input [7:0] value);
    live[8*number+:8] = value;
  endtask

  initial begin
    set(REG_CP_PERIOD, 4);
    set(REG_LINE, 80);
    set(REG_H_SYNC, 1);
    set(REG_H_START, 2);
    set(REG_H_END, 4);
    set(REG_V_END, 2);
    set(REG_V_TOTAL, 2);
    set(REG_BUS, 2 << BUS_WIDTH);
    set(REG_FORMAT, 1 << FORMAT_PLANES);
    set(REG_RING_LAST, 6);
    set(REG_PITCH, 2);
    set(REG_STRIDE, 32);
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
