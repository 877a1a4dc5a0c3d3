// The boot lists, and the order in which they run (docs/internals/link.md).
//
// After reset, once `ready` is high, `start` asks the list runner for the list at `page`: the one
// that `mode` picks, or on a TFT the inversion scheme's and then the panel's. `booting` is high
// until the last has run. `data` follows `addr` by one clock.
`default_nettype none

module boot_rom #(
    parameter [0:0] TFT = 1'b0,
    parameter BOOT_FILE = "boot.hex"
) (
    input wire clk,
    input wire rst,

    input  wire       ready,
    input  wire [1:0] mode,
    input  wire [6:0] inversion,
    output reg        booting,

    // List runner
    output reg         start,
    output wire [ 3:0] page,
    input  wire        busy,
    // verilator lint_off UNUSEDSIGNAL
    input  wire [11:0] addr,  // a passive core's ROM is half the size
    // verilator lint_on UNUSEDSIGNAL
    output reg  [ 7:0] data
);
  `include "registers.vh"

  localparam integer ADDR_BITS = TFT ? 12 : 11;
  localparam [3:0] FIRST_SCHEME_PAGE = 4'd6, FOUR_FRAME_PAGE = 4'd15;
  localparam [2:0] FROM_STRAPS = 3'd1, FROM_EDID = 3'd2;

  reg [7:0] rom[0:(1<<ADDR_BITS)-1];

`ifdef SYNTHESIS
  initial $readmemh(BOOT_FILE, rom);
`else
  // Yosys stops if the file is missing, but a simulator would only warn, and never finish the boot.
  reg [8*1024-1:0] boot_file;
  integer file, first_character;
  initial begin
    if (!$value$plusargs("boot=%s", boot_file)) $sformat(boot_file, "%0s", BOOT_FILE);
    file = $fopen(boot_file, "r");
    first_character = -1;
    if (file != 0) first_character = $fgetc(file);
    if (first_character < 0) begin
      $display("The boot ROM %0s is missing or empty. `icelcd boot-image` makes one.", boot_file);
`ifdef __ICARUS__
      $fatal;  // not Verilog-2005, but after $stop vvp can still report success
`endif
      $stop;
    end
    $fclose(file);
    $readmemh(boot_file, rom);
  end
`endif

  wire [2:0] source = inversion[INVERSION_SOURCE+:3];
  wire [3:0] h = {2'b00, inversion[INVERSION_H+:2]};
  wire [3:0] v = {2'b00, inversion[INVERSION_V+:2]};

  reg  [3:0] scheme_page;
  reg  [1:0] lists_left;  // one bit for each
  wire       idle = ready && !start && !busy;

  assign page = !booting ? 4'd0 : !TFT ? {1'b0, mode, 1'b0} : lists_left[1] ? scheme_page : 4'd0;

  always @(posedge clk) begin
    if (booting) begin
      data <= rom[addr[ADDR_BITS-1:0]];
      scheme_page <= source == FROM_STRAPS || source == FROM_EDID ?
          FIRST_SCHEME_PAGE + 4'd3 * h + v : FOUR_FRAME_PAGE;
      start <= idle && lists_left[0];
      booting <= !idle || lists_left[0];
      if (start) lists_left <= lists_left >> 1;
    end
    if (rst) begin
      booting    <= 1'b1;
      start      <= 1'b0;
      lists_left <= {TFT, 1'b1};
    end
  end
endmodule
