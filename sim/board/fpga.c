#include "sim/board/fpga.h"

#include "sim/ticks.h"

#include <math.h>

enum {
    FRACTION_BITS = 16
};

/* A setting that no PLL could lock to has been reported. It still must not stop the simulation. */
static void set_clock(struct fpga *fpga)
{
    const struct icelcd_clock *clock = &fpga->design.clock;
    fpga->clock_hz =
        CLAMP(clock->hz, 1e6, 275e6) * (1 + (clock->tolerance > 0 ? fpga->oscillator_error : 0));
    fpga->half_period =
        (uint64_t)ceil(ldexp((double)TICKS_PER_S / (2 * fpga->clock_hz), FRACTION_BITS));
    fpga->since_edge = MIN(fpga->since_edge, fpga->half_period - 1);
}

void fpga_init(struct fpga *fpga, struct engine_choice choice, const struct design *design,
               struct connector *connector)
{
    *fpga = (struct fpga){
        .choice = choice, .design = *design, .connector = connector, .spi = INPUT_CS_N};
    set_clock(fpga);
}

void fpga_close(struct fpga *fpga)
{
    if (fpga->engine) {
        fpga->engine->close(fpga->engine);
    }
}

void fpga_set_oscillator_error(struct fpga *fpga, double share)
{
    fpga->oscillator_error = share;
    set_clock(fpga);
}

bool fpga_is_configured(const struct fpga *fpga)
{
    return fpga->state == FPGA_RUNNING || fpga->state == FPGA_FOREIGN;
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
    const uint64_t ticks = fpga->run_start + (state->edges * fpga->half_period >> FRACTION_BITS);
    return connector_change(fpga->connector, ticks / TICKS_PER_PS, state->outputs,
                            fpga->earlier_scan_bits + state->scan_bits);
}

void fpga_stop(struct fpga *fpga, enum fpga_state state)
{
    fpga->state = state;
    if (fpga->engine) {
        fpga->earlier_scan_bits += fpga->engine->state.scan_bits;
        fpga->earlier_underruns += fpga->engine->state.underruns;
        fpga->engine->close(fpga->engine);
        fpga->engine = NULL;
        connector_let_go(fpga->connector, fpga_time_ps(fpga));
    }
}

void fpga_start(struct fpga *fpga, const struct design *design)
{
    fpga_stop(fpga, FPGA_UNCONFIGURED);
    const unsigned mode = fpga->inputs >> INPUT_MODE_SHIFT & 3;
    if (!connector_follow(fpga->connector, &fpga->design, design, mode, &fpga->error) ||
        !(fpga->engine = engine_open(&fpga->choice, design, &fpga->error))) {
        return;
    }
    fpga->design = *design;
    set_clock(fpga);
    fpga->engine->listener = (struct engine_listener){outputs_changed, fpga};
    fpga->panel_inputs = connector_start(fpga->connector, fpga_time_ps(fpga));
    fpga->configurations++;
    fpga->state = FPGA_RUNNING;
}

void fpga_queue(struct fpga *fpga, uint32_t spi, uint64_t ticks)
{
    fpga->now += ticks;
    fpga->since_edge += ticks << FRACTION_BITS;
    const uint64_t edges = fpga->since_edge / fpga->half_period;
    fpga->since_edge %= fpga->half_period;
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
    fpga->run_start = fpga->now - (fpga->since_edge >> FRACTION_BITS);
    if (!alive) {
        icelcd_error_format(&fpga->error, ICELCD_ERROR_LINK, "vvp ended in mid-simulation");
        fpga_stop(fpga, FPGA_UNCONFIGURED);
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
