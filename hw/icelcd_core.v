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
    parameter BOOT_FILE = "boot.hex"  // in simulation, +boot=FILE overrides it
) (
    input wire clk,  // 48 MHz
    input wire rst,  // may rise at any time; falls with clk
    input wire [1:0] mode_pins,

    // SPI host
    input  wire spi_sck,
    input  wire spi_cs_n,
    input  wire spi_mosi,
    output wire spi_miso,  // the pad drives it only while spi_cs_n is low

    // Second host
    input  wire        ext_valid,
    input  wire        ext_write,
    input  wire        ext_control,
    input  wire [23:0] ext_addr,
    input  wire [ 1:0] ext_sel,
    input  wire [15:0] ext_wdata,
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
    output wire        panel_cp,    // or PCLK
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
endmodule
