// From SPI to the host bus and back: packets wait for the boot, then write and read memory.
`default_nettype none

module serial_host_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "registers.vh"

  wire sck, cs_n, mosi, miso, booting, valid, write;
  wire [23:0] addr;
  wire [15:0] wdata;
  reg boot_ready = 1'b0, done = 1'b0;
  reg [7:0] memory[0:255];
  integer i;

  spi_master host (.sck(sck), .cs_n(cs_n), .mosi(mosi), .miso(miso));
  serial_host #(.BOOT_FILE("tests/rtl/empty_boot.hex")) dut (
      .clk(clk), .rst(rst), .sck(sck), .cs_n(cs_n), .mosi(mosi), .miso(miso),
      .boot_ready(boot_ready), .mode(2'd0), .inversion(7'd0), .booting(booting), .clear_fresh(1'b0),
      .bus_valid(valid), .bus_write(write), .bus_control(), .bus_addr(addr), .bus_sel(),
      .bus_wdata(wdata), .bus_done(done), .bus_rdata({2{memory[addr[7:0]]}})
  );

  always @(posedge clk) if (!rst) begin
    done <= valid && !done;
    if (done && write) memory[addr[7:0]] <= wdata[7:0];
  end

  task send_burst(input is_read);
    begin
      for (i = 4; i >= 0; i = i - 1) host.add({1'b0, REG_ADDR_LO, 8'h40, is_read, REG_DATA, 16'h1f00} >> 8 * i);
      if (!is_read) for (i = 0; i < 32; i = i + 1) host.add(7 * i);
      host.add(8'hff);
      host.add_crc;
      host.transfer(0);
      step(32 * 10);
    end
  endtask

  initial begin
    reset;
    send_burst(1'b0);
    host.read(2);
    check_equal(host.received[1], 8'hd0, "the status while booting");
    boot_ready = 1'b1;
    step(20);
    check(!booting && memory[8'h40] === 8'hxx, "the early packet was dropped");

    send_burst(1'b0);
    send_burst(1'b1);
    host.read(34);
    check(host.crc_right && host.received[1] == 8'h52, "both packets have run");
    for (i = 0; i < 32; i = i + 1) begin
      check_equal(memory[8'h40+i], 7 * i, "a byte written");
      check_equal(host.received[2+i], 7 * i, "a byte read");
    end
    pass;
  end
endmodule
