// The host's side of docs/internals/link.md, at 30 MHz against a clock of 10 time units.
`default_nettype none

module spi_master (
    output reg  sck = 1'b0,
    output reg  cs_n = 1'b1,
    output reg  mosi = 1'b0,
    input  wire miso
);
  reg [7:0] sent[0:1099], received[0:1099];
  integer length = 0;
  reg crc_right;  // of the last read

  task add(input [7:0] value);
    begin
      sent[length] = value;
      length = length + 1;
    end
  endtask

  task add_crc;
    reg [31:0] crc;
    integer i;
    begin
      crc = 32'hffffffff;
      for (i = 0; i < 8 * length; i = i + 1)
        crc = crc[31] != sent[i/8][7-i%8] ? crc << 1 ^ 32'h04c11db7 : crc << 1;
      for (i = 3; i >= 0; i = i - 1) add(crc[8*i+:8]);
    end
  endtask

  task pulse;
    begin
      #8 sck = 1'b1;
      #8 sck = 1'b0;
    end
  endtask

  // Sends what was added, and then clocks on with the select high, as the flash's traffic would.
  task transfer(input integer extra_bits);
    integer i;
    begin
      cs_n = 1'b0;
      for (i = 0; i < 8 * length + extra_bits; i = i + 1) begin
        mosi = i < 8 * length && sent[i/8][7-i%8];
        #8 received[i/8][7-i%8] = miso;
        sck = 1'b1;
        #8 sck = 1'b0;
      end
      #4 cs_n = 1'b1;
      repeat (4) pulse;
      length = 0;
    end
  endtask

  task read(input integer bytes);
    reg [15:0] crc;
    integer i;
    begin
      repeat (bytes - 1) add(8'h00);
      add(8'h01);
      repeat (2) add(8'hff);
      transfer(0);
      crc = 16'hffff;
      for (i = 0; i < 8 * bytes; i = i + 1)
        crc = crc[15] != received[i/8][7-i%8] ? crc << 1 ^ 16'h1021 : crc << 1;
      crc_right = {received[bytes], received[bytes+1]} === ~crc;
    end
  endtask
endmodule
