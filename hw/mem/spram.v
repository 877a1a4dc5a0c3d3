// The UP5K's SPRAMs of 32 KiB each, behind the core's mem_* contract. Those that it does not take
// are free for a CPU. With three, the last quarter of the addresses drops writes and reads as 0.
//
// It is always ready. A read's data leaves its SPRAM one clock after the command and passes a
// registered multiplexer, so it is on mem_rdata in the second clock and starts a fresh path there.
`default_nettype none

module spram #(
    parameter integer BLOCKS = 4  // the core's ADDR_BITS is 14 for one, 15 for two, or else 16
) (
    input wire clk,

    input  wire                       mem_valid,
    output wire                       mem_ready,
    input  wire                       mem_write,
    input  wire [13+$clog2(BLOCKS):0] mem_addr,
    input  wire [                1:0] mem_sel,
    input  wire [               15:0] mem_wdata,
    output reg  [               15:0] mem_rdata
);
  generate
    if (BLOCKS < 1 || BLOCKS > 4) begin : bad_parameter
      BLOCKS_must_be_1_to_4 stop ();
    end
  endgenerate

  assign mem_ready = 1'b1;

  wire [15:0] addr = {{2 - $clog2(BLOCKS) {1'b0}}, mem_addr};
  wire [63:0] bank_data;
  reg  [ 1:0] read_bank;

  genvar i;
  generate
    for (i = BLOCKS; i < 4; i = i + 1) begin : no_bank
      assign bank_data[16*i+:16] = 16'd0;
    end
    for (i = 0; i < BLOCKS; i = i + 1) begin : bank
      SB_SPRAM256KA ram (
          .CLOCK(clk),
          .CHIPSELECT(mem_valid && addr[15:14] == i),
          .WREN(mem_write),
          .ADDRESS(addr[13:0]),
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
    read_bank <= addr[15:14];
    mem_rdata <= bank_data[16*read_bank+:16];
  end
endmodule
