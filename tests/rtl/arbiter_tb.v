// Host and scan-out share a stalling memory: data goes to whoever asked, and the host's wait is bounded.
`default_nettype none

module arbiter_tb;
  `include "bench.vh"
  `include "clock.vh"

  wire valid, write, done, data_valid, scan_ready, scan_data_valid, scan_tag;
  wire mem_valid, mem_ready, mem_write;
  wire [23:0] addr;
  wire [1:0] sel, mem_sel;
  wire [4:0] mem_addr;
  wire [15:0] wdata, mem_wdata, mem_rdata;
  reg scan_valid = 1'b0;
  reg [3:0] asked = 0, answered = 0;  // scan-out reads words 16 to 31 in turn
  reg [7:0] bytes[0:31];
  integer i, at, load, words = 0, longest = 0;

  bus_driver host (
      .clk(clk), .valid(valid), .write(write), .control(), .addr(addr), .sel(sel), .wdata(wdata),
      .done(done), .rdata(data_valid ? mem_rdata : 16'd0)
  );
  stalling_memory #(.ADDR_BITS(5)) memory (
      .clk(clk), .valid(mem_valid), .ready(mem_ready), .write(mem_write), .addr(mem_addr),
      .sel(mem_sel), .wdata(mem_wdata), .rdata(mem_rdata)
  );
  arbiter #(.ADDR_BITS(5)) dut (
      .clk(clk), .rst(rst),
      .scan_valid(scan_valid), .scan_ready(scan_ready), .scan_addr({1'b1, asked}), .scan_clear(1'b0),
      .scan_tag(asked[1]), .scan_data_valid(scan_data_valid), .scan_data_tag(scan_tag),
      .host_valid(valid), .host_write(write), .host_inside(!addr[6]), .host_addr(addr[5:1]),
      .host_sel(sel), .host_wdata(wdata), .host_done(done), .host_data_valid(data_valid),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata)
  );

  always @(posedge clk) if (!rst) begin
    scan_valid <= pick(1, 100) <= load;
    asked <= asked + (scan_valid && scan_ready);
    if (scan_data_valid) begin
      check_equal({scan_tag, mem_rdata}, {answered[1], 12'h501, answered}, "scan-out's word");
      {answered, words} <= {answered + 4'd1, words + 32'd1};
    end
  end

  task traffic;
    repeat (200) begin
      at = pick(0, 31) + (pick(0, 7) == 0 ? 64 : 0);
      if (pick(0, 1)) begin
        if (at < 32) bytes[at] = pick(0, 255);
        host.store(at, at < 32 ? bytes[at] : 8'h5a);
      end else begin
        host.load(at);
        check_equal(host.value, at < 32 ? bytes[at] : 0, "the host's byte");
      end
      if (host.clocks > longest) longest = host.clocks;
    end
  endtask

  initial begin
    for (i = 0; i < 32; i = i + 1) {bytes[i], memory.words[i]} = i < 16 ? 0 : 16'h5000 + i;
    load = 0;
    reset;
    traffic;
    check_equal(longest, 3, "a read's clocks with the memory idle");
    load = 100;
    traffic;
    check_equal(longest, 8 + 3, "a read's clocks when scan-out never rests");
    check(words > 200 * 8, "scan-out has priority");
    {load, memory.stall_percent} = {32'd50, 32'd30};
    traffic;
    load = 0;
    step(20);
    check_equal(answered, asked, "every word was answered");
    pass;
  end
endmodule
