// The SPI mailbox, and the only crossing between SCK and the core's clock (docs/internals/link.md).
//
// Packets arrive in one of two buffers. When the select rises on a whole packet while `busy` is
// low, the buffers swap and `start` is high for a clock; `busy` must then be high until the packet
// has run. Any other transaction is forgotten. packet_data follows packet_addr by one clock.
`default_nettype none

module spi_port (
    input wire clk,
    input wire rst,

    // Pads
    input  wire sck,
    input  wire cs_n,
    input  wire mosi,
    output wire miso,

    // List runner
    output reg        start,
    input  wire       busy,
    input  wire [9:0] packet_addr,
    output wire [7:0] packet_data,
    input  wire       reply_write,
    input  wire [7:0] reply_data,

    input wire clear_fresh
);
  wire [9:0] index;
  wire rx_write, whole, seen;
  wire [7:0] rx_data, tx_data;

  reg [2:0] cs_n_sync = 3'b000;
  reg       seen_before = 1'b0;
  reg       was_busy = 1'b0;  // glitch-free, as SCK samples it
  reg       fresh;
  reg [3:0] accepted;  // its lowest bit names the buffer that is filling
  reg [9:0] reply_addr;

  spi_shifter shifter (
      .sck(sck), .cs_n(cs_n), .mosi(mosi), .miso(miso),
      .index(index), .rx_write(rx_write), .rx_data(rx_data), .tx_data(tx_data),
      .status({was_busy, fresh, 2'b01, accepted}),
      .whole(whole), .seen(seen)
  );

  block_ram #(.ADDR_BITS(11), .WIDTH(8)) packets (
      .write_clk(sck), .write(rx_write), .write_addr({accepted[0], index}), .write_data(rx_data),
      .read_clk(clk), .read_addr({!accepted[0], packet_addr}), .read_data(packet_data)
  );

  block_ram #(.ADDR_BITS(10), .WIDTH(8)) replies (
      .write_clk(clk), .write(reply_write), .write_addr(reply_addr), .write_data(reply_data),
      .read_clk(sck), .read_addr(index), .read_data(tx_data)
  );

  // `whole` and `seen` need no synchroniser: they have been steady since before the select rose.
  wire ended = cs_n_sync[1] && !cs_n_sync[2];

  // verilator lint_off SYNCASYNCNET
  always @(posedge clk) begin
    cs_n_sync <= {cs_n_sync[1:0], cs_n};
    was_busy  <= busy || start;
    start     <= ended && whole && seen != seen_before && !was_busy;
    if (ended) seen_before <= seen;
    if (clear_fresh) fresh <= 1'b0;

    if (start) begin
      accepted   <= accepted + 4'd1;
      reply_addr <= 10'd1;  // the shifter sends the status in place of address 0
    end else if (reply_write) reply_addr <= reply_addr + 10'd1;

    if (rst) begin
      start    <= 1'b0;
      fresh    <= 1'b1;
      accepted <= 4'd0;
    end
  end
  // verilator lint_on SYNCASYNCNET
endmodule
