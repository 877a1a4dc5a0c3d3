// While a host writes bytes without a pause, scan-out still gets the words a clock that the manual
// promises of each memory: 0.9 of SPRAM, 0.6 of an SRAM, and 0.33 of one at half rate.
`default_nettype none

module memory_share_tb;
  `include "bench.vh"
  `include "clock.vh"

  localparam integer CLOCKS = 1200;

  reg counting = 1'b0;
  integer words[0:2], writes[0:2], i;

  genvar kind;
  for (kind = 0; kind < 3; kind = kind + 1) begin : memories
    wire word_valid, done, valid, ready, write;
    wire [1:0] sel;
    wire [15:0] addr, wdata;

    arbiter dut (
        .clk(clk), .rst(rst),
        .scan_valid(1'b1), .scan_ready(), .scan_addr(16'd0), .scan_clear(1'b0), .scan_tag(1'b0),
        .scan_data_valid(word_valid), .scan_data_tag(),
        .host_valid(1'b1), .host_write(1'b1), .host_inside(1'b1), .host_addr(16'd1), .host_sel(2'b01),
        .host_wdata(16'd0), .host_done(done), .host_data_valid(),
        .mem_valid(valid), .mem_ready(ready), .mem_write(write), .mem_addr(addr), .mem_sel(sel), .mem_wdata(wdata)
    );

    if (kind == 0) begin : internal
      spram memory (
          .clk(clk), .mem_valid(valid), .mem_ready(ready), .mem_write(write), .mem_addr(addr),
          .mem_sel(sel), .mem_wdata(wdata), .mem_rdata()
      );
    end else begin : external
      sram #(.ADDR_BITS(16), .HALF_RATE(kind == 2)) memory (
          .clk(clk), .rst(rst), .mem_valid(valid), .mem_ready(ready), .mem_write(write), .mem_addr(addr),
          .mem_sel(sel), .mem_wdata(wdata), .mem_rdata(),
          .sram_a(), .sram_d(), .sram_cs_n(), .sram_oe_n(), .sram_we_n()
      );
    end

    always @(posedge clk) begin
      words[kind]  <= counting ? words[kind] + word_valid : 0;
      writes[kind] <= counting ? writes[kind] + done : 0;
    end
  end

  initial begin
    reset;
    step(10);
    counting = 1'b1;
    step(CLOCKS);
    for (i = 0; i < 3; i = i + 1) begin
      check(100 * words[i] >= CLOCKS * (i == 0 ? 90 : i == 1 ? 60 : 33), "scan-out has its share");
      check(writes[i] >= words[i] / 10 - 1, "the host has a cycle for ten of scan-out's, or more");
    end
    pass;
  end
endmodule
