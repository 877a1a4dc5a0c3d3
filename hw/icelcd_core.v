// The whole controller, less its memory and pads. docs/architecture.md has the diagram.
//
// Host bus (ext_*): the master holds its request steady, with ext_valid high, until the one
// clock in which ext_done is high. Read data is valid in that clock only. In the next clock it
// lowers ext_valid or presents a new request. Memory is 16 bits wide: ext_sel[0] and data
// bits 7:0 are the even byte. Control space (ext_control) is one byte at ext_addr[12:0], written
// from bits 7:0 and read on both halves. Requests wait while the core boots.
//
// Memory (mem_*): a command is taken in a clock in which mem_valid and mem_ready are both high.
// A read's data is on mem_rdata exactly two clocks later. mem_sel picks the bytes of a write.
`default_nettype none

module icelcd_core #(
    parameter integer ADDR_BITS = 16,  // the memory has 2 ** ADDR_BITS words of 16 bits; 8 to 19
    parameter [0:0] DUAL = 1'b1,  // these are the bits of the FEATURES register
    parameter [0:0] DITHER = 1'b0,
    parameter [0:0] TFT = 1'b0,
    parameter [0:0] EXT_PORT = 1'b0,
    parameter [0:0] SLOW_MEMORY = 1'b0,
    parameter [0:0] STRAPS = 1'b0,
    parameter [0:0] EDID = 1'b0,
    parameter [7:0] BOARD = 8'd0,
    parameter BOOT_FILE = "boot.hex",  // in simulation, +boot=FILE overrides it
    parameter integer LANES = 1,  // passive: dots made in a clock; 1, 2 or 4
    parameter [0:0] HALF_RATE = 1'b0,  // the memory takes two clocks for a read
    parameter integer DDR = 0  // TFT: 1 gives panel_cp a second bit, for a DDR pad
) (
    input wire clk,  // the boot lists are made for its rate, and say it in CLOCK
    input wire rst,  // may rise at any time; falls with clk
    input wire [1:0] mode_pins,

    // SPI host
    input  wire spi_sck,
    input  wire spi_cs_n,
    input  wire spi_mosi,
    output wire spi_miso,  // the pad drives it only while spi_cs_n is low

    // Second host; unused without EXT_PORT
    // verilator lint_off UNUSEDSIGNAL
    input  wire        ext_valid,
    input  wire        ext_write,
    input  wire        ext_control,
    input  wire [23:0] ext_addr,
    input  wire [ 1:0] ext_sel,
    input  wire [15:0] ext_wdata,
    // verilator lint_on UNUSEDSIGNAL
    output wire        ext_done,
    output wire [15:0] ext_rdata,
    output wire        frame_irq,    // one clock, after each frame's last dot and any commit

    // Memory
    output wire                 mem_valid,
    input  wire                 mem_ready,
    output wire                 mem_write,
    output wire [ADDR_BITS-1:0] mem_addr,
    output wire [          1:0] mem_sel,
    output wire [         15:0] mem_wdata,
    input  wire [         15:0] mem_rdata,

    // TFT inversion detector; a TFT core boots once inversion_ready is high
    input  wire       inversion_ready,
    input  wire [6:0] inversion,        // the INVERSION register
    output wire [6:0] edid_addr,
    input  wire [7:0] edid_data,        // one clock after edid_addr

    // Panel
    output wire [17:0] panel_d,     // passive: D15 to D0 in 15:0. TFT: R, G, B
    output wire [DDR:0] panel_cp,   // or PCLK. Bit 1 is its level in the second half of the clock
    output wire        panel_lp,    // or HS
    output wire        panel_flm,   // or VS
    output wire        panel_m,     // or DE
    output wire        panel_disp,
    output wire        panel_bias,

    // Meters, for benches
    output wire       scan_request,  // the display wants the memory in this clock
    output wire [4:0] scan_bits,     // bits on the local bus in this clock: 0, 9 or 16
    output wire       underrun       // one clock for each frame in which the FIFO ran dry
);
  `include "registers.vh"

  localparam integer MEM_SIZE = ADDR_BITS + 1;
  localparam [7:0] FEATURES = {7'd0, DUAL} << FEATURES_DUAL | {7'd0, DITHER} << FEATURES_DITHER |
      {7'd0, TFT} << FEATURES_TFT | {7'd0, EXT_PORT} << FEATURES_EXT_PORT |
      {7'd0, SLOW_MEMORY} << FEATURES_SLOW_MEMORY | {7'd0, STRAPS} << FEATURES_STRAPS |
      {7'd0, EDID} << FEATURES_EDID;
  localparam [7:0] ABILITIES = 8'd1 << ABILITIES_EXTENDED | 8'd1 << ABILITIES_SCALE |
      {6'd0, LANES[2:1]} << ABILITIES_LANES | {7'd0, DDR[0]} << ABILITIES_DDR |
      {7'd0, HALF_RATE} << ABILITIES_HALF_RATE;

  // Verilog-2005 cannot print at elaboration, so the message is the name of a missing module.
  generate
    if (ADDR_BITS < 8 || ADDR_BITS > 19) begin : bad_size
      ADDR_BITS_must_be_8_to_19 stop ();
    end
    if (TFT && (DUAL || DITHER)) begin : bad_features
      a_TFT_core_has_no_DUAL_or_DITHER stop ();
    end
    if (LANES != 1 && (TFT || (LANES != 2 && LANES != 4))) begin : bad_lanes
      LANES_must_be_1_2_or_4_and_1_on_a_TFT stop ();
    end
    if (DDR != 0 && (DDR != 1 || !TFT)) begin : bad_ddr
      DDR_must_be_0_or_on_a_TFT_1 stop ();
    end
  endgenerate

  wire [7:0] version = VERSION_VALUE;
  wire [8*128-1:8*64] live;  // the committed registers: number n is at bit 8 n

  // Reset and power
  wire core_rst, mode_changed, running, power_wanted, power_written, fault, frame_tick;
  wire [1:0] mode;
  wire [2:0] power_state, head_start;

  mode_reset reset (
      .clk(clk), .rst_async(rst), .pins(mode_pins), .running(running),
      .rst(core_rst), .mode(mode), .changed(mode_changed)
  );

  power_sequencer power (
      .clk(clk), .rst(core_rst), .emergency(rst),
      .want_on(power_wanted && !mode_changed),
      .step_frames(live[8*REG_POWER_STEP+:8]), .decay_frames(live[8*REG_POWER_DECAY+:8]),
      .head_start(head_start), .clear_fault(power_written), .state(power_state), .fault(fault),
      .run(running), .frame_tick(frame_tick), .bias(panel_bias), .disp(panel_disp)
  );

  // The host bus
  wire booting, clearing, clear_fresh, serial_valid, serial_write, serial_control, serial_done;
  wire bus_valid, bus_write, bus_control, control_done, memory_done;
  wire [23:0] serial_addr, bus_addr;
  wire [1:0] serial_sel, bus_sel;
  wire [15:0] serial_wdata, bus_wdata, memory_rdata;
  wire [7:0] control_rdata;

  wire bus_done = control_done || memory_done;
  assign ext_rdata = memory_rdata | {2{control_rdata}};
  assign edid_addr = bus_addr[6:0];

  serial_host #(.TFT(TFT), .BOOT_FILE(BOOT_FILE)) serial (
      .clk(clk), .rst(core_rst),
      .sck(spi_sck), .cs_n(spi_cs_n), .mosi(spi_mosi), .miso(spi_miso),
      .boot_ready(!clearing && (inversion_ready || !TFT)), .mode(mode), .inversion(inversion),
      .booting(booting), .clear_fresh(clear_fresh),
      .bus_valid(serial_valid), .bus_write(serial_write), .bus_control(serial_control),
      .bus_addr(serial_addr), .bus_sel(serial_sel), .bus_wdata(serial_wdata),
      .bus_done(serial_done), .bus_rdata(ext_rdata)
  );

  wire [43:0] serial_request = {serial_write, serial_control, serial_addr, serial_sel, serial_wdata};
  wire [43:0] bus_request;
  assign {bus_write, bus_control, bus_addr, bus_sel, bus_wdata} = bus_request;

  generate
    if (EXT_PORT) begin : two_hosts
      bus_switch #(.WIDTH(44)) hosts (
          .clk(clk), .rst(core_rst), .only_a(booting),
          .a_valid(serial_valid), .a_request(serial_request), .a_done(serial_done),
          .b_valid(ext_valid), .b_request({ext_write, ext_control, ext_addr, ext_sel, ext_wdata}),
          .b_done(ext_done), .valid(bus_valid), .request(bus_request), .done(bus_done)
      );
    end else begin : one_host
      assign {bus_valid, bus_request} = {serial_valid, serial_request};
      assign {serial_done, ext_done} = {bus_done, 1'b0};
    end
  endgenerate

  // Registers
  wire frame_done, copying, load, write_palette, write_plane, write_level;
  wire [1:0] write_tile;
  wire [4:0] crc_phase;
  wire [5:0] load_index;
  wire [7:0] load_data;
  wire [15:0] crc;

  control_space #(
      .TFT(TFT), .FEATURES(FEATURES), .ABILITIES(ABILITIES), .MEM_SIZE(MEM_SIZE[7:0]), .BOARD(BOARD)
  ) control (
      .clk(clk), .rst(core_rst), .board_rst(rst), .booting(booting),
      .valid(bus_valid && bus_control), .write(bus_write), .addr(bus_addr[12:0]),
      .wdata(bus_wdata[7:0]), .done(control_done), .rdata(control_rdata),
      .version(version), .mode(mode), .inversion(inversion), .edid_data(edid_data),
      .power_state(power_state), .fault(fault), .crc(crc), .crc_phase(crc_phase),
      .frame_counted(frame_irq), .underrun(underrun),
      .power_wanted(power_wanted), .power_written(power_written), .clear_fresh(clear_fresh),
      .head_start(head_start), .running(running), .frame_done(frame_done), .copying(copying),
      .load(load), .load_index(load_index), .load_data(load_data),
      .write_palette(write_palette), .write_plane(write_plane), .write_level(write_level),
      .write_tile(write_tile)
  );

  live_registers registers (.clk(clk), .load(load), .load_index(load_index), .load_data(load_data), .live(live));

  // Memory and scan-out
  wire dither_on_read = DITHER && live[8*REG_FORMAT+FORMAT_DITHER+1];
  wire scan_hold, fetch_ready, fetch_ends_line, word_valid;
  wire [ADDR_BITS-1:0] fetch_addr;
  wire [15:0] word;
  // verilator lint_off UNUSEDSIGNAL
  wire [1:0] cp;
  // verilator lint_on UNUSEDSIGNAL

  assign panel_cp = cp[DDR:0];
  assign scan_bits = !word_valid ? 5'd0 : dither_on_read ? 5'd9 : 5'd16;

  memory_controller #(.ADDR_BITS(ADDR_BITS), .DUAL(DUAL), .DITHER(DITHER)) memory (
      .clk(clk), .rst(core_rst),
      .changing(copying), .scan_hold(scan_hold),
      .dual(DUAL && live[8*REG_BUS+BUS_DUAL]), .blocks(live[8*REG_BLOCKS+BLOCKS_COUNT+:4]),
      .half_words(live[8*REG_STRIDE+2+:ADDR_BITS]), .half_rows(live[8*REG_V_END+:2]),
      .dither_on_write(live[8*REG_FORMAT+FORMAT_DITHER]), .dither_on_read(dither_on_read),
      .window_pitch(live[8*REG_WINDOW_PITCH+:8]), .window_rows(live[8*REG_WINDOW_ROWS+:11]),
      .valid(bus_valid && !bus_control), .write(bus_write), .addr(bus_addr[23:1]), .sel(bus_sel),
      .wdata(bus_wdata), .done(memory_done), .rdata(memory_rdata),
      .scan_valid(scan_request), .scan_ready(fetch_ready), .scan_addr(fetch_addr),
      .scan_clear(clearing), .scan_ends_line(fetch_ends_line), .word_valid(word_valid), .word(word),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata)
  );

  scan_out #(
      .ADDR_BITS(ADDR_BITS), .DUAL(DUAL), .DITHER(DITHER), .TFT(TFT), .LANES(LANES), .DDR(DDR[0])
  ) scan (
      .clk(clk), .rst(core_rst), .run(running), .live(live),
      .write_palette(write_palette), .write_plane(write_plane), .write_level(write_level),
      .write_tile(write_tile), .table_addr(bus_addr[9:0]), .table_data(bus_wdata[7:0]),
      .frame_done(frame_done), .copying(copying), .hold(scan_hold), .next_frame(frame_irq),
      .frame_tick(frame_tick), .underrun(underrun), .crc(crc), .crc_phase(crc_phase),
      .fetch_valid(scan_request), .fetch_ready(fetch_ready), .fetch_addr(fetch_addr),
      .clearing(clearing), .fetch_ends_line(fetch_ends_line), .word_valid(word_valid), .word(word),
      .d(panel_d), .cp(cp), .lp(panel_lp), .flm(panel_flm), .m(panel_m)
  );
endmodule
