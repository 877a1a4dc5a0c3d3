#include "filter.h"

#include <math.h>
#include <stdlib.h>

#define MITCHELL_RADIUS 2

/* B = C = 1/3. Sharper kernels ring, and in linear light that shows as dark halos. */
static double mitchell(double x)
{
    x = fabs(x);
    if (x < 1) {
        return (21 * x * x * x - 36 * x * x + 16) / 18;
    }
    return x < MITCHELL_RADIUS ? (-7 * x * x * x + 36 * x * x - 60 * x + 32) / 18 : 0;
}

static void weigh(struct taps *taps, struct span span, uint32_t cell, double centre, double width)
{
    double low = fmax(centre - MITCHELL_RADIUS * width, 0);
    double high = fmin(centre + MITCHELL_RADIUS * width, span.size - 1);
    taps->first = (uint32_t)low / cell;
    taps->count = (uint32_t)high / cell - taps->first + 1;
    double total = 0;
    for (uint32_t i = 0; i < taps->count; i++) {
        double left = (double)(taps->first + i) * cell;
        double pixels = fmin(cell, span.size - left); /* the last cell may be short */
        double weight = mitchell((left + pixels / 2 - centre) / width);
        taps->weights[i] = (float)weight;
        total += weight * pixels;
    }
    for (uint32_t i = 0; i < taps->count; i++) {
        taps->weights[i] = (float)(taps->weights[i] / total);
    }
}

bool icelcd_filter_init(struct filter *filter, struct span span, uint32_t cell)
{
    double step = span.length / span.count;
    double width = fmax(step, 1);
    size_t room = (size_t)(2 * MITCHELL_RADIUS * width / cell) + 3;
    /* The weights follow the taps in one allocation. */
    struct taps *taps = calloc(span.count, sizeof *taps + room * sizeof(float));
    *filter = (struct filter){taps != NULL ? span.count : 0, cell, taps};
    for (uint32_t i = 0; taps != NULL && i < span.count; i++) {
        taps[i].weights = (float *)(taps + span.count) + i * room;
        if (span.length == span.count) {
            taps[i].first = (uint32_t)span.start + i;
            taps[i].count = 1;
            taps[i].weights[0] = 1;
        } else {
            weigh(&taps[i], span, cell, span.start + (i + 0.5) * step, width);
        }
    }
    return taps != NULL;
}

void icelcd_filter_free(struct filter *filter)
{
    free(filter->taps);
    *filter = (struct filter){0};
}

uint32_t icelcd_filter_first_user(const struct filter *filter, uint32_t cell)
{
    uint32_t low = 0;
    for (uint32_t high = filter->count; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (filter->taps[middle].first + filter->taps[middle].count <= cell) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
