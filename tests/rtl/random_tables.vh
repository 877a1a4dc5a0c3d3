// The FRC tables' write port, and a task that fills them at random and keeps a copy.

reg write_tile = 1'b0, write_level = 1'b0;
reg [9:0] table_addr;
reg [7:0] table_data;
reg [4:0] tile[0:1023];
reg [63:0] levels[0:31];

task fill_tables;
  integer i;
  begin
    for (i = 0; i < 1024 + 256; i = i + 1) begin
      {write_tile, write_level, table_addr} = {i < 1024, i >= 1024, i[9:0]};
      table_data = pick(0, 255);
      if (write_tile) tile[i] = table_data;
      else levels[i%256/8][8*(i%8)+:8] = table_data;
      step(1);
    end
    write_level = 1'b0;
  end
endtask
