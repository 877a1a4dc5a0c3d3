// A master that repeats a retried access within KEEP_CLOCKS succeeds within a bounded number of
// tries, whatever the other master does. `service` is the longest that the host bus takes over
// one access: any number of clocks up to 255.
module wishbone_bound (
    input wire clk,
    input wire rst
);
  localparam [0:0] RETRY = 1'b1;
  `include "wishbone.svh"

  wire me = $anyconst;
  wire alone = $anyconst;
  wire [7:0] service = $anyconst;

  wire mine = strobe && master == me;

  reg pending = 1'b0;  // my access has begun and has had no ACK
  reg [59:0] wanted;
  reg [7:0] since_rty = 8'd0;
  reg [7:0] service_left;
  reg [9:0] spent = 10'd0;  // clocks that I have had the bus for this access
  always @(posedge clk) begin
    if (mine) pending <= !ack;
    if (mine) wanted <= request;
    if (mine) spent <= ack ? 10'd0 : spent + 10'd1;
    since_rty <= mine && rty ? 8'd0 : since_rty + (since_rty != 8'hFF);
    service_left <= bus_valid && !rst ? service_left - 8'd1 : service;
    if (rst) {pending, spent} <= 0;
  end

  always @* begin
    if (unanswered) assume (strobe);
    if (alone && strobe) assume (mine);
    if (pending && mine) assume (request == wanted);
    if (pending && !mine) assume (since_rty < KEEP_CLOCKS);
    if (bus_valid) assume (service_left != 8'd0);
  end

  // An attempt that fails takes four clocks.
  wire [9:0] tries = spent / 10'd4 + 10'd1;
  wire [9:0] most_clocks = alone ? 2 * service + 7 : 3 * service + 2 * KEEP_CLOCKS + 23;
  always @* begin
    if (started && mine) begin
      served_in_time : assert (tries <= most_clocks / 10'd4 + 10'd1);
      if (rty) four_clocks_a_try : assert (spent[1:0] == 2'd3);
    end
  end

  // The invariant: the clocks spent, and the most that can remain from this state, stay in bounds.
  `INSIDE \dut.owner , \dut.other_waits , \dut.expired ;
  `INSIDE [6:0] \dut.kept ;
  wire owning = \dut.owner == me, waits = \dut.other_waits , reading = \dut.reading ;
  wire [1:0] age = mine ? \dut.age : 2'd0;
  wire turned_away = mine && rty;

  wire [9:0] busy_left = bus_valid ? service_left : 10'd0;
  wire [9:0] keep_left = KEEP_CLOCKS + 4 - \dut.kept ;
  wire [9:0] to_collect = bus_valid ? 5 : turned_away ? 4 : mine && \dut.same_read ? 2 :
      age == 2'd2 ? 5 : 3;
  wire [9:0] my_turn = service + 7;
  wire [9:0] other_turn = alone ? 0 : service + KEEP_CLOCKS + 8;
  wire [9:0] first_wait = alone ? service : service + KEEP_CLOCKS + 8;
  wire other_may_wait = !alone && (bus_valid || waits || (rty && !mine));

  // What is still to come besides my own turn, stage by stage.
  wire collecting = owning && reading;
  wire taken_now = !bus_valid && !reading && mine && !rty && !(owning && waits);
  wire keeps = owning ? other_may_wait : waits && reading;
  wire [9:0] stage_left = busy_left + (keeps ? keep_left : 10'd0);

  wire [9:0] spare = most_clocks - spent;
  always @* begin
    if (started) begin
      if (mine && ack) assert (spare >= 1);
      else if (collecting) assert (spare >= busy_left + to_collect);
      else if (taken_now) assert (spare >= my_turn - 10'd1);
      else if (owning) assert (11'd0 + spent + stage_left + (keeps || bus_valid || turned_away) <= first_wait);
      else if (waits) assert (11'd0 + spent + stage_left <= first_wait + other_turn);
      else assert (spent <= first_wait + age);
    end
  end

  wire kept_for_me = owning ? reading : waits && !reading;
  always @* begin
    if (started) begin
      assert (service_left <= service && spent <= most_clocks);
      assert (\dut.kept <= KEEP_CLOCKS + 3 && \dut.expired == (\dut.kept == KEEP_CLOCKS + 3));
      if (bus_valid || !(reading || waits)) assert (\dut.kept == 0);
      if (!pending) assert (spent == 0);
      if ((\dut.same_read && reading) || \dut.ack ) assert (unanswered && master == \dut.owner );
      if (pending && spent > 3) assert (since_rty <= KEEP_CLOCKS + age);
      assert (spent[1:0] == age);
      if (!unanswered) assert (\dut.age == 2'd0 || !strobe || !mine);
      if (owning ? reading : waits) assert (pending);
      if (owning && reading) begin
        assert (wanted[58:32] == {1'b0, \dut.taken_addr , \dut.taken_sel });
      end
      if (kept_for_me && !bus_valid) begin
        assert (\dut.kept <= since_rty + 2);
        if (turned_away) assert (\dut.kept <= 1);
        else if (age != 2'd0 && !\dut.same_read ) assert (\dut.kept == 0);
      end
      if (alone) assert (!waits && (owning || (!bus_valid && !reading)));
    end
  end

  always @* begin
    if (started && !rst) begin
      cover (mine && ack && !we && alone && tries == 10'd3);
      cover (mine && rty && owning && waits && !bus_valid && !reading);
      cover (mine && ack && tries == 10'd4 && !alone);
    end
  end
endmodule
