// Holds a memory back end to the mem_* contract, with seeded traffic and a copy of what it wrote.
//
// It uses address 0 and each address with one bit set, so a lost or swapped address line shows.
`default_nettype none

module mem_exerciser #(
    parameter integer ADDR_BITS = 16
) (
    input wire clk,

    output reg                  mem_valid = 1'b0,
    input  wire                 mem_ready,
    output reg                  mem_write = 1'b0,
    output reg  [ADDR_BITS-1:0] mem_addr = 0,
    output reg  [          1:0] mem_sel = 2'b00,
    output reg  [         15:0] mem_wdata = 16'd0,
    input  wire [         15:0] mem_rdata
);
  reg [15:0] copy[0:ADDR_BITS];
  integer seed = 1, place = 0, reads = 0, wrong_reads = 0, stalls = 0;
  reg [1:0] due = 2'b00;
  reg [15:0] expected_next, expected;

  always @(posedge clk) begin
    if (due[1]) reads = reads + 1;
    if (due[1] && mem_rdata !== expected) wrong_reads = wrong_reads + 1;
    due <= {due[0], mem_valid && mem_ready && !mem_write};
    {expected, expected_next} <= {expected_next, copy[place]};
    if (mem_valid && !mem_ready) stalls = stalls + 1;
    if (mem_valid && mem_ready && mem_write) begin
      if (mem_sel[0]) copy[place][7:0] <= mem_wdata[7:0];
      if (mem_sel[1]) copy[place][15:8] <= mem_wdata[15:8];
    end
  end

  // Returns at the edge that takes the command.
  task command(input write, input integer at, input [1:0] sel);
    begin
      place <= at;
      {mem_valid, mem_write, mem_sel} <= {1'b1, write, sel};
      mem_addr <= 1 << at;
      mem_wdata <= $random(seed);
      @(posedge clk);
      while (mem_ready !== 1'b1) @(posedge clk);
      mem_valid <= 1'b0;
    end
  endtask

  task idle(input integer clocks);
    repeat (clocks) begin
      {mem_write, mem_sel, mem_addr} <= $random(seed);
      @(posedge clk);
    end
  endtask

  // The same command at every address in turn, from rest. `stalls` then counts its waiting clocks.
  task sweep(input write, input [1:0] sel);
    integer at;
    begin
      idle(4);
      stalls = 0;
      for (at = 0; at <= ADDR_BITS; at = at + 1) command(write, at, sel);
      idle(4);
    end
  endtask

  // Half of the commands go to the address of the one before, where hazards would be.
  task mix(input integer commands);
    repeat (commands) begin
      command($random(seed), $random(seed) & 1 ? place : {$random(seed)} % (ADDR_BITS + 1), $random(seed));
      if (($random(seed) & 3) == 0) idle({$random(seed)} % 3);
    end
  endtask
endmodule
