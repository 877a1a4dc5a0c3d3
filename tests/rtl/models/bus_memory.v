// A slave of the host bus: 64 bytes of memory and 64 of control space, done after `latency` clocks.
`default_nettype none

module bus_memory (
    input  wire        clk,
    input  wire        valid,
    input  wire        write,
    input  wire        control,
    input  wire [23:0] addr,
    input  wire [ 1:0] sel,
    input  wire [15:0] wdata,
    output reg         done = 1'b0,
    output reg  [15:0] rdata
);
  reg [7:0] bytes[0:127];  // control space is the upper half
  integer latency = 1, waited = 0, transfers = 0;

  wire [6:0] even = {control, addr[5:1], 1'b0}, at = {control, addr[5:0]};

  always @(posedge clk) begin
    {done, rdata} <= {1'b0, 16'hxxxx};
    waited <= valid === 1'b1 && !done ? waited + 1 : 0;
    if (valid === 1'b1 && !done && waited + 1 >= latency) begin
      done <= 1'b1;
      transfers <= transfers + 1;
      if (!write) rdata <= control ? {2{bytes[at]}} : {bytes[even+1], bytes[even]};
      else if (control) bytes[at] <= wdata[7:0];
      else begin
        if (sel[0]) bytes[even] <= wdata[7:0];
        if (sel[1]) bytes[even+1] <= wdata[15:8];
      end
    end
  end
endmodule
