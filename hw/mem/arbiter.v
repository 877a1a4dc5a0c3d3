// Gives each memory cycle to scan-out or to the host.
//
// Scan-out has priority: a word is taken in each clock in which scan_valid and scan_ready are high,
// and scan_data_valid marks its data on the memory's read bus. The host gets the first gap; when it
// has waited eight cycles, one is made for it. A host write is done in the clock after it is taken,
// and a read with its data, which host_data_valid marks. A request outside the memory is made a
// read whose data is not marked.
`default_nettype none

module arbiter #(
    parameter integer ADDR_BITS = 16
) (
    input wire clk,
    input wire rst,

    // Scan-out
    input  wire                 scan_valid,
    output wire                 scan_ready,
    input  wire [ADDR_BITS-1:0] scan_addr,
    input  wire                 scan_clear,  // write zeros instead of reading
    input  wire                 scan_tag,    // comes back with the data
    output wire                 scan_data_valid,
    output wire                 scan_data_tag,

    // Host
    input  wire                 host_valid,
    input  wire                 host_write,
    input  wire                 host_inside,
    input  wire [ADDR_BITS-1:0] host_addr,
    input  wire [          1:0] host_sel,
    input  wire [         15:0] host_wdata,
    output reg                  host_done,
    output wire                 host_data_valid,

    // Memory
    output reg                  mem_valid,
    input  wire                 mem_ready,
    output reg                  mem_write,
    output reg  [ADDR_BITS-1:0] mem_addr,
    output reg  [          1:0] mem_sel,
    output reg  [         15:0] mem_wdata
);
  reg  [3:0] waited;
  reg        host_taken;
  // Who reads: bit 0 goes with the command, and bit 2 with its data.
  reg  [2:0] scan_reads, scan_tags, host_reads_inside;
  reg  [1:0] host_reads;

  wire       gap = waited[3];
  wire       scan_turn = scan_valid && !gap;
  wire       host_waits = host_valid && !host_taken;
  wire       host_turn = host_waits && !scan_turn;

  assign scan_ready      = mem_ready && !gap;
  assign scan_data_valid = scan_reads[2];
  assign scan_data_tag   = scan_tags[2];
  assign host_data_valid = host_reads_inside[2];

  always @(posedge clk) begin
    if (mem_ready) begin
      mem_valid            <= scan_turn || host_waits;
      mem_write            <= scan_turn ? scan_clear : host_write && host_inside;
      mem_addr             <= scan_turn ? scan_addr : host_addr;
      mem_sel              <= scan_turn ? 2'b11 : host_sel;
      mem_wdata            <= scan_clear ? 16'd0 : host_wdata;
      scan_reads[0]        <= scan_turn && !scan_clear;
      scan_tags[0]         <= scan_tag;
      host_reads[0]        <= host_turn && !host_write;
      host_reads_inside[0] <= host_turn && !host_write && host_inside;
      waited               <= host_waits && scan_turn ? waited + 4'd1 : 4'd0;
    end

    scan_reads[2:1]        <= {scan_reads[1], scan_reads[0] && mem_ready};
    scan_tags[2:1]         <= scan_tags[1:0];
    host_reads[1]          <= host_reads[0] && mem_ready;
    host_reads_inside[2:1] <= {host_reads_inside[1], host_reads_inside[0] && mem_ready};
    host_done              <= host_reads[1] || (host_turn && host_write && mem_ready);
    host_taken             <= (host_turn && mem_ready) || (host_taken && !host_done);

    if (rst) begin
      {mem_valid, host_done, host_taken, waited} <= 7'd0;
      {scan_reads, host_reads, host_reads_inside} <= 8'd0;
    end
  end
endmodule
