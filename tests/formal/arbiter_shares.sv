// The memory arbiter. Scan-out is never starved: it is refused a memory cycle only after it has had
// eight in a row. The host gets one of the next nine. Each request becomes exactly one command,
// and read data goes to whoever asked. The memory may stall as it likes.
module arbiter_shares (
    input wire clk,
    input wire rst
);
  `include "formal.svh"

  wire scan_valid = $anyseq, scan_clear = $anyseq, scan_tag = $anyseq, mem_ready = $anyseq;
  wire host_valid = $anyseq, host_write = $anyseq, host_inside = $anyseq;
  wire [15:0] scan_addr = $anyseq, host_addr = $anyseq, host_wdata = $anyseq;
  wire [1:0] host_sel = $anyseq;
  wire never_stalls = $anyconst;

  wire scan_ready, scan_data_valid, scan_data_tag, host_done, host_data_valid, mem_valid, mem_write;
  wire [15:0] mem_addr, mem_wdata;
  wire [1:0] mem_sel;

  arbiter dut (.*);

  wire [35:0] request = {host_write, host_inside, host_addr, host_sel, host_wdata};
  wire scan_served = scan_valid && scan_ready;

  // The specification: a cycle that scan-out does not use goes to a host that still needs one.
  reg host_waited = 1'b0, host_had_turn;
  reg [35:0] request_before;
  wire host_served = mem_ready && !scan_served && host_valid && !host_had_turn;

  reg [3:0] streak;  // cycles in a row that scan-out has had, up to 8
  reg [3:0] passed_over;  // cycles that this host request has seen go by
  reg [3:0] host_clocks;
  reg due, due_write, due_for_scan, due_tag, host_reading;
  reg [15:0] due_addr;
  reg [17:0] due_data;
  reg [2:1] scan_data, host_data, tags;

  always @(posedge clk) begin
    host_waited <= host_valid && !host_done && !rst;
    request_before <= request;
    host_had_turn <= (host_served || host_had_turn) && !host_done;
    host_clocks <= host_valid && !host_done ? host_clocks + 4'd1 : 4'd0;
    if (mem_ready) begin
      streak <= scan_served ? streak + (streak != 4'd8) : 4'd0;
      passed_over <= host_valid && !host_had_turn && !host_served ? passed_over + 4'd1 : 4'd0;
      {due, due_for_scan, due_tag} <= {scan_served || host_served, scan_served, scan_tag};
      due_write <= scan_served ? scan_clear : host_write && host_inside;
      host_reading <= host_served && !host_write;
      due_addr <= scan_served ? scan_addr : host_addr;
      due_data <= scan_served ? {2'b11, 16'd0} : {host_sel, host_wdata};
    end
    scan_data <= {scan_data[1], due && mem_ready && due_for_scan && !due_write};
    host_data <= {host_data[1], due && mem_ready && host_reading};
    tags <= {tags[1], due_tag};
    if (rst) {host_had_turn, host_clocks, streak, passed_over, due, scan_data, host_data} <= 0;
  end

  always @* begin
    if (host_waited) assume (host_valid && request == request_before);
    if (never_stalls) assume (mem_ready);
    // The hosts wait while the memory is cleared.
    if (scan_clear) assume (!host_valid);
  end

  always @* begin
    if (started) begin
      if (scan_valid && mem_ready && !scan_ready) scan_not_starved : assert (streak == 4'd8);
      host_not_starved : assert (passed_over <= 4'd8);
      if (never_stalls && host_valid) host_done_in_time : assert (host_clocks < (host_write ? 10 : 12));

      one_command_each : assert (mem_valid == due);
      if (due) right_command : assert (mem_write == due_write && mem_addr == due_addr);
      if (due && due_write) right_data : assert ({mem_sel, mem_wdata} == due_data);

      scan_gets_its_data : assert (scan_data_valid == scan_data[2]);
      if (scan_data[2]) tag_comes_back : assert (scan_data_tag == tags[2]);
      host_gets_its_data : assert (host_data_valid == (host_data[2] && host_inside));
      host_done_once : assert (host_done == (host_had_turn && (host_write || host_data[2])));
    end
  end

  // Invariants.
  `INSIDE [3:0] \dut.waited ;
  `INSIDE [2:0] \dut.scan_reads , \dut.scan_tags , \dut.host_reads_inside ;
  `INSIDE [1:0] \dut.host_reads ;
  `INSIDE \dut.host_taken ;
  wire [2:0] host_reads = {host_data, due && host_reading};

  always @* begin
    if (started) begin
      assert (\dut.waited == passed_over && passed_over <= streak && streak <= 4'd8);
      assert (\dut.host_taken == host_had_turn && (host_waited || !host_had_turn));
      if (passed_over != 4'd0) assert (host_waited && !host_had_turn);
      if (!host_waited) assert (host_clocks == 4'd0);
      if (never_stalls && !host_had_turn) assert (host_clocks == passed_over);
      if (never_stalls && host_had_turn) assert (host_clocks <= 4'd9 + host_data);
      assert (\dut.scan_reads == {scan_data, due && due_for_scan && !due_write});
      if (due) assert (\dut.scan_tags [0] == due_tag);
      assert (\dut.host_reads == host_reads[1:0]);
      assert (\dut.host_reads_inside == (host_inside ? host_reads : 3'd0));
      assert (host_had_turn && !host_write ? $onehot(host_reads) : host_reads == 3'd0);
    end
  end

  always @* begin
    if (started && !rst) begin
      cover (scan_valid && mem_ready && !scan_ready);
      cover (never_stalls && host_done && host_data_valid && host_clocks == 4'd11);
      cover (host_done && host_write && mem_valid && !mem_ready);
    end
  end
endmodule
