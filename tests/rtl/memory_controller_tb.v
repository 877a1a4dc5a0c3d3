// Linear bytes read back across the middle of the screen, and scan-out finds the halves interleaved.
`default_nettype none

module memory_controller_tb;
  `include "bench.vh"
  `include "clock.vh"

  wire valid, write, done, word_valid, mem_valid, mem_ready, mem_write;
  wire [23:0] addr;
  wire [1:0] sel, mem_sel;
  wire [7:0] mem_addr;
  wire [15:0] wdata, rdata, word, mem_wdata, mem_rdata;
  reg scan_valid = 1'b0;
  reg [7:0] scan_addr = 0, bytes[0:511];
  integer i, linear;

  bus_driver host (
      .clk(clk), .valid(valid), .write(write), .control(), .addr(addr), .sel(sel), .wdata(wdata),
      .done(done), .rdata(rdata)
  );
  stalling_memory #(.ADDR_BITS(8)) memory (
      .clk(clk), .valid(mem_valid), .ready(mem_ready), .write(mem_write), .addr(mem_addr),
      .sel(mem_sel), .wdata(mem_wdata), .rdata(mem_rdata)
  );
  memory_controller #(.ADDR_BITS(8), .DUAL(1'b1), .DITHER(1'b0)) dut (
      .clk(clk), .rst(rst), .changing(1'b0), .dual(1'b1), .half_words(8'd30), .half_rows(2'd0),
      .blocks(4'd3), .dither_on_write(1'b0), .dither_on_read(1'b0), .window_pitch(8'd0),
      .window_rows(11'd0), .scan_hold(1'b0),
      .valid(valid), .write(write), .addr(addr[23:1]), .sel(sel), .wdata(wdata), .done(done),
      .rdata(rdata), .scan_valid(scan_valid), .scan_ready(), .scan_addr(scan_addr),
      .scan_clear(1'b0), .scan_ends_line(1'b0), .word_valid(word_valid), .word(word),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata)
  );

  initial begin
    reset;
    memory.stall_percent = 20;
    for (i = 0; i < 520; i = i + 1) begin
      if (i < 512) bytes[i] = pick(0, 255);
      host.store(i, i < 512 ? bytes[i] : 8'hee);
    end
    for (i = 0; i < 520; i = i + 1) begin
      host.load(i);
      check_equal(host.value, i < 512 ? bytes[i] : 0, "a byte read back");
    end
    memory.stall_percent = 0;
    step(2);
    for (i = 0; i < 180; i = i + 1) begin
      {scan_valid, scan_addr} = {1'b1, i[7:0]};
      step(1);
      scan_valid = 1'b0;
      step(2);
      linear = i / 60 * 60 + i % 2 * 30 + i % 60 / 2;
      check_equal({word_valid, word}, {1'b1, bytes[2*linear+1], bytes[2*linear]}, "a scanned word");
    end
    pass;
  end
endmodule
