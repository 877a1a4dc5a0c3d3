// 128 KiB in the UP5K's four SPRAMs, behind the core's mem_* contract.
//
// It is always ready. A read's data leaves its SPRAM one clock after the command and passes a
// registered multiplexer, so it is on mem_rdata in the second clock and starts a fresh path there.
`default_nettype none

module spram (
    input wire clk,

    input  wire        mem_valid,
    output wire        mem_ready,
    input  wire        mem_write,
    input  wire [15:0] mem_addr,
    input  wire [ 1:0] mem_sel,
    input  wire [15:0] mem_wdata,
    output reg  [15:0] mem_rdata
);
  assign mem_ready = 1'b1;

  wire [63:0] bank_data;
  reg  [ 1:0] read_bank;

  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : bank
      SB_SPRAM256KA ram (
          .CLOCK(clk),
          .CHIPSELECT(mem_valid && mem_addr[15:14] == i),
          .WREN(mem_write),
          .ADDRESS(mem_addr[13:0]),
          .MASKWREN({{2{mem_sel[1]}}, {2{mem_sel[0]}}}),  // one bit for each nibble
          .DATAIN(mem_wdata),
          .DATAOUT(bank_data[16*i+:16]),
          .STANDBY(1'b0),
          .SLEEP(1'b0),
          .POWEROFF(1'b1)  // despite its name, 1 is on
      );
    end
  endgenerate

  always @(posedge clk) begin
    read_bank <= mem_addr[15:14];
    mem_rdata <= bank_data[16*read_bank+:16];
  end
endmodule
