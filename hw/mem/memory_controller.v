// Everything between the host bus, scan-out and the memory: the RGB565 window, the interleave, the
// arbiter, and the dither ahead of the local bus. Stages that a core is built without add no delay.
`default_nettype none

module memory_controller #(
    parameter integer ADDR_BITS = 16,
    parameter [0:0] DUAL = 1'b1,
    parameter [0:0] DITHER = 1'b0
) (
    input wire clk,
    input wire rst,

    // Live registers, of which a core without DUAL or DITHER uses few
    // verilator lint_off UNUSEDSIGNAL
    input wire                 changing,
    input wire                 dual,
    input wire [ADDR_BITS-1:0] half_words,
    input wire [          1:0] half_rows,
    input wire [          3:0] blocks,
    input wire                 dither_on_write,
    input wire                 dither_on_read,
    input wire [          7:0] window_pitch,
    input wire [         10:0] window_rows,
    input wire                 scan_hold,
    // verilator lint_on UNUSEDSIGNAL

    // Host bus
    input  wire        valid,
    input  wire        write,
    input  wire [23:1] addr,
    input  wire [ 1:0] sel,
    input  wire [15:0] wdata,
    output wire        done,
    output wire [15:0] rdata,  // 0 unless a read is done

    // Fetch, and the local bus back to scan-out
    input  wire                 scan_valid,
    output wire                 scan_ready,
    input  wire [ADDR_BITS-1:0] scan_addr,
    input  wire                 scan_clear,
    input  wire                 scan_ends_line,
    output wire                 word_valid,
    output wire [         15:0] word,

    // Memory
    output wire                 mem_valid,
    input  wire                 mem_ready,
    output wire                 mem_write,
    output wire [ADDR_BITS-1:0] mem_addr,
    output wire [          1:0] mem_sel,
    output wire [         15:0] mem_wdata,
    input  wire [         15:0] mem_rdata
);
  wire linear_valid, host_valid, host_write, host_inside, host_done, host_data_valid, read_valid;
  wire [ADDR_BITS-1:0] linear_addr, host_addr;
  wire [ 1:0] host_sel;
  wire [15:0] host_wdata;
  // verilator lint_off UNUSEDSIGNAL
  wire        read_ends_line;
  // verilator lint_on UNUSEDSIGNAL

  assign rdata = host_data_valid ? mem_rdata : 16'd0;

  generate
    if (DITHER) begin : with_dither
      wire [15:0] pixel;
      wire [1:0] x, y;
      wire [8:0] dots;

      rgb_window #(.ADDR_BITS(ADDR_BITS)) window (
          .clk(clk), .rst(rst),
          .enabled(dither_on_write), .changing(changing), .pitch(window_pitch), .rows(window_rows),
          .valid(valid), .write(write), .addr(addr), .sel(sel), .wdata(wdata), .done(done),
          .pixel(pixel), .x(x), .y(y), .dots(dots),
          .inner_valid(linear_valid), .inner_write(host_write), .inner_inside(host_inside),
          .inner_addr(linear_addr), .inner_sel(host_sel), .inner_wdata(host_wdata),
          .inner_done(host_done), .inner_rdata(mem_rdata)
      );

      rgb_stage stage (
          .clk(clk),
          .on_read(dither_on_read), .dual(dual), .half_rows(half_rows), .hold(scan_hold),
          .write_pixel(pixel), .write_x(x), .write_y(y), .dots(dots),
          .read_valid(read_valid), .read_ends_line(read_ends_line), .read_data(mem_rdata),
          .word_valid(word_valid), .word(word)
      );
    end else begin : without_dither
      assign {linear_valid, host_write, host_sel, host_wdata} = {valid, write, sel, wdata};
      assign {host_inside, linear_addr} = {addr[23:ADDR_BITS+1] == 0, addr[ADDR_BITS:1]};
      assign {done, word_valid, word} = {host_done, read_valid, mem_rdata};
    end

    if (DUAL) begin : with_dual
      interleave #(.ADDR_BITS(ADDR_BITS)) interleave (
          .clk(clk), .rst(rst),
          .changing(changing), .half_words(half_words), .blocks(blocks),
          .in_valid(linear_valid), .in_addr(linear_addr),
          .out_valid(host_valid), .out_addr(host_addr), .done(host_done)
      );
    end else begin : without_dual
      assign {host_valid, host_addr} = {linear_valid, linear_addr};
    end
  endgenerate

  arbiter #(.ADDR_BITS(ADDR_BITS)) arbiter (
      .clk(clk), .rst(rst),
      .scan_valid(scan_valid), .scan_ready(scan_ready), .scan_addr(scan_addr),
      .scan_clear(scan_clear), .scan_tag(scan_ends_line),
      .scan_data_valid(read_valid), .scan_data_tag(read_ends_line),
      .host_valid(host_valid), .host_write(host_write), .host_inside(host_inside),
      .host_addr(host_addr), .host_sel(host_sel), .host_wdata(host_wdata),
      .host_done(host_done), .host_data_valid(host_data_valid),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write),
      .mem_addr(mem_addr), .mem_sel(mem_sel), .mem_wdata(mem_wdata)
  );
endmodule
