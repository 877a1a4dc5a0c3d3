// A memory on the core's mem_* interface that starts unknown, and stalls as often as told.
`default_nettype none

module stalling_memory #(
    parameter integer ADDR_BITS = 10
) (
    input  wire                 clk,
    input  wire                 valid,
    output reg                  ready = 1'b1,
    input  wire                 write,
    input  wire [ADDR_BITS-1:0] addr,
    input  wire [          1:0] sel,
    input  wire [         15:0] wdata,
    output reg  [         15:0] rdata
);
  integer stall_percent = 0;
  integer seed = 1;

  reg [15:0] words[0:(1<<ADDR_BITS)-1];
  reg [15:0] read;

  always @(posedge clk) begin
    ready <= {$random(seed)} % 100 >= stall_percent;
    read  <= valid && ready && !write ? words[addr] : 16'hxxxx;
    rdata <= read;
    if (valid && ready && write && sel[0]) words[addr][7:0] <= wdata[7:0];
    if (valid && ready && write && sel[1]) words[addr][15:8] <= wdata[15:8];
  end
endmodule
