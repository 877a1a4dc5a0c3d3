// ADDR, DATA and TABLE: turns accesses to byte registers into requests on the host bus.
//
// The register side follows the host bus's rule: hold the request, with reg_valid high, until
// the clock in which reg_done is high. The bus request starts one clock after reg_valid. A write
// is done in the same clock as the bus's, and a read one clock later. reg_rdata is valid with
// reg_done. Each port has its own instance, and so its own address.
`default_nettype none

module byte_port (
    input wire clk,
    input wire rst,

    // Register side
    input  wire       reg_valid,
    input  wire       reg_write,
    input  wire       reg_step,    // ADDR steps after DATA or TABLE; low for a prefetch
    input  wire [6:0] reg_number,
    input  wire [7:0] reg_wdata,
    output wire       reg_done,
    output reg  [7:0] reg_rdata,

    // Host bus
    output reg         bus_valid,
    output wire        bus_write,
    output reg         bus_control,
    output reg  [23:0] bus_addr,
    output wire [ 1:0] bus_sel,
    output wire [15:0] bus_wdata,
    input  wire        bus_done,
    input  wire [15:0] bus_rdata
);
  `include "registers.vh"

  reg  [23:0] addr;
  reg         started;
  reg  [ 2:0] own;  // the request is for this byte of ADDR; high for one clock
  reg         late_done;
  reg  [ 2:0] change;  // these bytes of ADDR are loaded or count on
  reg         loading;

  wire        start = reg_valid && !started;
  wire        is_own = reg_number[6:2] == REG_ADDR[6:2] && reg_number[1:0] != REG_DATA[1:0];
  wire        through_addr = reg_number == REG_DATA || reg_number == REG_TABLE;
  wire        steps = start && reg_step && through_addr;
  wire [ 2:0] chosen = start && is_own ? 3'b001 << reg_number[1:0] : 3'b000;
  wire [ 2:0] carries = {&addr[15:0], &addr[7:0], 1'b1};

  // The addend matters only while counting. Written so, the load fits in the adder's own cells.
  function [7:0] changed(input [7:0] old);
    changed = loading ? reg_wdata : old + {{7{loading}}, 1'b1};
  endfunction

  assign bus_write = reg_write;
  assign bus_sel   = {bus_addr[0], !bus_addr[0]};
  assign bus_wdata = {2{reg_wdata}};
  assign reg_done  = late_done || (bus_done && reg_write);

  always @(posedge clk) begin
    if (reg_valid) begin
      started   <= !reg_done;
      bus_valid <= start ? !is_own : bus_valid && !bus_done;
      own       <= chosen;
      late_done <= own != 3'b000 || (bus_done && !reg_write);
      change    <= steps ? carries : reg_write ? chosen : 3'b000;
      loading   <= is_own;

      if (bus_valid) reg_rdata <= bus_addr[0] ? bus_rdata[15:8] : bus_rdata[7:0];
      else reg_rdata <= own[0] ? addr[7:0] : own[1] ? addr[15:8] : addr[23:16];
    end

    if (start) begin
      bus_addr    <= {addr[23:13], through_addr ? addr[12:0] : {6'd0, reg_number}};
      bus_control <= reg_number != REG_DATA;
    end

    if (change[0]) addr[7:0] <= changed(addr[7:0]);
    if (change[1]) addr[15:8] <= changed(addr[15:8]);
    if (change[2]) addr[23:16] <= changed(addr[23:16]);

    if (rst) begin
      addr <= 24'd0;
      {started, bus_valid, own, late_done, change} <= 9'd0;
    end
  end
endmodule
