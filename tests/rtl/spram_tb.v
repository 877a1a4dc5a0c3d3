// The SPRAM back end keeps the mem_* contract in all four banks, and never stalls. With fewer
// blocks it gives the same data from those that it has, and with three, zeros from the fourth.
`default_nettype none

module spram_tb;
  `include "bench.vh"

  reg clk = 1'b0;
  always #10 clk = !clk;

  wire mem_valid, mem_ready, mem_write;
  wire [1:0] mem_sel;
  wire [15:0] mem_addr, mem_wdata, mem_rdata;

  mem_exerciser master (
      .clk(clk),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata)
  );

  // One set bit cannot reach bank 3, so a second pass inverts the addresses.
  reg [15:0] flip;
  spram dut (
      .clk(clk),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr ^ flip),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata)
  );

  wire [15:0] addr = mem_addr ^ flip;
  reg [1:0] reads;
  reg [3:0] banks;
  always @(posedge clk) {reads, banks} <= {reads[0], mem_valid && !mem_write, banks[1:0], addr[15:14]};

  genvar n;
  generate
    for (n = 1; n < 4; n = n + 1) begin : fewer
      wire [15:0] rdata;
      spram #(.BLOCKS(n)) dut (
          .clk(clk),
          .mem_valid(mem_valid && (addr[15:14] < n || n == 3)), .mem_ready(), .mem_write(mem_write),
          .mem_addr(addr[13+$clog2(n):0]), .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(rdata)
      );
      always @(posedge clk) begin
        if (reads[1] && banks[3:2] < n) check_equal(rdata, mem_rdata, "a word from fewer blocks");
        else if (reads[1] && n == 3) check_equal(rdata, 0, "a word past three blocks");
      end
    end
  endgenerate

  task exercise(input [15:0] flipped_bits);
    begin
      flip = flipped_bits;
      master.sweep(1'b1, 2'b11);
      master.mix(2000);
      master.idle(4);
      check_equal(master.stalls, 0, "clocks of waiting");
    end
  endtask

  initial begin
    exercise(16'h0000);
    exercise(16'hFFFF);
    check(master.reads > 1500, "reads were checked");
    check_equal(master.wrong_reads, 0, "wrong reads");
    pass;
  end
endmodule
