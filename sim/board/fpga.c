#include "sim/board/fpga.h"

#include "sim/ticks.h"

#include <math.h>

void fpga_init(struct fpga *fpga, const struct design *design, double clock_hz,
               struct connector *connector)
{
    /* Rounded up, so that no pulse on the pins is shorter than the timing solver meant it to be. */
    const uint64_t half_period = (uint64_t)ceil((double)TICKS_PER_S / (2 * clock_hz));
    *fpga = (struct fpga){
        .design = *design,
        .connector = connector,
        .half_period = half_period,
        .next_edge = half_period,
        .spi = INPUT_CS_N,
    };
}

uint64_t fpga_time_ps(const struct fpga *fpga)
{
    return fpga->run_start / TICKS_PER_PS;
}

uint64_t fpga_underruns(const struct fpga *fpga)
{
    return fpga->earlier_underruns + (fpga->engine ? fpga->engine->state.underruns : 0);
}

static uint32_t outputs_changed(void *context, const struct engine_state *state)
{
    struct fpga *fpga = context;
    const uint64_t time_ps = (fpga->run_start + state->edges * fpga->half_period) / TICKS_PER_PS;
    return connector_change(fpga->connector, time_ps, state->outputs,
                            fpga->earlier_scan_bits + state->scan_bits);
}

/* The pads let go, and the pull-downs on DISP and the bias switch take over. */
static void stop_engine(struct fpga *fpga)
{
    fpga->earlier_scan_bits += fpga->engine->state.scan_bits;
    fpga->earlier_underruns += fpga->engine->state.underruns;
    fpga->engine->close(fpga->engine);
    fpga->engine = NULL;
    connector_emergency_stop(fpga->connector, fpga_time_ps(fpga));
    connector_change(fpga->connector, fpga_time_ps(fpga), 0, fpga->earlier_scan_bits);
}

static bool start_engine(struct fpga *fpga)
{
    fpga->engine = engine_open(&fpga->design, &fpga->error);
    if (!fpga->engine) {
        return false;
    }
    fpga->engine->listener = (struct engine_listener){outputs_changed, fpga};
    fpga->panel_inputs = connector_start(fpga->connector, fpga_time_ps(fpga));
    fpga->configurations++;
    return true;
}

void fpga_set_state(struct fpga *fpga, enum fpga_state state)
{
    if (fpga->engine) {
        stop_engine(fpga);
    }
    fpga->state = state != FPGA_RUNNING || start_engine(fpga) ? state : FPGA_UNCONFIGURED;
}

void fpga_queue(struct fpga *fpga, uint32_t spi, uint64_t ticks)
{
    fpga->now += ticks;
    const uint64_t edges =
        fpga->now < fpga->next_edge ? 0 : (fpga->now - fpga->next_edge) / fpga->half_period + 1;
    fpga->next_edge += edges * fpga->half_period;
    fpga->spi = spi;
    fpga->steps[fpga->step_count++] = (struct engine_step){
        .inputs = fpga->inputs | fpga->panel_inputs | spi,
        .edges = fpga->inputs & INPUT_UNLOCKED ? 0 : (uint32_t)edges, /* the PLL has stopped */
    };
}

void fpga_flush(struct fpga *fpga)
{
    struct engine *engine = fpga->engine;
    const bool alive = !engine || engine->run(engine, fpga->steps, fpga->step_count);
    fpga->step_count = 0;
    fpga->run_start = fpga->next_edge - fpga->half_period;
    if (!alive) {
        icelcd_error_format(&fpga->error, ICELCD_ERROR_LINK, "vvp ended in mid-simulation");
        fpga_set_state(fpga, FPGA_UNCONFIGURED);
    } else if (engine) {
        fpga->edges += engine->state.edges;
    }
    glass_advance(fpga->connector->glass, fpga_time_ps(fpga));
}

void fpga_run(struct fpga *fpga, uint64_t ticks)
{
    fpga_queue(fpga, fpga->spi, ticks);
    fpga_flush(fpga);
}

void fpga_set_inputs(struct fpga *fpga, uint64_t mask, uint64_t values)
{
    if (mask & (INPUT_BUTTON | INPUT_UNLOCKED)) {
        connector_emergency_stop(fpga->connector, fpga_time_ps(fpga));
    }
    fpga->inputs = (fpga->inputs & ~mask) | (values & mask);
    fpga_run(fpga, 0);
}
