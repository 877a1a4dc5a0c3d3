// A core with 4 KiB of memory and a driver on its second port, and the steps that benches share.
`default_nettype none

module core_rig #(
    parameter [0:0] TFT = 1'b0,
    parameter integer LANES = 1,
    parameter BOOT_FILE = "tests/rtl/empty_boot.hex"
) (
    output reg         clk = 1'b0,
    output wire [17:0] d,
    output reg         cp,   // as a pad would give it, in both halves of the clock
    output wire        lp,
    output wire        flm,
    output wire        m,
    output wire        disp,
    output wire        bias
);
  `include "registers.vh"

  reg rst = 1'b1;
  always #2 clk = !clk;
  initial #40 rst <= 1'b0;

  wire valid, write, control, done, frame_irq, mem_valid, mem_ready, mem_write;
  wire [23:0] addr;
  wire [10:0] mem_addr;
  wire [1:0] sel, mem_sel;
  wire [15:0] wdata, rdata, mem_wdata, mem_rdata;
  wire [4:0] scan_bits;
  wire [TFT:0] cp_halves;

  always @(clk) #1 cp = cp_halves[clk?0 : TFT];

  bus_driver host (
      .clk(clk), .valid(valid), .write(write), .control(control), .addr(addr), .sel(sel),
      .wdata(wdata), .done(done), .rdata(rdata)
  );

  stalling_memory #(.ADDR_BITS(11)) memory (
      .clk(clk), .valid(mem_valid), .ready(mem_ready), .write(mem_write), .addr(mem_addr),
      .sel(mem_sel), .wdata(mem_wdata), .rdata(mem_rdata)
  );

  icelcd_core #(
      .ADDR_BITS(11), .DUAL(!TFT), .DITHER(!TFT), .TFT(TFT), .EXT_PORT(1'b1), .LANES(LANES), .DDR(TFT ? 1 : 0),
      .BOOT_FILE(BOOT_FILE)
  ) core (
      .clk(clk), .rst(rst), .mode_pins(2'd0),
      .spi_sck(1'b0), .spi_cs_n(1'b1), .spi_mosi(1'b0), .spi_miso(),
      .ext_valid(valid), .ext_write(write), .ext_control(control), .ext_addr(addr), .ext_sel(sel),
      .ext_wdata(wdata), .ext_done(done), .ext_rdata(rdata), .frame_irq(frame_irq),
      .mem_valid(mem_valid), .mem_ready(mem_ready), .mem_write(mem_write), .mem_addr(mem_addr),
      .mem_sel(mem_sel), .mem_wdata(mem_wdata), .mem_rdata(mem_rdata),
      .inversion_ready(1'b1), .inversion(7'd0), .edid_addr(), .edid_data(8'd0),
      .panel_d(d), .panel_cp(cp_halves), .panel_lp(lp), .panel_flm(flm), .panel_m(m),
      .panel_disp(disp), .panel_bias(bias), .scan_request(), .scan_bits(scan_bits), .underrun()
  );

  integer frames = 0, last_frame, bits = 0, frame_bits;  // on the local bus: so far, and in the last frame
  always @(posedge clk) begin
    if (frame_irq) {frames, frame_bits, bits} <= {frames + 32'd1, bits, 32'd0};
    else if (!rst) bits <= bits + scan_bits;
  end

  // Guards that allow any timing, and the shortest power delays.
  task open_guards;
    integer i;
    begin
      @(posedge clk);
      for (i = 0; i < TABLE_GUARD_MAX_SIZE; i = i + 1) host.set(TABLE_GUARD_MAX + i, 8'hff);
      host.set_wide(TABLE_GUARD_MAX_HIGH, 2, 24'hffff);
      host.set(REG_POWER_STEP, 8'd1);
      host.set(REG_POWER_DECAY, 8'd1);
    end
  endtask

  task commit;
    begin
      host.set(REG_CONTROL, 1 << CONTROL_COMMIT);
      host.get(REG_STATUS);
      while (host.value[STATUS_PENDING]) host.get(REG_STATUS);
    end
  endtask

  task power_off;
    begin
      host.set(REG_POWER, 8'd0);
      host.get(REG_STATUS);
      while (host.value[STATUS_POWER+:3] != 3'd0) host.get(REG_STATUS);
    end
  endtask

  task wait_frames(input integer count);
    begin
      last_frame = frames + count;
      while (frames < last_frame) @(posedge clk);
    end
  endtask

  // The same, while the host writes to the memory's last byte as fast as it can.
  task write_for_frames(input integer count);
    begin
      last_frame = frames + count;
      while (frames < last_frame) host.store(24'hfff, 8'h5a);
    end
  endtask
endmodule
