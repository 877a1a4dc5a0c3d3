// A master of the host bus, driven by tasks. Call them just after a rising edge of the clock.
`default_nettype none

module bus_driver (
    input  wire        clk,
    output reg         valid = 1'b0,
    output reg         write = 1'b0,
    output reg         control = 1'b0,
    output reg  [23:0] addr = 24'd0,
    output reg  [ 1:0] sel = 2'b00,
    output reg  [15:0] wdata = 16'd0,
    input  wire        done,
    input  wire [15:0] rdata
);
  reg [15:0] word;  // what the last access read
  reg [7:0] value;
  integer clocks;  // from the request to its `done`

  task access(input is_write, input is_control, input [23:0] at, input [1:0] bytes, input [15:0] data);
    begin
      {valid, write, control, addr, sel, wdata} <= {1'b1, is_write, is_control, at, bytes, data};
      clocks = 0;
      @(posedge clk);
      while (done !== 1'b1) @(posedge clk) clocks = clocks + 1;
      word  = rdata;
      value = at[0] ? rdata[15:8] : rdata[7:0];
      valid <= 1'b0;
    end
  endtask

  task set(input [12:0] at, input [7:0] data);
    access(1'b1, 1'b1, {11'd0, at}, 2'b01, {2{data}});
  endtask

  task set_wide(input [12:0] at, input integer bytes, input [23:0] data);
    integer i;
    for (i = 0; i < bytes; i = i + 1) set(at + i, data[8*i+:8]);
  endtask

  task get(input [12:0] at);
    access(1'b0, 1'b1, {11'd0, at}, 2'b01, 16'd0);
  endtask

  task store(input [23:0] at, input [7:0] data);
    access(1'b1, 1'b0, at, {at[0], !at[0]}, {2{data}});
  endtask

  task load(input [23:0] at);
    access(1'b0, 1'b0, at, {at[0], !at[0]}, 16'd0);
  endtask
endmodule
