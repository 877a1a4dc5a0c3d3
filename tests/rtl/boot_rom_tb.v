// Which lists run at boot: by the mode pins, and on a TFT by the inversion scheme.
`default_nettype none

module boot_rom_tb;
  `include "bench.vh"
  `include "clock.vh"

  reg ready = 1'b0, busy = 1'b0, tft_busy = 1'b0;
  reg [1:0] mode;
  reg [6:0] inversion;
  reg [11:0] pages, tft_pages;  // of the lists started, after a leading 1
  wire booting, start, tft_booting, tft_start;
  wire [3:0] page, tft_page;
  wire [7:0] data;
  integer i;

  boot_rom #(.BOOT_FILE("tests/rtl/empty_boot.hex")) passive (
      .clk(clk), .rst(rst), .ready(ready), .mode(mode), .inversion(7'd0), .booting(booting),
      .start(start), .page(page), .busy(busy), .addr(12'd0), .data(data)
  );
  boot_rom #(.TFT(1'b1), .BOOT_FILE("tests/rtl/empty_tft_boot.hex")) tft (
      .clk(clk), .rst(rst), .ready(ready), .mode(mode), .inversion(inversion), .booting(tft_booting),
      .start(tft_start), .page(tft_page), .busy(tft_busy), .addr(12'd0), .data()
  );

  always @(posedge clk) if (!rst) begin
    busy     <= start || (busy && pick(0, 3) != 0);
    tft_busy <= tft_start || (tft_busy && pick(0, 3) != 0);
    if (start) pages <= {pages, page};
    if (tft_start) tft_pages <= {tft_pages, tft_page};
    check((booting || !busy) && (tft_booting || !tft_busy), "booting lasts while a list runs");
  end

  initial begin
    for (i = 0; i < 72; i = i + 1) begin
      {ready, mode, pages, tft_pages} = {1'b0, i[1:0], 12'd1, 12'd1};
      inversion = i / 9 << 4 | i / 3 % 3 << 2 | i % 3;
      reset;
      step(5);
      check(booting && pages == 1 && data == 8'hff, "nothing starts until it is ready");
      ready = 1'b1;
      while (booting || tft_booting) step(1);
      check_equal(pages, 16 + 2 * mode, "the passive list");
      check_equal(tft_pages, 256 + 16 * (i / 9 == 1 || i / 9 == 2 ? 6 + i % 9 : 15), "the TFT lists");
      check_equal({page, tft_page}, 0, "the page of a packet");
    end
    pass;
  end
endmodule
