// The manual's formulas (docs/architecture.md), written out plainly for benches to compare with.

function automatic integer bayer(input integer x, input integer y);
  reg [63:0] table_rows;
  begin
    table_rows = 64'h082a_c4e6_3b19_f7d5;
    bayer = table_rows[60-4*(4*(y%4)+x%4)+:4];
  end
endfunction

function automatic [2:0] dithered_channel(input integer v, input integer max, input integer t);
  dithered_channel = ($rtoi(v * 112.0 / max + 0.5) + t) / 16;
endfunction

function automatic [8:0] dithered(input [15:0] pixel, input integer x, input integer y);
  dithered = {
    dithered_channel(pixel[15:11], 31, bayer(x, y)),
    dithered_channel(pixel[10:5], 63, bayer(x, y)),
    dithered_channel(pixel[4:0], 31, bayer(x, y))
  };
endfunction

// Adds the low `bits` of `data`, top first, to a CRC-16 with the polynomial 0x1021.
function automatic [15:0] crc16(input [15:0] from, input [31:0] data, input integer bits);
  integer i;
  begin
    crc16 = from;
    for (i = bits - 1; i >= 0; i = i - 1) crc16 = crc16[15] != data[i] ? crc16 << 1 ^ 16'h1021 : crc16 << 1;
  end
endfunction
