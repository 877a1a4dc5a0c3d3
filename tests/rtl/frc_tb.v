// Random tables, a dot each clock: lit is bit (phase + ring) of the level's row.
`default_nettype none

module frc_tb;
  `include "bench.vh"
  `include "clock.vh"
  `include "random_tables.vh"

  reg [4:0] ring, level;
  reg [29:0] places;  // y and x of the last three clocks
  wire [5:0] position;
  wire lit;
  integer i;

  frc_position tiles (
      .clk(clk), .write(write_tile), .write_place(table_addr), .write_phase(table_data[4:0]),
      .ring(ring), .place(places[9:0]), .position(position)
  );

  frc_level rows (
      .clk(clk), .write(write_level), .table_addr(table_addr[7:0]), .table_data(table_data),
      .level(level), .position(position), .lit(lit)
  );

  initial begin
    fill_tables;
    for (i = 0; i < 32 * 40; i = i + 1) begin
      places = places << 10 | pick(0, 1023);
      level  = pick(0, 31);
      ring   = i / 40;
      step(1);
      if (i % 40 > 2) check_equal(lit, levels[level][{1'b0, tile[places[29:20]]}+ring], "lit");
    end
    pass;
  end
endmodule
