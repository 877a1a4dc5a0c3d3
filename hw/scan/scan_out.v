// Scan-out, from the memory controller to the panel's pins: fetch, FIFO, dots, timing.
// The raster sets the pace, and everything after the FIFO is a pipeline of fixed length.
`default_nettype none

module scan_out #(
    parameter integer ADDR_BITS = 16,
    parameter [0:0] DUAL = 1'b1,
    parameter [0:0] DITHER = 1'b0,
    parameter [0:0] TFT = 1'b0,
    parameter integer LANES = 1,
    parameter [0:0] DDR = 1'b0
) (
    input wire clk,
    input wire rst,
    input wire run,

    // A passive core and a TFT core each leave some of these unused.
    // verilator lint_off UNUSEDSIGNAL
    input wire [8*128-1:8*64] live,  // register n is at bit 8 n

    // Tables
    input wire       write_palette,
    input wire       write_plane,
    input wire       write_level,
    input wire [1:0] write_tile,
    input wire [9:0] table_addr,
    input wire [7:0] table_data,
    // verilator lint_on UNUSEDSIGNAL

    // Control
    output wire        frame_done,
    input  wire        copying,
    output wire        hold,
    output wire        next_frame,
    output wire        frame_tick,
    output wire        underrun,
    output wire [15:0] crc,
    output wire [ 4:0] crc_phase,

    // Memory controller
    output wire                 fetch_valid,
    input  wire                 fetch_ready,
    output wire [ADDR_BITS-1:0] fetch_addr,
    output wire                 clearing,
    output wire                 fetch_ends_line,
    input  wire                 word_valid,
    input  wire [         15:0] word,

    // Panel
    output wire [17:0] d,
    output wire [ 1:0] cp,  // in the second and the first half of the clock
    output wire        lp,
    output wire        flm,
    output wire        m
);
  `include "registers.vh"

  localparam integer WIDTH = TFT ? 18 : 16;
  localparam integer BUILT = LANES == 1 && DUAL ? 2 : LANES;  // dual scan needs a lane for each half
  localparam integer LATENCY = LANES == 1 ? 7 : 7 + LANES;

  // The registers that both kinds of panel use. Only a TFT has long syncs and porches.
  // verilator lint_off UNUSEDSIGNAL
  wire [ 7:0] h_high = TFT ? live[8*REG_H_HIGH+:8] : 8'd0, v_high = TFT ? live[8*REG_V_HIGH+:8] : 8'd0;
  wire [ 7:0] bus = live[8*REG_BUS+:8], format = live[8*REG_FORMAT+:8];
  // verilator lint_on UNUSEDSIGNAL
  wire [ 7:0] cp_period = live[8*REG_CP_PERIOD+:8];
  wire [11:0] h_sync = {h_high[H_HIGH_SYNC+:4], live[8*REG_H_SYNC+:8]};
  wire [11:0] h_start = {h_high[H_HIGH_START+:4], live[8*REG_H_START+:8]};
  wire [10:0] v_sync = {v_high[V_HIGH_SYNC+:3], live[8*REG_V_SYNC+:8]};
  wire [10:0] v_start = {v_high[V_HIGH_START+:3], live[8*REG_V_START+:8]};
  wire [ 3:0] polarity = live[8*REG_POLARITY+:4];
  wire [ 2:0] depth = format[FORMAT_DEPTH+:3];
  wire [ 4:0] ring_last = live[8*REG_RING_LAST+:5];
  wire [ 4:0] tile_x_last = live[8*REG_TILE_X_LAST+:5], tile_y_last = live[8*REG_TILE_Y_LAST+:5];
  wire [11:0] pitch = live[8*REG_PITCH+1+:12];  // in words
  wire dual = DUAL && bus[BUS_DUAL], planes = !TFT && format[FORMAT_PLANES];
  wire blank = format[FORMAT_BLANK], scale = live[8*REG_BLOCKS+BLOCKS_SCALE];

  wire new_line, new_slot, clock_high, at_sync_end, at_start, at_end, awake, sync_line, row_line, last_row;
  wire slot_clock, line_sync, step, row_begin, next_row, row_end, full, dry, d_changed;
  wire [4:0] ring;
  wire [WIDTH-1:0] next_d;
  // verilator lint_off UNUSEDSIGNAL
  wire keep_polarity;
  // verilator lint_on UNUSEDSIGNAL

  scan_counters #(.TFT(TFT)) counters (
      .clk(clk), .run(run),
      .cp_period(cp_period), .line_clocks(live[8*REG_LINE+:20]),
      .h_sync(h_sync), .h_start(h_start), .h_end(live[8*REG_H_END+:12]),
      .v_sync(v_sync), .v_start(v_start), .v_end(live[8*REG_V_END+:11]), .v_total(live[8*REG_V_TOTAL+:11]),
      .new_line(new_line), .new_slot(new_slot), .clock_high(clock_high),
      .at_sync_end(at_sync_end), .at_start(at_start), .at_end(at_end),
      .awake(awake), .sync_line(sync_line), .row_line(row_line), .last_row(last_row)
  );

  frame_gap gap (
      .clk(clk), .run(run),
      .frame_done(frame_done), .copying(copying), .ring_last(ring_last), .dry(dry),
      .hold(hold), .next_frame(next_frame), .ring(ring), .underrun(underrun),
      .keep_polarity(keep_polarity)
  );

  fetch #(.ADDR_BITS(ADDR_BITS)) fetch (
      .clk(clk), .rst(rst),
      .start(live[8*REG_START+1+:ADDR_BITS]), .stride(live[8*REG_STRIDE+1+:ADDR_BITS]), .pitch(pitch),
      .dual(dual), .planes(planes), .scale(scale), .ring_last(ring_last), .row_step(live[8*REG_ROW_STEP+:5]),
      .table_write(write_plane), .table_addr(table_addr[4:0]), .table_data(table_data[2:0]),
      .hold(hold), .ring(ring), .next_row(next_row), .full(full),
      .valid(fetch_valid), .ready(fetch_ready), .addr(fetch_addr),
      .clearing(clearing), .ends_line(fetch_ends_line)
  );

  generate
    if (TFT) begin : tft
      wire serial = bus[BUS_SERIAL], palette = format[FORMAT_PALETTE];
      wire slot_start, frame_sync, data_slot, pixel_shown, pixel_stored, row_open;

      tft_raster raster (
          .clk(clk), .run(run), .serial(serial), .scale(scale), .palette(palette),
          .new_line(new_line), .new_slot(new_slot), .clock_high(clock_high),
          .at_sync_end(at_sync_end), .at_start(at_start), .at_end(at_end),
          .awake(awake), .sync_line(sync_line), .row_line(row_line), .last_row(last_row),
          .slot_start(slot_start), .slot_clock(slot_clock), .line_sync(line_sync),
          .frame_sync(frame_sync), .data_slot(data_slot),
          .pixel_shown(pixel_shown), .pixel_stored(pixel_stored), .step(step), .row_open(row_open),
          .row_begin(row_begin), .next_row(next_row), .row_end(row_end), .frame_done(frame_done)
      );

      tft_dots dots (
          .clk(clk), .depth(depth), .palette(palette), .blank(blank),
          .tile_x_last(tile_x_last), .tile_y_last(tile_y_last), .pitch(pitch[7:0]),
          .write_palette(write_palette), .write_tile(write_tile[0]), .write_level(write_level),
          .table_addr(table_addr), .table_data(table_data),
          .hold(hold), .ring(ring), .pixel_shown(pixel_shown), .pixel_stored(pixel_stored), .step(step),
          .row_open(row_open), .row_begin(row_begin), .row_end(row_end),
          .word_valid(word_valid), .word(word), .full(full), .dry(dry), .pixel(next_d)
      );

      tft_pins #(.DDR(DDR)) pins (
          .clk(clk), .run(run), .cp_period(cp_period), .polarity(polarity), .serial(serial),
          .has_line_sync(h_sync != 12'd0), .has_frame_sync(v_sync != 11'd0),
          .slot_start(slot_start), .slot_clock(slot_clock), .line_sync(line_sync),
          .frame_sync(frame_sync), .data_slot(data_slot), .frame_done(frame_done), .frame_tick(frame_tick),
          .pixel(next_d), .d_changed(d_changed), .d(d), .pclk(cp), .hs(lp), .vs(flm), .de(m)
      );
    end else begin : passive
      wire dithered = DITHER && format[FORMAT_DITHER+1];
      wire [1:0] group;
      wire [2:0] last_step;
      wire [BUILT-1:0] dots;
      wire whole_cp;

      passive_raster raster (
          .clk(clk), .run(run), .last_step(last_step),
          .new_line(new_line), .new_slot(new_slot), .clock_high(clock_high),
          .at_sync_end(at_sync_end), .at_start(at_start), .at_end(at_end),
          .awake(awake), .row_line(row_line), .last_row(last_row),
          .slot_clock(slot_clock), .line_sync(line_sync), .step(step),
          .row_begin(row_begin), .next_row(next_row), .row_end(row_end), .frame_done(frame_done)
      );

      passive_lanes #(.LANES(LANES), .BUILT(BUILT)) lanes (
          .clk(clk), .group(group), .dual(dual), .invert(bus[BUS_INVERT]),
          .depth(depth), .planes(planes), .dithered(dithered), .blank(blank), .scale(scale),
          .tile_x_last(tile_x_last), .tile_y_last(tile_y_last), .pitch(pitch[7:0]),
          .write_tile(write_tile), .write_level(write_level),
          .table_addr(table_addr), .table_data(table_data),
          .hold(hold), .ring(ring), .new_line(new_line), .step(step), .row_begin(row_begin), .row_end(row_end),
          .word_valid(word_valid), .word(word), .full(full), .dry(dry), .dots(dots)
      );

      passive_slot #(.LANES(LANES), .BUILT(BUILT), .LATENCY(LATENCY)) slot (
          .clk(clk), .bus_width(bus[BUS_WIDTH+:2]), .sixteen(bus[BUS_SIXTEEN]), .dual(dual),
          .reverse(bus[BUS_REVERSE]), .group(group), .last_step(last_step),
          .step(step), .row_line(row_line), .dots(dots), .d(next_d)
      );

      passive_pins #(.LATENCY(LATENCY)) pins (
          .clk(clk), .run(run), .m_lines(live[8*REG_M_LINES+:8]), .polarity(polarity),
          .slot_clock(slot_clock), .line_sync(line_sync), .first_line(sync_line),
          .frame_done(frame_done), .keep_polarity(keep_polarity), .frame_tick(frame_tick),
          .next_d(next_d), .d_changed(d_changed), .d(d[15:0]), .cp(whole_cp), .lp(lp), .flm(flm), .m(m)
      );
      assign cp = {2{whole_cp}};
      assign d[17:16] = 2'b00;
    end
  endgenerate

  frame_crc #(.WIDTH(WIDTH)) checksum (
      .clk(clk), .take(d_changed && (TFT || row_line)), .d(d[WIDTH-1:0]),
      .restart(next_frame || !run), .finish(next_frame), .ring(ring),
      .crc(crc), .phase(crc_phase)
  );
endmodule
