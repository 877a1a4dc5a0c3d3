// The host bus's slave for registers and tables (docs/registers.md).
//
// A request is taken in a clock in which `commit` does not hold the register RAM. The RAM is read
// or written in the next. In the clock after that, `done` is high together with any strobe, while
// `addr` and `wdata` are still steady. The upper tile's strobe comes a clock sooner, so that one RAM
// can hold both tiles.
`default_nettype none

module control_space #(
    parameter [0:0] TFT = 1'b0,
    parameter [7:0] FEATURES = 8'd0,
    parameter [7:0] ABILITIES = 8'd0,
    parameter [7:0] MEM_SIZE = 8'd0,
    parameter [7:0] BOARD = 8'd0
) (
    input wire clk,
    input wire rst,
    input wire board_rst,  // asynchronous; unlike `rst`, a change of the mode pins does not raise it
    input wire booting,

    // Host bus
    input  wire        valid,
    input  wire        write,
    input  wire [12:0] addr,
    input  wire [ 7:0] wdata,
    output reg         done,
    output reg  [ 7:0] rdata,  // 0 unless `done`

    // What the registers report
    input wire [ 7:0] version,
    input wire [ 1:0] mode,
    input wire [ 6:0] inversion,
    input wire [ 7:0] edid_data,
    input wire [ 2:0] power_state,
    input wire        fault,
    input wire [15:0] crc,
    input wire [ 4:0] crc_phase,
    input wire        frame_counted,
    input wire        underrun,

    // What they ask for
    output reg       power_wanted,
    output reg       power_written,
    output reg       clear_fresh,
    output reg [2:0] head_start,     // the watchdog's, in eighths, so that its time suits CLOCK

    // Commit
    input  wire       running,
    input  wire       frame_done,
    output wire       copying,
    output wire       load,
    output wire [5:0] load_index,
    output wire [7:0] load_data,

    // Tables in scan-out
    output reg       write_palette,
    output reg       write_plane,
    output reg       write_level,
    output reg [1:0] write_tile      // lower, upper
);
  `include "registers.vh"

  // The RAM holds CLOCK, the staged registers, the guards and the notes; and a copy of the palette,
  // so that reading it back never disturbs scan-out.
  localparam integer RAM_BITS = TFT ? 11 : 9;

  wire commit_busy, pending, refused;
  wire [7:0] commit_addr, ram_data;

  reg acting, writing, in_ram, in_state, in_identity, in_edid, in_guards, in_timing, in_abilities, in_clock;
  reg writable, commit_asked, counts_underrun, clear_underruns, hold_written, clock_written;
  reg held = 1'b0;
  reg [2:0] number;
  reg [7:0] frame, underruns, state_now, state_byte;

  wire take = valid && !acting && !done && !commit_busy;
  wire is_palette = TFT && addr[12:10] == TABLE_PALETTE[12:10];
  wire is_tile = addr[12] == TABLE_TILE[12];
  wire is_clock = addr[12:2] == {6'd0, REG_CLOCK[6:2]};
  wire is_plain_ram = (addr[12:9] == 4'd0 && addr[8:6] != 3'd0) || is_palette;
  wire is_high = TFT && (addr == {6'd0, REG_H_HIGH} || addr == {6'd0, REG_V_HIGH});
  wire is_timing = (addr[12:5] == {6'd0, REG_CP_PERIOD[6:5]} && addr[4:2] < REG_FORMAT[4:2]) || is_high;

  wire control_written = writing && in_state && number == REG_CONTROL[2:0];

  block_ram #(.ADDR_BITS(RAM_BITS), .WIDTH(8)) ram (
      .write_clk(clk), .write(writing && writable && !(in_guards && running)),
      .write_addr(addr[RAM_BITS-1:0]), .write_data(wdata),
      .read_clk(clk),
      .read_addr(commit_busy ? {{RAM_BITS - 8{1'b0}}, commit_addr} : addr[RAM_BITS-1:0]),
      .read_data(ram_data)
  );

  commit #(.TFT(TFT)) commit (
      .clk(clk), .rst(rst),
      .request(commit_asked), .timing_written(writing && in_timing),
      .pending(pending), .refused(refused),
      .running(running), .frame_done(frame_done), .copying(copying),
      .busy(commit_busy), .ram_addr(commit_addr), .ram_data(ram_data),
      .load(load), .load_index(load_index), .load_data(load_data)
  );

  // The state is picked as the request is taken, and the identity a clock later.
  always @* begin
    state_now = 8'd0;
    case ({REG_STATUS[6:3], addr[2:0]})
      REG_STATUS: begin
        state_now[STATUS_PENDING]  = pending;
        state_now[STATUS_REFUSED]  = refused;
        state_now[STATUS_FAULT]    = fault;
        state_now[STATUS_HELD]     = held;
        state_now[STATUS_POWER+:3] = power_state;
      end
      REG_POWER:     state_now[0] = power_wanted;
      REG_FRAME:     state_now = frame;
      REG_UNDERRUNS: state_now = underruns;
      REG_CRC_LO:    state_now = crc[7:0];
      REG_CRC_HI:    state_now = crc[15:8];
      REG_CRC_PHASE: state_now[4:0] = crc_phase;
      default:       ;
    endcase
  end

  wire [63:0] identity = {1'b0, inversion, 6'd0, mode, BOARD, MEM_SIZE, FEATURES, version, ID_VALUE};

  always @(posedge clk) begin
    if (valid || rst) begin
      acting        <= take && !rst;
      writing       <= take && write && !rst;
      done          <= acting && !rst;
      state_byte    <= state_now;
      number        <= addr[2:0];
      in_state      <= addr[12:3] == {6'd0, REG_STATUS[6:3]};
      in_identity   <= addr[12:3] == {6'd0, REG_ID[6:3]};
      in_ram        <= is_plain_ram || is_clock;
      writable      <= is_plain_ram || (is_clock && booting);
      in_abilities  <= addr == {6'd0, REG_ABILITIES};
      in_clock      <= is_clock;
      in_guards     <= addr[12:7] == TABLE_GUARD_MIN[12:7];
      in_timing     <= is_timing;
      in_edid       <= addr[12:7] == TABLE_EDID[12:7];
      write_palette <= writing && is_palette;
      write_plane   <= writing && addr[12:8] == TABLE_PLANE[12:8];
      write_level   <= writing && addr[12:8] == TABLE_LEVEL[12:8];
      write_tile    <= is_tile ? addr[11:10] & {writing, take && write} : 2'b00;

      power_written   <= writing && in_state && number == REG_POWER[2:0];
      commit_asked    <= control_written && wdata[CONTROL_COMMIT];
      clear_underruns <= control_written && wdata[CONTROL_CLEAR_UNDERRUNS];
      hold_written    <= control_written;
      clock_written   <= writing && in_clock && writable && number == REG_CLOCK_TOP[2:0];
      clear_fresh     <= control_written && wdata[CONTROL_CLEAR_FRESH];

      if (!acting) rdata <= 8'd0;
      else
        rdata <= {8{in_ram}} & ram_data | {8{in_state}} & state_byte | {8{in_edid}} & edid_data |
            {8{in_identity}} & identity[8*number+:8] | {8{in_abilities}} & ABILITIES;
    end

    if (power_written || held) power_wanted <= wdata[0] && !held;
    if (clock_written) head_start <= {wdata[3:2] == 2'd0, wdata[3:1] == 3'd0, wdata[3:0] == 4'd0};
    if (frame_counted) frame <= frame + 8'd1;
    counts_underrun <= underrun && underruns != 8'hff && !rst;
    if (counts_underrun) underruns <= underruns + 8'd1;
    if (clear_underruns) underruns <= 8'd0;
    if (rst) {head_start, power_wanted, frame, underruns} <= {3'd4, 17'd0};
  end

  always @(posedge clk or posedge board_rst) begin
    if (board_rst) held <= 1'b0;
    else if (hold_written) held <= wdata[CONTROL_HOLD] || (held && !wdata[CONTROL_RELEASE]);
  end
endmodule
