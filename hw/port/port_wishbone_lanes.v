// Carries out one access of 32 bits on the host bus, lowest address first: a transfer for each
// selected half word of memory, or for each selected byte of control space.
//
// The access is copied in every clock of `load`, which must be low while `busy`. `start`, in one
// of those clocks, runs it. When `busy` falls after a read, the selected bytes of `data` hold the
// result until the next `load`.
`default_nettype none

module port_wishbone_lanes (
    input wire clk,
    input wire rst,

    // The access
    input  wire        load,
    input  wire        start,
    input  wire        write,
    input  wire [23:2] addr,
    input  wire [ 3:0] sel,
    input  wire [31:0] wdata,
    output reg         busy,
    output reg  [23:2] taken_addr,
    output reg  [ 3:0] taken_sel,
    output reg  [31:0] data,

    // Host bus
    output wire        bus_valid,
    output reg         bus_write,
    output reg         bus_control,
    output wire [23:0] bus_addr,
    output wire [ 1:0] bus_sel,
    output wire [15:0] bus_wdata,
    input  wire        bus_done,
    input  wire [15:0] bus_rdata
);
  reg [1:0] lane;  // the first byte of this transfer
  reg [3:0] later;  // the bytes of the transfers after it

  // {lane, later} for the first transfer of these bytes.
  function [5:0] split(input control, input [3:0] bytes);
    if (!control) split = |bytes[1:0] ? {2'd0, bytes & 4'b1100} : {2'd2, 4'b0000};
    else if (bytes[0]) split = {2'd0, bytes & 4'b1110};
    else if (bytes[1]) split = {2'd1, bytes & 4'b1100};
    else if (bytes[2]) split = {2'd2, bytes & 4'b1000};
    else split = {2'd3, 4'b0000};
  endfunction

  wire in_control_space = &addr[23:22];
  wire [15:0] half = lane[1] ? data[31:16] : data[15:0];

  assign bus_valid = busy;
  assign bus_addr  = {taken_addr, lane};
  assign bus_sel   = lane[1] ? taken_sel[3:2] : taken_sel[1:0];
  assign bus_wdata = {half[15:8], lane[0] ? half[15:8] : half[7:0]};

  always @(posedge clk) begin
    if (load) begin
      bus_write <= write;
      bus_control <= in_control_space;
      taken_addr <= addr;
      taken_sel <= sel;
      {lane, later} <= split(in_control_space, sel);
    end else if (bus_done) begin
      {lane, later} <= split(bus_control, later);
    end

    if (rst) busy <= 1'b0;
    else if (start) busy <= |sel;
    else if (bus_done) busy <= |later;
  end

  // A byte follows bus_rdata until its transfer ends, which keeps bus_done out of the enables.
  wire [3:0] moving = bus_control ? 4'b0001 << lane : {{2{lane[1]}}, {2{!lane[1]}}};
  integer i;
  always @(posedge clk) begin
    for (i = 0; i < 4; i = i + 1) begin
      if (load) data[8*i+:8] <= wdata[8*i+:8];
      else if (busy && !bus_write && moving[i]) data[8*i+:8] <= bus_rdata[8*(i%2)+:8];
    end
  end
endmodule
