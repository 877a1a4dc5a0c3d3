// Each register's bits come out on the port of its name.
`default_nettype none

module live_registers_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "registers.vh"

  reg load = 1'b0;
  reg [5:0] index;
  reg [7:0] r[64:102], data;
  integer i;

  always @(posedge clk) data <= load ? r[64+index] : 8'hxx;

  live_registers #(.ADDR_BITS(18), .DUAL(1'b1), .DITHER(1'b1), .TFT(1'b1)) dut (
      .clk(clk), .load(load), .load_index(index), .load_data(data),
      .cp_period(), .line_clocks(), .h_sync(), .h_start(), .h_end(), .v_sync(), .v_start(), .v_end(),
      .v_total(), .m_lines(), .bus_width(), .sixteen(), .serial(), .scale(),
      .dual(), .reverse(), .invert(), .polarity(),
      .power_step(), .power_decay(), .depth(), .planes(), .dither_on_write(), .dither_on_read(),
      .palette(), .blank(), .ring_last(), .row_step(), .tile_x_last(), .tile_y_last(), .blocks(),
      .pitch(), .start(), .stride(), .window_pitch(), .window_rows()
  );

  task expect_bits(input [31:0] got, input [6:0] at, input integer bits, input [8*80-1:0] name);
    check_equal(got, {bits > 16 ? r[at+2] : 8'd0, bits > 8 ? r[at+1] : 8'd0, r[at]} % (1 << bits), name);
  endtask

  initial begin
    repeat (8) begin
      for (i = 0; i < 39; i = i + 1) begin
        r[64+i] = pick(0, 255);
        {load, index} = {1'b1, i[5:0]};
        step(1);
      end
      load = 1'b0;
      step(2);
      expect_bits(dut.cp_period, REG_CP_PERIOD, 8, "CP_PERIOD");
      expect_bits(dut.line_clocks, REG_LINE, 20, "LINE");
      expect_bits({dut.h_start[7:0], dut.h_sync[7:0]}, REG_H_SYNC, 16, "H_SYNC and H_START");
      expect_bits(dut.h_end, REG_H_END, 12, "H_END");
      expect_bits({dut.v_start[7:0], dut.v_sync[7:0]}, REG_V_SYNC, 16, "V_SYNC and V_START");
      expect_bits(dut.v_end, REG_V_END, 11, "V_END");
      expect_bits(dut.v_total, REG_V_TOTAL, 11, "V_TOTAL");
      expect_bits({dut.serial, dut.sixteen, dut.invert, dut.reverse, dut.dual, dut.bus_width, dut.m_lines},
                  REG_M_LINES, 15, "BUS");
      expect_bits(dut.polarity, REG_POLARITY, 4, "POLARITY");
      expect_bits({dut.power_decay, dut.power_step}, REG_POWER_STEP, 16, "the power delays");
      expect_bits({dut.ring_last, dut.blank, dut.palette, dut.dither_on_read, dut.dither_on_write,
                   dut.planes, dut.depth}, REG_FORMAT, 13, "FORMAT and RING_LAST");
      expect_bits(dut.row_step, REG_ROW_STEP, 5, "ROW_STEP");
      expect_bits(dut.tile_x_last, REG_TILE_X_LAST, 5, "TILE_X_LAST");
      expect_bits(dut.tile_y_last, REG_TILE_Y_LAST, 5, "TILE_Y_LAST");
      expect_bits({dut.scale, dut.blocks}, REG_BLOCKS, 5, "BLOCKS");
      expect_bits({dut.pitch, r[REG_PITCH][0]}, REG_PITCH, 13, "PITCH");
      expect_bits({dut.start, r[REG_START][0]}, REG_START, 19, "START");
      expect_bits({dut.stride, r[REG_STRIDE][0]}, REG_STRIDE, 20, "STRIDE");
      expect_bits({dut.window_rows, dut.window_pitch}, REG_WINDOW_PITCH, 19, "the window");
      expect_bits({dut.h_start[11:8], dut.h_sync[11:8]}, REG_H_HIGH, 8, "H_HIGH");
      expect_bits({dut.v_start[10:8], r[REG_V_HIGH][3], dut.v_sync[10:8]}, REG_V_HIGH, 7, "V_HIGH");
    end
    pass;
  end
endmodule
