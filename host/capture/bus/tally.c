#include "tally.h"

#include <math.h>
#include <stdlib.h>

static int compare(const void *a, const void *b)
{
    const uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

void sort_values(uint64_t *values, size_t count)
{
    qsort(values, count, sizeof *values, compare);
}

static void sort(struct tally *tally)
{
    if (!tally->sorted) {
        sort_values(tally->values, tally->count);
        tally->sorted = true;
    }
}

uint64_t tally_quantile(struct tally *tally, double share)
{
    sort(tally);
    return tally->count != 0 ? tally->values[(size_t)(share * (double)(tally->count - 1))] : 0;
}

static uint64_t best_run(struct tally *tally, bool weighted)
{
    sort(tally);
    uint64_t best = 0;
    double best_score = 0, score = 0;
    for (size_t i = 0; i < tally->count; i++) {
        const uint64_t value = tally->values[i];
        score =
            (i > 0 && value == tally->values[i - 1] ? score : 0) + (weighted ? (double)value : 1);
        if (score > best_score) {
            best_score = score;
            best = value;
        }
    }
    return best;
}

uint64_t tally_mode(struct tally *tally)
{
    return best_run(tally, false);
}

uint64_t tally_heaviest(struct tally *tally)
{
    return best_run(tally, true);
}

struct part {
    double count, sum;
};

static struct part part_of(const struct tally *tally, double least, double most)
{
    struct part part = {0};
    for (size_t i = 0; i < tally->count; i++) {
        const double value = (double)tally->values[i];
        if (value >= least && value <= most) {
            part.count++;
            part.sum += value;
        }
    }
    return part;
}

double tally_share(const struct tally *tally, double least, double most)
{
    return part_of(tally, least, most).count / fmax((double)tally->count, 1);
}

double tally_weight(const struct tally *tally, double least, double most)
{
    return part_of(tally, least, most).sum / fmax(part_of(tally, 0, INFINITY).sum, 1);
}

double tally_mean(const struct tally *tally, double least, double most)
{
    const struct part part = part_of(tally, least, most);
    return part.sum / fmax(part.count, 1);
}
