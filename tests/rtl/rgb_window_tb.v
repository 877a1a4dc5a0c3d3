// Pixels in any order land on their nine bits and no others; other requests pass through.
`default_nettype none

module rgb_window_tb;
  `include "bench.vh"
  `include "clock.vh"

  wire valid, write, done, inner_valid, inner_write, inner_inside;
  wire [23:0] addr;
  wire [1:0] sel, inner_sel, x, y;
  wire [7:0] inner_addr;
  wire [15:0] wdata, pixel, inner_wdata;
  reg enabled = 1'b1, inner_done = 1'b0;
  reg [7:0] memory[0:511], wanted[0:511];
  reg [15:0] value;
  reg [8:0] bits;
  integer i, n;

  bus_driver host (
      .clk(clk), .valid(valid), .write(write), .control(), .addr(addr), .sel(sel), .wdata(wdata),
      .done(done), .rdata(16'd0)
  );

  // In place of the dither, a mix of all its inputs.
  rgb_window #(.ADDR_BITS(8)) dut (
      .clk(clk), .rst(rst), .enabled(enabled), .changing(1'b0), .pitch(8'd3), .rows(11'd7),
      .valid(valid), .write(write), .addr(addr[23:1]), .sel(sel), .wdata(wdata), .done(done),
      .pixel(pixel), .x(x), .y(y), .dots(pixel[15:7] ^ pixel[8:0] ^ {x, y}),
      .inner_valid(inner_valid), .inner_write(inner_write), .inner_inside(inner_inside),
      .inner_addr(inner_addr), .inner_sel(inner_sel), .inner_wdata(inner_wdata),
      .inner_done(inner_done), .inner_rdata({memory[2*inner_addr+1], memory[2*inner_addr]})
  );

  always @(posedge clk) if (!rst) begin
    inner_done <= inner_valid && !inner_done && pick(0, 1);
    if (inner_done && inner_write && inner_inside) begin
      if (inner_sel[0]) memory[2*inner_addr] <= inner_wdata[7:0];
      if (inner_sel[1]) memory[2*inner_addr+1] <= inner_wdata[15:8];
    end
  end

  initial begin
    for (i = 0; i < 512; i = i + 1) {memory[i], wanted[i]} = {2{i[7:0]}};
    reset;
    repeat (300) begin
      n = pick(0, 48 * 8);
      value = pick(0, 65535);
      if (pick(0, 1)) host.access(1'b1, 1'b0, 24'h800000 + 2 * n, 2'b11, value);
      else for (i = 0; i < 2; i = i + 1) host.store(24'h800000 + 2 * n + i, value[8*i+:8]);
      bits = value[15:7] ^ value[8:0] ^ (n % 4 * 4 + n / 48 % 4);
      if (n < 48 * 7) for (i = 0; i < 9; i = i + 1) wanted[(9*n+i)/8][7-(9*n+i)%8] = bits[8-i];
    end
    host.store(401, 8'h77);
    wanted[401] = 8'h77;
    host.store(512 + 3, 8'h11);
    host.store(24'h800401, 8'h22);
    host.load(24'h800001);
    enabled = 1'b0;
    host.store(24'h800001, 8'h33);
    step(1);
    for (i = 0; i < 512; i = i + 1) check_equal(memory[i], wanted[i], "a byte of memory");
    pass;
  end
endmodule
