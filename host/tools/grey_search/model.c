/* The meters of docs/glass.md, worked out for a flat area.
 *
 * A dot shows lit[phase + frame], so harmonic k of the lit set is a wave that travels along the
 * lattice. The blur and the lag each scale it by a known gain, and the powers add. */
#include "search.h"

#include <complex.h>
#include <math.h>

static const double BLUR_SIGMA = 1.5;
static const double LAG_S = 0.050;
static const double FRAME_HZ = 70;
static const double UNIT = 1e12;
/* Less drift than this is not worth any shimmer. */
static const double NEGLIGIBLE_DRIFT = 0.02;

enum {
    BLUR_RADIUS = 6,
    SCREEN_WIDTH = 320,
    SCREEN_HEIGHT = 240
};

/* The share of a wave's power that the blur passes, at `angle` radians a pixel and `inset` pixels
 * from an edge. The edge pixel stands in for those beyond it, which is the harshest usual rule. */
static double blur_gain_at(double angle, int inset)
{
    double sum = 0;
    double complex passed = 0;
    for (int at = -BLUR_RADIUS; at <= BLUR_RADIUS; at++) {
        const double weight = exp(-at * at / (2 * BLUR_SIGMA * BLUR_SIGMA));
        sum += weight;
        passed += weight * cexp(I * angle * (at < inset ? at : inset));
    }
    return pow(cabs(passed) / sum, 2);
}

/* The mean along `length` pixels; 0 for no end. */
static double blur_gain(double angle, int length)
{
    const double inside = blur_gain_at(angle, BLUR_RADIUS);
    double gain = inside;
    for (int inset = 0; length != 0 && inset < BLUR_RADIUS; inset++) {
        gain += 2 * (blur_gain_at(angle, inset) - inside) / length;
    }
    return gain;
}

/* A wave that a zigzag splits goes each way on every other row. */
static double area_gain(double across, double down, bool split, int width, int height)
{
    const double other_rows = blur_gain(split ? down + M_PI : down, height);
    return blur_gain(across, width) * (blur_gain(down, height) + other_rows) / 2;
}

static double lag_gain(double angle)
{
    const double kept = exp(-1 / (FRAME_HZ * LAG_S));
    return (1 - kept) * (1 - kept) / (1 - 2 * kept * cos(angle) + kept * kept);
}

static void add_harmonic(struct model *model, struct icelcd_lattice lattice, unsigned harmonic)
{
    const unsigned ring = model->ring;
    const double angle = 2 * M_PI * harmonic / ring;
    const double across = angle * lattice.across;
    const double down = angle * lattice.down;
    const bool split = lattice.zigzag && 2 * harmonic * lattice.across % ring != 0;
    const double power = area_gain(across, down, split, 0, 0) * lag_gain(angle);
    const double edged_power =
        area_gain(across, down, split, SCREEN_WIDTH, SCREEN_HEIGHT) * lag_gain(angle);
    const double moving = split ? 0 : 2 * sin(angle);

    for (unsigned lag = 0; lag <= ring / 2; lag++) {
        const unsigned mirrored = lag == 0 || 2 * lag == ring ? 1 : 2;
        const double share = UNIT * mirrored * cos(angle * lag) / (ring * ring);
        model->power[lag] += llround(share * power);
        model->edged_power[lag] += llround(share * edged_power);
        model->across[lag] += llround(share * moving * sin(across));
        model->down[lag] += llround(share * moving * sin(down));
    }
}

void model_init(struct model *model, unsigned ring, struct icelcd_lattice lattice)
{
    *model = (struct model){.ring = ring};
    for (unsigned harmonic = 1; harmonic < ring; harmonic++) {
        add_harmonic(model, lattice, harmonic);
    }
}

struct score model_score(const struct model *model, uint32_t lit)
{
    const unsigned ring = model->ring;
    const unsigned count = (unsigned)__builtin_popcount(lit);
    if (count == 0 || count == ring) {
        return (struct score){0};
    }
    const uint64_t twice = lit | (uint64_t)lit << ring;
    int64_t power = 0;
    int64_t edged_power = 0;
    int64_t across = 0;
    int64_t down = 0;
    for (unsigned lag = 0; lag <= ring / 2; lag++) {
        const int overlap = __builtin_popcount(lit & (uint32_t)(twice >> lag));
        power += overlap * model->power[lag];
        edged_power += overlap * model->edged_power[lag];
        across += overlap * model->across[lag];
        down += overlap * model->down[lag];
    }
    const double variance = UNIT * count * (ring - count) / (ring * ring);
    return (struct score){
        .shimmer = power > 0 ? sqrt((double)power / UNIT) : 0,
        .edged_shimmer = edged_power > 0 ? sqrt((double)edged_power / UNIT) : 0,
        .drift = fmax(fabs((double)across), fabs((double)down)) / variance,
    };
}

struct score score_worst(struct score a, struct score b)
{
    return (struct score){fmax(a.shimmer, b.shimmer), fmax(a.edged_shimmer, b.edged_shimmer),
                          fmax(a.drift, b.drift)};
}

double score_cost(struct score score, double budget)
{
    const double greatest_drift = 2;
    const double spent = score.edged_shimmer / budget;
    if (spent > 1) {
        return greatest_drift + spent;
    }
    return fmax(score.drift, NEGLIGIBLE_DRIFT) + NEGLIGIBLE_DRIFT * spent;
}
