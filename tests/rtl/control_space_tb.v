// Every address: what it reads, what it stores and which table it strobes; then the actions.
`default_nettype none

module control_space_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "registers.vh"

  wire valid, write, done, power_wanted, power_written, clear_fresh;
  wire [23:0] addr;
  wire [15:0] wdata;
  wire [7:0] rdata;
  wire [4:0] strobes;  // palette, plane, level, lower and upper tile
  reg [6:0] seen;
  wire [2:0] head_start;
  reg board_rst = 1'b0, booting = 1'b0, running = 1'b0, event_now = 1'b0;
  integer at, hz;
  real watchdog_ms;

  bus_driver host (
      .clk(clk), .valid(valid), .write(write), .control(), .addr(addr), .sel(), .wdata(wdata),
      .done(done), .rdata({2{rdata}})
  );

  control_space #(.TFT(1'b1), .FEATURES(8'h44), .ABILITIES(8'h13), .MEM_SIZE(8'd17), .BOARD(8'd3)) dut (
      .clk(clk), .rst(rst), .board_rst(board_rst), .booting(booting), .head_start(head_start),
      .valid(valid), .write(write), .addr(addr[12:0]), .wdata(wdata[7:0]), .done(done), .rdata(rdata),
      .version(8'd1), .mode(2'd2), .inversion(7'h25), .edid_data(8'hed), .power_state(3'd5),
      .fault(1'b1), .crc(16'hbeef), .crc_phase(5'd30), .frame_counted(event_now), .underrun(event_now),
      .power_wanted(power_wanted), .power_written(power_written), .clear_fresh(clear_fresh),
      .running(running), .frame_done(1'b0), .copying(), .load(), .load_index(), .load_data(),
      .write_palette(strobes[4]), .write_plane(strobes[3]), .write_level(strobes[2]),
      .write_tile(strobes[1:0])
  );

  always @(posedge clk) if (!rst) begin
    seen = seen | {power_written, clear_fresh, strobes};
    check(done || rdata == 8'd0, "read data is 0 unless done");
  end

  function in_range(input integer from, input integer size);
    in_range = at >= from && at < from + size;
  endfunction

  task expect_byte(input [12:0] where, input [7:0] value);
    begin
      host.get(where);
      check_equal({where, host.value}, {where, value}, "an address and its byte");
    end
  endtask

  task set(input [12:0] where, input [7:0] value, input [6:0] effects);
    begin
      seen = 7'd0;
      host.set(where, value);
      check_equal({where, seen}, {where, effects}, "an address and its effects");
    end
  endtask

  task expect_held(input held);
    begin
      host.get(REG_STATUS);
      check_equal(host.value[STATUS_HELD], held, "HELD");
      check(!power_wanted, "the panel is not asked for");
      host.set(REG_POWER, 8'h01);
      expect_byte(REG_POWER, !held);
    end
  endtask

  localparam [8*16-1:0] STATE = 128'h54_00_00_00_00_ef_be_1e_d0_1c_01_44_11_03_02_25;

  initial begin
    reset;
    for (at = 0; at < 8192; at = at + (at < 1024 ? 1 : 61))
      if (at != REG_CONTROL && at != REG_POWER)
        set(at, at % 251, {in_range(TABLE_PALETTE, 1024), in_range(TABLE_PLANE, 256),
                           in_range(TABLE_LEVEL, 256), in_range(TABLE_TILE_LOWER, 2048),
                           in_range(TABLE_TILE_UPPER, 1024) || in_range(TABLE_TILE, 1024)});
    for (at = 0; at < 8192; at = at + (at < 1024 ? 1 : 61))
      expect_byte(at, in_range(8, 16) ? STATE[8*(23-at)+:8] : in_range(TABLE_EDID, 128) ? 8'hed :
                  at == REG_ABILITIES ? 8'h13 : in_range(64, 448) || in_range(TABLE_PALETTE, 1024) ? at % 251 : 0);

    set(REG_CONTROL, 1 << CONTROL_COMMIT, 0);
    expect_byte(REG_STATUS, 8'h54 | 1 << STATUS_REFUSED);
    for (at = 0; at < TABLE_GUARD_MIN_SIZE; at = at + 1) begin
      host.set(TABLE_GUARD_MIN + at, 8'h00);
      host.set(TABLE_GUARD_MAX + at, 8'hff);
    end
    host.set_wide(TABLE_GUARD_MIN_HIGH, 2, 24'h0000);
    host.set_wide(TABLE_GUARD_MAX_HIGH, 2, 24'hffff);

    running = 1'b1;
    set(TABLE_GUARD_MIN, 8'h99, 0);
    set(TABLE_GUARD_MAX + 18, 8'h01, 0);
    expect_byte(TABLE_GUARD_MIN, 8'h00);
    expect_byte(TABLE_GUARD_MAX + 18, 8'hff);
    set(REG_CONTROL, 1 << CONTROL_COMMIT, 0);
    set(REG_FORMAT, 8'h01, 0);
    expect_byte(REG_STATUS, 8'h54 | 1 << STATUS_PENDING);
    set(REG_POWER_DECAY, 8'h01, 0);
    expect_byte(REG_STATUS, 8'h54 | 1 << STATUS_REFUSED);
    for (at = REG_H_HIGH; at <= REG_V_HIGH; at = at + 1) begin
      set(REG_CONTROL, 1 << CONTROL_COMMIT, 0);
      expect_byte(REG_STATUS, 8'h54 | 1 << STATUS_PENDING);
      set(at, 8'h01, 0);
      expect_byte(REG_STATUS, 8'h54 | 1 << STATUS_REFUSED);
    end

    set(REG_POWER, 8'h01, 7'h40);
    expect_byte(REG_POWER, 8'h01);
    check(power_wanted, "POWER asks for the panel");
    repeat (300) begin
      event_now <= 1'b1;
      step(1);
      event_now <= 1'b0;
      step(1);
    end
    set(REG_CONTROL, 1 << CONTROL_CLEAR_FRESH, 7'h20);
    expect_byte(REG_FRAME, 300 % 256);
    expect_byte(REG_UNDERRUNS, 255);
    set(REG_CONTROL, 1 << CONTROL_CLEAR_UNDERRUNS, 0);
    expect_byte(REG_UNDERRUNS, 0);

    // A hold outlasts a change of the mode pins, but not a reset of the board.
    set(REG_CONTROL, 1 << CONTROL_HOLD, 0);
    expect_held(1'b1);
    set(REG_CONTROL, 1 << CONTROL_CLEAR_UNDERRUNS, 0);
    reset;
    expect_held(1'b1);
    set(REG_CONTROL, 1 << CONTROL_RELEASE, 0);
    expect_held(1'b0);
    set(REG_CONTROL, 1 << CONTROL_HOLD, 0);
    step(1);
    board_rst = 1'b1;
    reset;
    board_rst = 1'b0;
    expect_held(1'b0);

    check_equal(8 - head_start << 20, 1 << 22, "the watchdog's clocks when no list gave the clock");
    for (hz = 8_400_000; hz < 134_000_000; hz = hz + 1_255_000) begin
      booting = 1'b1;
      for (at = 0; at < 4; at = at + 1) host.set(REG_CLOCK + at, hz >> 8 * at);
      booting = 1'b0;
      for (at = 0; at < 4; at = at + 1) host.set(REG_CLOCK + at, 8'h0f);
      for (at = 0; at < 4; at = at + 1) expect_byte(REG_CLOCK + at, hz >> 8 * at);
      watchdog_ms = (8 - head_start << 20) * 1000.0 / hz;
      check(watchdog_ms >= 62.5 && watchdog_ms <= 125, "the watchdog's time suits the clock");
    end
    pass;
  end
endmodule
