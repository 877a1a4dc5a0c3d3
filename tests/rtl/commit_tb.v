// Seeded timings at and just past their guards; when the copy happens; a write that cancels it.
`default_nettype none

module commit_tb #(
    parameter [0:0] TFT = 1'b0
);
  `include "bench.vh"
  `include "clock.vh"
  `include "registers.vh"

  localparam integer STAGED = TFT ? 39 : 37;

  reg request = 1'b0, timing_written = 1'b0, running = 1'b0, frame_done = 1'b0, inside_guards;
  reg [7:0] ram[0:255], ram_data, live[0:63];
  wire pending, refused, busy, load;
  wire [7:0] ram_addr, load_data;
  wire [5:0] load_index;
  reg [5:0] index;
  reg loading;
  integer loads, round, i, at, bytes, victim, value, low, high;

  commit #(.TFT(TFT)) dut (
      .clk(clk), .rst(rst), .request(request), .timing_written(timing_written),
      .pending(pending), .refused(refused), .running(running), .frame_done(frame_done), .copying(),
      .busy(busy), .ram_addr(ram_addr), .ram_data(ram_data),
      .load(load), .load_index(load_index), .load_data(load_data)
  );

  always @(posedge clk) begin
    ram_data <= busy ? ram[ram_addr] : 8'hxx;
    {loading, index} <= {load, load_index};
    if (loading) {loads, live[index]} <= {loads + 32'd1, load_data};
  end

  // The register that starts at `victim` is put one past a guard, if there is such a register.
  task stage;
    begin
      inside_guards = 1'b1;
      for (i = 0; i < 256; i = i + 1) ram[i] = pick(0, 255);
      for (at = REG_CP_PERIOD; at <= (TFT ? REG_V_HIGH : REG_POWER_DECAY); at = at + bytes) begin
        if (at == REG_POWER_DECAY + 1) at = REG_H_HIGH;
        bytes = at == REG_LINE ? 3 : at == REG_H_END || at == REG_V_END || at == REG_V_TOTAL ? 2 : 1;
        low   = pick(1, (1 << 8 * bytes) - 2);
        high  = pick(0, 1) ? low : pick(low, (1 << 8 * bytes) - 2);
        value = at != victim ? pick(low, high) : round / 21 % 2 ? low - 1 : high + 1;
        if (at == victim) inside_guards = 1'b0;
        for (i = 0; i < bytes; i = i + 1) begin
          ram[at+i] = value >> 8 * i;
          ram[TABLE_GUARD_MIN+at-REG_CP_PERIOD+i] = low >> 8 * i;
          ram[TABLE_GUARD_MAX+at-REG_CP_PERIOD+i] = high >> 8 * i;
        end
      end
      {request, loads} = {1'b1, 32'd0};
      step(1);
      request = 1'b0;
      step(TFT ? 135 : 125);
      check(!busy, "it is over in time");
    end
  endtask

  task end_frame;
    begin
      frame_done = 1'b1;
      step(1);
      frame_done = 1'b0;
      step(STAGED + 2);
    end
  endtask

  initial begin
    reset;
    for (round = 0; round < 84; round = round + 1) begin
      victim  = round % 21 < 19 ? REG_CP_PERIOD + round % 21 : REG_H_HIGH + round % 21 - 19;
      running = round >= 42;
      stage;
      check_equal(refused, !inside_guards, "REFUSED");
      if (running) begin
        check(pending == inside_guards && loads == 0, "it waits for the end of the frame");
        end_frame;
      end
      check(!pending && loads == (inside_guards ? STAGED : 0), "all is copied, or nothing");
      if (inside_guards) for (i = 0; i < STAGED; i = i + 1) check_equal(live[i], ram[64+i], "a live byte");
    end

    victim = 0;
    stage;
    timing_written = 1'b1;
    step(1);
    timing_written = 1'b0;
    end_frame;
    check(refused && !pending && loads == 0, "a timing write cancels it");
    pass;
  end
endmodule
