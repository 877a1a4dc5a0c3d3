// Dither on write: takes RGB565 pixels written to the window at 0x800000, and stores nine bits each.
//
// Nine bits always lie in two neighbouring bytes, so a pixel is two reads, merges and writes on the
// inner bus. The dither needs the pixel's row, which a span_finder gets from its address. Every other
// request passes through, one clock late.
`default_nettype none

module rgb_window #(
    parameter integer ADDR_BITS = 16
) (
    input wire clk,
    input wire rst,

    input wire        enabled,
    input wire        changing,  // the next two are being changed
    input wire [ 7:0] pitch,     // in groups of 16 pixels
    input wire [10:0] rows,

    // Host bus
    input  wire        valid,
    input  wire        write,
    input  wire [23:1] addr,
    input  wire [ 1:0] sel,
    input  wire [15:0] wdata,
    output wire        done,

    // Dither
    output wire [15:0] pixel,
    output wire [ 1:0] x,
    output wire [ 1:0] y,
    input  wire [ 8:0] dots,

    // Inner bus
    output reg                  inner_valid,
    output reg                  inner_write,
    output reg                  inner_inside,
    output reg  [ADDR_BITS-1:0] inner_addr,
    output reg  [          1:0] inner_sel,
    output wire [         15:0] inner_wdata,
    input  wire                 inner_done,
    input  wire [         15:0] inner_rdata
);
  localparam integer GROUP_BITS = ADDR_BITS - 3 > 8 ? ADDR_BITS - 3 : 9;
  localparam [2:0] IDLE = 3'd0, PASS = 3'd1, SEEK = 3'd2, PREPARE = 3'd3, READ = 3'd4;
  localparam [2:0] MERGE = 3'd5, WRITE = 3'd6, FINISH = 3'd7;

  reg  [          2:0] state;
  reg                  second;  // of the pixel's two bytes
  reg                  settled;  // byte_addr has caught up with `second`
  reg  [          7:0] low_byte;
  reg  [          7:0] merged;
  reg  [          7:0] new_bits;
  reg  [ADDR_BITS+1:0] byte_addr;

  wire [  ADDR_BITS:0] number = addr[ADDR_BITS+1:1];  // of the pixel
  wire                 is_pixel = enabled && write && addr[23] && addr[22:ADDR_BITS+2] == 0;
  wire [          2:0] offset = number[2:0];  // 9 * number, modulo 8
  wire [          7:0] unrotated = {second ? dots[0] : dots[8], dots[7:1]};
  wire [          7:0] mask = second ? ~(8'h7f >> offset) : 8'hff >> offset;

  wire found, beyond;
  // verilator lint_off UNUSEDSIGNAL
  wire [10:0] row;
  wire [15:0] rotated = {2{unrotated}} >> offset;
  wire [22:0] group = {{22 - ADDR_BITS{1'b0}}, number} >> 4;
  // verilator lint_on UNUSEDSIGNAL

  // verilator lint_off PINCONNECTEMPTY
  span_finder #(.WIDTH(GROUP_BITS), .INDEX_BITS(11)) row_finder (
      .clk(clk), .forget(rst || changing), .size({{GROUP_BITS - 8{1'b0}}, pitch}), .limit(rows),
      .valid(state == SEEK), .position(group[GROUP_BITS-1:0]),
      .found(found), .beyond(beyond), .index(row), .from_start(), .from_end()
  );
  // verilator lint_on PINCONNECTEMPTY

  assign pixel       = {wdata[15:8], sel[0] ? wdata[7:0] : low_byte};
  assign x           = number[1:0];
  assign y           = row[1:0];
  assign inner_wdata = state == PASS ? wdata : {2{merged}};
  assign done        = state == FINISH || (state == PASS && inner_done);

  always @(posedge clk) begin
    if (valid) begin
      byte_addr <= {1'b0, number} + {4'd0, number[ADDR_BITS:3]} + {{ADDR_BITS + 1{1'b0}}, second};
      new_bits  <= rotated[7:0];
      settled   <= state == PREPARE;
      if (inner_done) inner_valid <= 1'b0;

      case (state)
        IDLE: begin
          inner_valid  <= !is_pixel;
          inner_write  <= write;
          inner_inside <= addr[23:ADDR_BITS+1] == 0;
          inner_addr   <= addr[ADDR_BITS:1];
          inner_sel    <= sel;
          second       <= 1'b0;
          state        <= !is_pixel ? PASS : sel[1] ? SEEK : FINISH;
        end
        PASS: if (inner_done) state <= IDLE;
        SEEK: if (found) state <= beyond ? FINISH : PREPARE;
        PREPARE: begin
          inner_valid  <= settled;
          inner_write  <= 1'b0;
          inner_inside <= !byte_addr[ADDR_BITS+1];
          inner_addr   <= byte_addr[ADDR_BITS:1];
          inner_sel    <= {byte_addr[0], !byte_addr[0]};
          if (settled) state <= READ;
        end
        READ: begin
          merged <= inner_sel[1] ? inner_rdata[15:8] : inner_rdata[7:0];
          if (inner_done) state <= MERGE;
        end
        MERGE: begin
          merged <= (new_bits & mask) | (merged & ~mask);
          {inner_valid, inner_write} <= 2'b11;
          state <= WRITE;
        end
        WRITE: if (inner_done) {second, state} <= {1'b1, second ? FINISH : PREPARE};
        default: begin
          if (!sel[1]) low_byte <= wdata[7:0];
          state <= IDLE;
        end
      endcase
    end
    if (rst) {state, inner_valid} <= {IDLE, 1'b0};
  end
endmodule
