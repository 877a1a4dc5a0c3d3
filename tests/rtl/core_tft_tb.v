// The whole TFT core, on seeded random panels in every depth, against the manual: each pixel, the
// syncs and porches, PCLK's shape and the frame CRC. Most slots and gaps are the shortest that the
// manual allows, and the host writes meanwhile.
`default_nettype none

module core_tft_tb #(
    parameter integer ROUNDS = 40
);
  `include "bench.vh"
  `include "spec.vh"
  `include "registers.vh"

  wire clk, pclk, hs, vs, de, disp;
  wire [17:0] d;
  core_rig #(.TFT(1'b1), .BOOT_FILE("tests/rtl/empty_tft_boot.hex")) rig (
      .clk(clk), .d(d), .cp(pclk), .lp(hs), .flm(vs), .m(de), .disp(disp), .bias()
  );

  integer bits, width, height, h_sync, h_start, h_total, v_sync, v_start, v_total, period;
  integer pitch, ring_length, tile_w, tile_h, scale, colours, i, round;
  reg direct;
  reg [3:0] polarity;
  reg [7:0] image[0:1023];
  reg [7:0] palette[0:1023];
  reg [4:0] tile[0:1][0:3][0:3];
  reg [63:0] level[0:3];

  function [5:0] channel(input integer x, input integer y, input integer colour, input integer ring);
    reg [7:0] v;
    integer at;  // in bits
    begin
      at = y / scale * pitch * 8 + x / scale * (direct ? 24 : bits);
      if (direct) v = image[at/8+colour];
      else v = palette[4*((image[at/8]>>8-bits-at%8)%(1<<bits))+colour];
      channel = v[7:2] == 63 ? 63 : v[7:2] + level[v[1:0]][tile[v[1:0]==2][y%tile_h][x%tile_w]+ring];
    end
  endfunction

  // The glass counts slots from the first clock, and samples as the uninverted clock falls.
  reg watching = 1'b0;
  wire sample = pclk ^ polarity[POLARITY_CP];
  wire [2:0] syncs = {de, vs, hs} ^ polarity[3:1];
  integer slot, x, y, ring, rose_at;
  reg [17:0] wanted;
  reg [15:0] crc, frame_crc;
  reg active;

  always @(posedge sample) if (watching) rose_at = $time;

  always @(negedge sample) if (watching && rose_at != 0) begin
    check_equal($time - rose_at, period < 4 ? 2 * period : period / 2 * 4, "PCLK's first half");
    x = slot % h_total - h_start;
    y = slot / h_total % v_total - v_start;
    ring = slot / h_total / v_total % ring_length;
    active = x >= 0 && x < colours * width && y >= 0 && y < height;
    check_equal(syncs, {active, y + v_start < v_sync, x + h_start < h_sync}, "DE, VS and HS");
    if (!active) wanted = 0;
    else if (colours == 3) wanted = channel(x / 3, y, x % 3, ring) << 6;
    else wanted = {channel(x, y, 0, ring), channel(x, y, 1, ring), channel(x, y, 2, ring)};
    check_equal(d, wanted, "a pixel");
    if (active) crc = crc16(crc, wanted, 18);
    if (x == colours * width - 1 && y == height - 1) {frame_crc, crc} = {crc, 16'hffff};
    slot = slot + 1;
  end

  // A sync or a porch: as often as not, the shortest.
  function integer few(input integer least);
    few = least + pick(0, 1) * pick(1, 2);
  endfunction

  task choose_panel;
    begin
      {width, height, period} = {pick(15, 24), pick(1, 5), pick(0, 1) ? 32'd1 : pick(2, 5)};
      {scale, colours} = {pick(0, 2) == 0 ? 32'd2 : 32'd1, pick(0, 3) == 0 ? 32'd3 : 32'd1};
      while (direct && period * colours * scale < 3) period = period + 1;
      polarity = pick(0, 15);
      {h_sync, v_sync} = {round == 0 ? 32'd300 : few(0), round == 1 ? 32'd260 : few(0)};
      {h_start, v_start} = {h_sync + (round == 0 ? 32'd515 : few(0)), v_sync + (round == 1 ? 32'd259 : few(0))};
      if (round < 2) {period, height, colours} = {32'd1, 32'd2, 32'd1};
      h_total = h_start + colours * width + few(h_start == 0);
      v_total = v_start + height + few(v_start + height == 1);
      while (((v_total - height + 1) * h_total - colours * width) * period < 96)
        case (pick(0, 3))
          0: h_total = h_total + 1;
          1: {h_start, h_total} = {h_start + 32'd1, h_total + 32'd1};
          default: if (round % 4 == 0) h_total = h_total + 1; else v_total = v_total + 1;
        endcase
      pitch = ((width + scale - 1) / scale * bits * (direct ? 3 : 1) + 15) / 16 * 2;
      {ring_length, tile_w, tile_h} = {pick(1, 4), pick(1, 4), pick(1, 4)};
      rig.host.set(REG_CP_PERIOD, period);
      rig.host.set_wide(REG_LINE, 3, h_total * period);
      rig.host.set(REG_H_SYNC, h_sync);
      rig.host.set(REG_H_START, h_start);
      rig.host.set_wide(REG_H_END, 2, h_start + colours * width);
      rig.host.set(REG_H_HIGH, h_sync / 256 << H_HIGH_SYNC | h_start / 256 << H_HIGH_START);
      rig.host.set(REG_V_HIGH, v_sync / 256 << V_HIGH_SYNC | v_start / 256 << V_HIGH_START);
      rig.host.set(REG_BUS, (colours == 3) << BUS_SERIAL);
      rig.host.set(REG_BLOCKS, scale - 1 << BLOCKS_SCALE);
      rig.host.set(REG_V_SYNC, v_sync);
      rig.host.set(REG_V_START, v_start);
      rig.host.set_wide(REG_V_END, 2, v_start + height);
      rig.host.set_wide(REG_V_TOTAL, 2, v_total);
      rig.host.set(REG_POLARITY, polarity);
      rig.host.set(REG_FORMAT, bits - 1 | !direct << FORMAT_PALETTE);
      rig.host.set(REG_RING_LAST, ring_length - 1);
      rig.host.set(REG_TILE_X_LAST, tile_w - 1);
      rig.host.set(REG_TILE_Y_LAST, tile_h - 1);
      rig.host.set_wide(REG_PITCH, 2, pitch);
      rig.commit;
    end
  endtask

  initial begin
    rig.open_guards;
    for (i = 0; i < 1024; i = i + 1) begin
      palette[i] = i % 7 == 0 ? pick(250, 255) : pick(0, 255);
      rig.host.set(TABLE_PALETTE + i, palette[i]);
    end
    rig.host.get(TABLE_PALETTE + 1021);
    check_equal(rig.host.value, palette[1021], "the palette read back");
    for (i = 0; i < 32; i = i + 1) begin
      level[i/8][8*(i%8)+:8] = pick(0, 255);
      tile[i/16][i/4%4][i%4] = pick(0, 31);
      rig.host.set(TABLE_LEVEL + i, level[i/8][8*(i%8)+:8]);
      rig.host.set(TABLE_TILE + 512 * (i / 16) + i / 4 % 4 * 32 + i % 4, tile[i/16][i/4%4][i%4]);
    end

    for (round = 0; round < ROUNDS; round = round + 1) begin
      direct = round % 5 == 4;
      bits   = direct ? 8 : 1 << round % 5;
      choose_panel;
      for (i = 0; i < pitch * height; i = i + 1) begin
        image[i] = pick(0, 255);
        rig.host.store(i, image[i]);
      end
      rig.host.set(REG_POWER, 8'd1);
      repeat (4) @(posedge clk);
      {slot, rose_at, crc, watching} = {64'd0, 16'hffff, 1'b1};
      rig.write_for_frames(1);
      rig.host.set(REG_CONTROL, 1 << CONTROL_COMMIT);
      rig.write_for_frames(3);
      check(disp && slot > 3 * h_total * v_total, "the panel is on");
      rig.host.get(REG_CRC_LO);
      check_equal(rig.host.value, frame_crc[7:0], "CRC_LO");
      rig.host.get(REG_UNDERRUNS);
      check_equal(rig.host.value, 0, "UNDERRUNS");
      watching = 1'b0;
      rig.power_off;
      check_equal({d, pclk, hs, vs, de, disp}, 0, "the pins when off");
    end
    pass;
  end
endmodule
