// The whole passive core, on seeded random panels in every layout, against the manual: each dot
// on the pins, the line spacing, FLM, M, the frame CRC and the traffic on the local bus. Most slots
// and lines are the shortest that the manual allows, and the host writes meanwhile.
`default_nettype none

module core_passive_tb #(
    parameter integer LANES = 1, ROUNDS = 32
);
  `include "bench.vh"
  `include "spec.vh"
  `include "registers.vh"

  localparam integer PLANES = 0, ON_WRITE = 6, ON_READ = 7;  // the kinds between are packed

  wire clk, cp, lp, flm, m, disp, bias;
  wire [17:0] d;
  core_rig #(.LANES(LANES)) rig (.clk(clk), .d(d), .cp(cp), .lp(lp), .flm(flm), .m(m), .disp(disp), .bias(bias));

  integer kind, bits, bus_log, bus, halves, reverse, invert, slots, rows, lines, m_lines, scale;
  integer period, line_clocks, pitch, stride, start, ring_length, row_step, tile_w, tile_h, pixels;
  integer group, stored_dots, stored_rows;
  reg [7:0] image[0:4095];
  reg [15:0] rgb[0:1023];
  reg [2:0] order[0:31];
  reg [4:0] tile[0:1][0:3][0:7];
  reg [63:0] level[0:31];

  function integer field(input integer bit_addr, input integer width);
    reg [15:0] pair;
    begin
      pair  = {image[bit_addr/8], image[bit_addr/8+1]};
      field = (pair >> 16 - width - bit_addr % 8) % (1 << width);
    end
  endfunction

  function lit(input integer half, input integer x, input integer y, input integer ring);
    integer row, dot, value;
    begin
      row = half * stored_rows + y / scale;
      dot = x / scale;
      if (kind >= ON_WRITE) value = dithered(rgb[row*pixels+dot/3], dot / 3, row) >> 6 - 3 * (dot % 3) & 7;
      else value = field(8 * (start + row * pitch) + dot * bits, bits) >> (bits == 8 ? 3 : 0);
      if (kind == PLANES)
        lit = field(8 * (start + order[(ring+y*row_step)%ring_length] * stride + row * pitch) + dot, 1);
      else lit = level[value][tile[half][y%tile_h][x%tile_w]+ring];
    end
  endfunction

  // The glass
  reg watching = 1'b0;
  integer frame, line, slot, k, half, last_lp, m_changes;
  reg [15:0] wanted, crc, frame_crc;
  reg frame_m;

  always @(negedge cp) if (watching) begin
    wanted = 16'd0;
    for (half = 0; half < halves && line < rows; half = half + 1)
      for (k = 0; k < bus; k = k + 1)
        wanted[half*(bus==8?8 : 4)+(reverse?k : bus-1-k)] =
            lit(half, slot * bus + k, line, frame % ring_length) ^ invert[0];
    check_equal(d, wanted, "the data of a slot");
    check(!lp, "CP is idle under LP");
    if (line < rows) crc = crc16(crc, wanted, 16);
    slot = slot + 1;
    if (line == rows - 1 && slot == slots) {frame_crc, crc} = {crc, 16'hffff};
  end

  always @(negedge lp) if (watching) begin
    #1;
    if (last_lp != 0) begin
      check_equal($time - last_lp, 4 * line_clocks, "the line's length");
      check_equal(slot, slots, "the slots in a line");
      check_equal(flm, line == 0, "FLM");
      if (line == 0 && !(ring_length % 2 == 0 && frame % ring_length == 0)) frame_m = !frame_m;
      check_equal(m, frame_m ^ (m_lines != 0 && line / m_lines % 2), "M");
      line = (line + 1) % lines;
      if (line == 0) frame = frame + 1;
    end
    last_lp = $time;
    slot = 0;
  end

  task choose_panel;
    begin
      bits = kind <= 1 ? 1 : kind == 5 ? 8 : kind >= ON_WRITE ? 3 : kind;
      scale = kind < ON_WRITE && pick(0, 3) == 0 ? 2 : 1;
      bus_log = pick(0, LANES == 4 ? 4 : 3);
      bus = 1 << bus_log;
      {halves, reverse, invert} = {bus == 16 ? 32'd1 : pick(1, 2), pick(0, 1), pick(0, 1)};
      {slots, rows, m_lines} = {pick(1, 1 + 60 / bus), pick(2, 5), pick(0, 3)};
      lines = rows + pick(0, 1);
      group = halves == 2 && LANES > 1 ? LANES / 2 : LANES;
      period = pick(0, 3) == 0 ? (bus > 4 ? bus : 4) : 2;
      while (period * group < bus || halves * bus * (kind == ON_READ ? 16.0 / 3 : bits) / scale > 0.9 * 16 * period)
        period = period + 1;
      period = period + (pick(0, 3) == 0);
      line_clocks = (slots + 2) * period + 64 + (pick(0, 3) == 0) * pick(1, 9);
      rig.host.set(REG_CP_PERIOD, period);
      rig.host.set_wide(REG_LINE, 3, line_clocks);
      rig.host.set(REG_H_SYNC, 1);
      rig.host.set(REG_H_START, 2);
      rig.host.set_wide(REG_H_END, 2, slots + 2);
      rig.host.set_wide(REG_V_END, 2, rows);
      rig.host.set_wide(REG_V_TOTAL, 2, lines);
      rig.host.set(REG_M_LINES, m_lines);
      rig.host.set(REG_BUS, (bus == 16 ? 3 | 1 << BUS_SIXTEEN : bus_log) | halves - 1 << BUS_DUAL |
                   reverse << BUS_REVERSE | invert << BUS_INVERT);
    end
  endtask

  task choose_layout;
    begin
      {stored_dots, stored_rows} = {(slots * bus + scale - 32'd1) / scale, (rows + scale - 32'd1) / scale};
      pixels = (slots * bus + 47) / 48 * 16;
      pitch = kind == ON_READ ? 2 * pixels : kind == ON_WRITE ? pixels * 9 / 8 :
          (stored_dots * bits + 15) / 16 * 2 + 2 * pick(0, 1);
      stride = pitch * stored_rows * halves;
      start = kind == ON_WRITE ? 0 : stride * pick(0, 1);
      {ring_length, tile_w, tile_h} = {pick(1, 4), pick(1, 8), pick(1, 4)};
      row_step = pick(0, ring_length - 1);
      rig.host.set(REG_FORMAT, bits - 1 | (kind == PLANES) << FORMAT_PLANES |
                   (kind >= ON_WRITE ? kind - ON_WRITE + 1 : 0) << FORMAT_DITHER);
      rig.host.set(REG_RING_LAST, ring_length - 1);
      rig.host.set(REG_ROW_STEP, row_step);
      rig.host.set(REG_TILE_X_LAST, tile_w - 1);
      rig.host.set(REG_TILE_Y_LAST, tile_h - 1);
      rig.host.set(REG_BLOCKS, (halves == 1 ? 0 : kind == PLANES ? 9 : 2) | scale - 1 << BLOCKS_SCALE);
      rig.host.set_wide(REG_PITCH, 2, pitch);
      rig.host.set_wide(REG_START, 3, start);
      rig.host.set_wide(REG_STRIDE, 3, stride);
      rig.host.set(REG_WINDOW_PITCH, pixels / 16);
      rig.host.set_wide(REG_WINDOW_ROWS, 2, rows * halves);
      rig.commit;
    end
  endtask

  integer i, round;

  task fill_tables;
    begin
      for (i = 0; i < 32; i = i + 1) begin
        order[i] = pick(0, 7);
        rig.host.set(TABLE_PLANE + i, order[i]);
      end
      for (i = 0; i < 64; i = i + 1) begin
        tile[i/32][i/8%4][i%8] = pick(0, 31);
        rig.host.set((i < 32 ? TABLE_TILE_UPPER : TABLE_TILE_LOWER) + i % 32 / 8 * 32 + i % 8,
                     tile[i/32][i/8%4][i%8]);
      end
    end
  endtask

  task fill_picture;
    if (kind >= ON_WRITE) begin
      for (i = 0; i < 2 * pixels * rows * halves; i = i + 1) begin
        rgb[i/2][8*(i%2)+:8] = pick(0, 255);
        rig.host.store((kind == ON_WRITE ? 24'h800000 : start) + i, rgb[i/2][8*(i%2)+:8]);
      end
    end else begin
      for (i = start; i < start + stride * (kind == PLANES ? 8 : 1); i = i + 1) begin
        image[i] = pick(0, 255);
        rig.host.store(i, image[i]);
      end
    end
  endtask

  initial begin
    for (i = 0; i < 4096; i = i + 1) image[i] = 8'd0;
    rig.open_guards;
    for (i = 0; i < 2048; i = i + 1) check_equal(rig.memory.words[i], 0, "memory after boot");
    for (i = 0; i < 256; i = i + 1) begin
      level[i/8][8*(i%8)+:8] = pick(0, 255);
      rig.host.set(TABLE_LEVEL + i, level[i/8][8*(i%8)+:8]);
    end

    for (round = 0; round < ROUNDS; round = round + 1) begin
      kind = round % 8;
      rig.memory.stall_percent = round / 8 % 4 == 3 && kind < 4 ? 10 : 0;
      choose_panel;
      choose_layout;
      fill_tables;
      fill_picture;
      {frame, line, slot, last_lp, crc, frame_m, watching} = {128'd0, 16'hffff, 1'b0, 1'b1};
      rig.host.set(REG_POWER, 8'd1);
      rig.write_for_frames(4);
      check(disp && bias, "the panel is on");
      check_equal(rig.frame_bits, pitch / 2 * rows * halves * (kind == ON_READ ? 9 : 16), "traffic");
      rig.host.get(REG_CRC_LO);
      check_equal(rig.host.value, frame_crc[7:0], "CRC_LO");
      rig.host.get(REG_CRC_HI);
      check_equal(rig.host.value, frame_crc[15:8], "CRC_HI");
      rig.host.get(REG_CRC_PHASE);
      check_equal(rig.host.value, 3 % ring_length, "CRC_PHASE");

      // A commit takes the longest way between frames, and must not disturb a dot.
      rig.host.set(REG_CONTROL, 1 << CONTROL_COMMIT);
      rig.write_for_frames(2);
      rig.host.get(REG_UNDERRUNS);
      check_equal(rig.host.value, 0, "UNDERRUNS");
      watching = 1'b0;
      rig.power_off;
      check_equal({d, cp, lp, flm, m, disp, bias}, 0, "the pins when off");
    end

    // A starved FIFO is counted once a frame, and the picture comes back by itself.
    rig.host.set(REG_POWER, 8'd1);
    rig.wait_frames(3);
    rig.memory.stall_percent = 100;
    rig.wait_frames(3);
    rig.memory.stall_percent = 0;
    rig.wait_frames(3);
    rig.host.get(REG_UNDERRUNS);
    check_equal(rig.host.value, 3, "UNDERRUNS after three starved frames");
    check(disp, "the panel stays on");
    pass;
  end
endmodule
