// Each kind of operation, a burst of more than 256 bytes, and a packet with no end mark.
`default_nettype none

module list_runner_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "registers.vh"

  reg start = 1'b0, done = 1'b0, is_packet = 1'b0;
  reg [3:0] page = 4'd5;
  reg [7:0] list[0:4095], list_data;
  reg [15:0] log[0:1023];
  wire busy, reply_write, valid, write;
  wire [11:0] list_addr;
  wire [6:0] number;
  wire [7:0] wdata;
  integer i, logged = 0, replies = 0;

  list_runner dut (
      .clk(clk), .rst(rst), .start(start), .page(page), .is_packet(is_packet), .busy(busy),
      .list_addr(list_addr), .list_data(list_data), .reply_write(reply_write),
      .reg_valid(valid), .reg_write(write), .reg_number(number), .reg_wdata(wdata), .reg_done(done)
  );

  always @(posedge clk) if (!rst) begin
    list_data <= list[list_addr];
    done <= valid && !done && pick(0, 1);
    if (done) log[logged] <= {write, number, write ? wdata : 8'd0};
    logged  <= logged + done;
    replies <= replies + reply_write;
  end

  task run;
    begin
      {start, logged} = {1'b1, 32'd0};
      step(1);
      start = 1'b0;
      check(busy, "busy follows start");
      while (busy) step(1);
    end
  endtask

  localparam [8*14-1:0] LIST = {
    1'b0, REG_POWER, 8'hff, 1'b1, REG_STATUS, 1'b0, REG_TABLE, 16'h0100, 16'hff07,
    1'b1, REG_DATA, 16'h0201, 1'b0, 7'h7f, 8'h09, 8'hff
  };

  initial begin
    for (i = 0; i < 4096; i = i + 1) list[i] = {1'b0, REG_POWER};
    for (i = 0; i < 14; i = i + 1) list[1280+i] = LIST[8*(13-i)+:8];
    reset;
    run;
    check_equal(logged, 1 + 1 + 2 + 259 + 1, "operations");
    check_equal(replies, 1 + 259, "reply bytes");
    check_equal({log[0], log[1]}, {1'b1, REG_POWER, 8'hff, 1'b0, REG_STATUS, 8'h00}, "single bytes");
    check_equal({log[2], log[3]}, {1'b1, REG_TABLE, 8'hff, 1'b1, REG_TABLE, 8'h07}, "a burst");
    check_equal({log[262], log[263]}, {1'b0, REG_DATA, 8'h00, 16'hff09}, "the end of the list");

    {page, is_packet} = {4'd0, 1'b1};
    run;
    check_equal(logged, 512, "operations in a packet with no end mark");
    pass;
  end
endmodule
