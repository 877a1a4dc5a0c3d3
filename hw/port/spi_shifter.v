// The half of the SPI port that SCK clocks: bytes in and out, and both CRCs (docs/internals/link.md).
//
// A high select resets it, so nothing times out and each transaction starts in step. `whole`
// and `seen` survive the select: they are steady from its rise until the next transaction.
`default_nettype none

module spi_shifter (
    // Pads
    input  wire sck,
    input  wire cs_n,
    input  wire mosi,
    output reg  miso = 1'b0,

    // Buffers, on SCK. While byte `index` comes in, tx_data is fetched as byte index + 1.
    output wire [9:0] index,
    output wire       rx_write,
    output wire [7:0] rx_data,
    input  wire [7:0] tx_data,
    input  wire [7:0] status,

    // The verdict on the transaction so far
    output reg whole = 1'b0,  // it is a packet with a right CRC
    output reg seen = 1'b0    // toggles for each transaction that has a clock edge
);
  localparam [31:0] RX_POLYNOMIAL = 32'h04c11db7;
  localparam [15:0] TX_POLYNOMIAL = 16'h1021;
  // The first bit on MISO, a 0, is out before any clock edge, so the CRC starts with it counted.
  localparam [15:0] TX_CRC_START = 16'hfffe ^ TX_POLYNOMIAL;

  reg  [13:0] count = 14'd0;  // bits so far; the top bit sticks
  reg         begun = 1'b0;
  reg         status_sent = 1'b0;
  reg         crc_asked = 1'b0;
  reg  [ 6:0] rx = 7'd0;
  reg  [31:0] rx_crc = 32'hffffffff;
  reg  [ 7:0] tx = 8'd0;
  reg  [15:0] tx_crc = TX_CRC_START;
  reg         tx_bit = 1'b0;

  wire        too_long = count[13];
  wire        rx_feedback = rx_crc[31] ^ mosi;
  wire        send_crc = crc_asked || mosi;
  wire        tx_feedback = !send_crc && (tx_crc[15] ^ tx[7]);

  assign index    = count[12:3];
  assign rx_write = count[2:0] == 3'd7;
  assign rx_data  = {rx, mosi};

  always @(posedge sck or posedge cs_n) begin
    if (cs_n) begin
      count       <= 14'd0;
      begun       <= 1'b0;
      status_sent <= 1'b0;
      crc_asked   <= 1'b0;
      rx_crc      <= 32'hffffffff;
      tx          <= 8'd0;
      tx_crc      <= TX_CRC_START;
      tx_bit      <= 1'b0;
    end else begin
      count  <= (count + 14'd1) | {too_long, 13'd0};
      begun  <= 1'b1;
      rx_crc <= {rx_crc[30:0], 1'b0} ^ (rx_feedback ? RX_POLYNOMIAL : 32'd0);
      tx_crc <= {tx_crc[14:0], 1'b0} ^ (tx_feedback ? TX_POLYNOMIAL : 16'd0);
      tx_bit <= send_crc ? !tx_crc[15] : tx[7];
      crc_asked <= send_crc;
      if (count[2:0] == 3'd6) begin
        tx          <= status_sent ? tx_data : status;
        status_sent <= 1'b1;
      end else tx <= {tx[6:0], 1'b0};
    end
  end

  // SCK also runs while the select is high: for the flash, and when the host waits.
  // verilator lint_off SYNCASYNCNET
  always @(posedge sck) begin
    if (!cs_n) begin
      rx    <= rx_data[6:0];
      whole <= rx_write && !too_long && rx_crc[30:0] == 31'd0 && !rx_feedback;
      seen  <= seen ^ !begun;
    end
  end
  // verilator lint_on SYNCASYNCNET

  always @(negedge sck or posedge cs_n) begin
    if (cs_n) miso <= 1'b0;
    else miso <= tx_bit;
  end
endmodule
