// Scan-out, from the memory controller to the panel's pins: fetch, FIFO, dots, timing.
// The raster sets the pace, and everything after the FIFO is a pipeline of fixed length.
`default_nettype none

module scan_out #(
    parameter integer ADDR_BITS = 16,
    parameter [0:0] DUAL = 1'b1,
    parameter [0:0] DITHER = 1'b0,
    parameter [0:0] TFT = 1'b0
) (
    input wire clk,
    input wire rst,
    input wire run,

    // Live registers; a passive core and a TFT core each leave some unused
    // verilator lint_off UNUSEDSIGNAL
    input wire [          7:0] cp_period,
    input wire [         19:0] line_clocks,
    input wire [          7:0] h_sync,
    input wire [          7:0] h_start,
    input wire [         11:0] h_end,
    input wire [          7:0] v_sync,
    input wire [          7:0] v_start,
    input wire [         10:0] v_end,
    input wire [         10:0] v_total,
    input wire [          7:0] m_lines,
    input wire [          1:0] bus_width,
    input wire                 dual,
    input wire                 reverse,
    input wire                 invert,
    input wire [          3:0] polarity,
    input wire [          2:0] depth,
    input wire                 planes,
    input wire                 dithered,
    input wire                 palette,
    input wire                 blank,
    input wire [          4:0] ring_last,
    input wire [          4:0] row_step,
    input wire [          4:0] tile_x_last,
    input wire [          4:0] tile_y_last,
    input wire [         11:0] pitch,
    input wire [ADDR_BITS-1:0] start,
    input wire [ADDR_BITS-1:0] stride,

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
    output wire        cp,
    output wire        lp,
    output wire        flm,
    output wire        m
);
  localparam integer WIDTH = TFT ? 18 : 16;

  wire slot_clock, line_sync, in_picture, dot, row_begin, last_row, row_end, full, dry, d_changed;
  wire [2:0] dot_index;
  wire [4:0] ring;
  wire [7:0] entry;
  wire [3:0] cursor_bit;
  wire [WIDTH-1:0] next_d;
  // verilator lint_off UNUSEDSIGNAL
  wire frame_sync, data_slot, first_line, keep_polarity;
  wire [31:0] words;
  // verilator lint_on UNUSEDSIGNAL

  reg  [3:0] last_bit;  // as late as the FIFO's words
  wire [2:0] last_dot = TFT ? 3'd2 : ~(3'b111 << bus_width);

  always @(posedge clk) last_bit <= cursor_bit;

  raster #(.TFT(TFT)) raster (
      .clk(clk), .run(run),
      .cp_period(cp_period), .line_clocks(line_clocks),
      .h_sync(h_sync), .h_start(h_start), .h_end(h_end),
      .v_sync(v_sync), .v_start(v_start), .v_end(v_end), .v_total(v_total), .last_dot(last_dot),
      .slot_clock(slot_clock), .line_sync(line_sync), .frame_sync(frame_sync),
      .data_slot(data_slot), .first_line(first_line), .in_picture(in_picture),
      .dot(dot), .dot_index(dot_index), .row_begin(row_begin), .last_row(last_row),
      .row_end(row_end), .frame_done(frame_done)
  );

  frame_gap gap (
      .clk(clk), .run(run),
      .frame_done(frame_done), .copying(copying), .ring_last(ring_last), .dry(dry),
      .hold(hold), .next_frame(next_frame), .ring(ring), .underrun(underrun),
      .keep_polarity(keep_polarity)
  );

  fetch #(.ADDR_BITS(ADDR_BITS)) fetch (
      .clk(clk), .rst(rst),
      .start(start), .stride(stride), .pitch(pitch), .dual(dual), .planes(planes && !TFT),
      .ring_last(ring_last), .row_step(row_step),
      .table_write(write_plane), .table_addr(table_addr[4:0]), .table_data(table_data[2:0]),
      .hold(hold), .ring(ring), .next_row(row_begin && !last_row), .full(full),
      .valid(fetch_valid), .ready(fetch_ready), .addr(fetch_addr),
      .clearing(clearing), .ends_line(fetch_ends_line)
  );

  scan_fifo #(.DUAL(DUAL)) fifo (
      .clk(clk), .flush(hold), .dual(dual),
      .word_valid(word_valid), .word(word), .full(full),
      .entry(entry), .upper(words[15:0]), .lower(words[31:16]), .dry(dry)
  );

  dot_cursor cursor (
      .clk(clk), .depth(depth), .dithered(dithered), .pitch(pitch[7:0]),
      .hold(hold), .row_begin(row_begin), .row_end(row_end),
      .step(dot && !(TFT && palette && dot_index != 3'd0)), .entry(entry), .last_bit(cursor_bit)
  );

  generate
    if (TFT) begin : tft
      tft_dots dots (
          .clk(clk), .depth(depth), .palette(palette), .blank(blank),
          .tile_x_last(tile_x_last), .tile_y_last(tile_y_last),
          .write_palette(write_palette), .write_tile(write_tile[0]), .write_level(write_level),
          .table_addr(table_addr), .table_data(table_data),
          .hold(hold), .ring(ring), .dot(dot), .row_end(row_end),
          .word(words[15:0]), .last_bit(last_bit), .pixel(next_d)
      );

      tft_pins pins (
          .clk(clk), .run(run), .polarity(polarity),
          .slot_clock(slot_clock), .line_sync(line_sync), .frame_sync(frame_sync),
          .data_slot(data_slot), .frame_done(frame_done), .frame_tick(frame_tick),
          .next_d(next_d), .d_changed(d_changed), .d(d), .pclk(cp), .hs(lp), .vs(flm), .de(m)
      );
    end else begin : passive
      passive_dots #(.DUAL(DUAL), .THREE_BITS(DITHER)) halves (
          .clk(clk), .last_dot(last_dot), .dual(dual), .reverse(reverse), .invert(invert),
          .depth(depth), .planes(planes), .blank(blank),
          .tile_x_last(tile_x_last), .tile_y_last(tile_y_last),
          .write_tile(write_tile), .write_level(write_level),
          .table_addr(table_addr), .table_data(table_data),
          .hold(hold), .ring(ring), .dot(dot), .row_end(row_end), .in_picture(in_picture),
          .words(words), .last_bit(last_bit), .d(next_d)
      );

      passive_pins pins (
          .clk(clk), .run(run), .m_lines(m_lines), .polarity(polarity),
          .slot_clock(slot_clock), .line_sync(line_sync), .first_line(first_line),
          .frame_done(frame_done), .keep_polarity(keep_polarity), .frame_tick(frame_tick),
          .next_d(next_d), .d_changed(d_changed), .d(d[15:0]), .cp(cp), .lp(lp), .flm(flm), .m(m)
      );
      assign d[17:16] = 2'b00;
    end
  endgenerate

  frame_crc #(.WIDTH(WIDTH)) checksum (
      .clk(clk), .take(d_changed && (TFT || in_picture)), .d(d[WIDTH-1:0]),
      .restart(next_frame || !run), .finish(next_frame), .ring(ring),
      .crc(crc), .phase(crc_phase)
  );
endmodule
