// Writes at every phase of the clock arrive once each, only when selected; reads are told apart by RS.
`default_nettype none

module port_8080_strobes_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg wr_n = 1'b1, rd_n = 1'b1, cs_n = 1'b0;
  reg [8:0] pins, sent;  // RS and the byte
  wire wrote, wrote_rs, reading_data, data_began, status_ended;
  wire [7:0] wrote_byte;
  integer writes = 0, data_reads = 0, status_reads = 0, i;

  port_8080_strobes dut (
      .clk(clk), .mcu_d(pins[7:0]), .mcu_wr_n(wr_n), .mcu_rd_n(rd_n), .mcu_cs_n(cs_n),
      .mcu_rs(pins[8]), .wrote(wrote), .wrote_rs(wrote_rs), .wrote_byte(wrote_byte),
      .reading_data(reading_data), .data_read_began(data_began), .status_read_ended(status_ended)
  );

  always @(posedge clk) if (!rst) begin
    if (wrote) check_equal({wrote_rs, wrote_byte}, sent, "what was written");
    writes = writes + wrote;
    data_reads = data_reads + data_began;
    status_reads = status_reads + status_ended;
  end

  initial begin
    reset;
    for (i = 0; i < 60; i = i + 1) begin
      {cs_n, wr_n} = {i % 3 == 2, 1'b0};
      pins = pick(0, 511);
      #24 {wr_n, sent} = {1'b1, pins};
      #2 pins = 9'hxxx;
      #21;
    end
    for (i = 0; i < 12; i = i + 1) begin
      {cs_n, rd_n, pins[8]} = {i % 3 == 2, 1'b0, i[0]};
      step(4);
      check_equal(reading_data, !cs_n && pins[8], "reading_data");
      rd_n = 1'b1;
      step(4);
    end
    check(writes == 40 && data_reads == 4 && status_reads == 4, "each access counts once");
    pass;
  end
endmodule
