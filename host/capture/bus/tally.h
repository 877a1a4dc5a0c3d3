/* Statistics that a few wild values do not move. */
#ifndef CAPTURE_BUS_TALLY_H
#define CAPTURE_BUS_TALLY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    TALLY_VALUES = 1 << 14
};

/* Values past the last that fits are left out. All the results are 0 for an empty tally. */
struct tally {
    size_t count;
    bool sorted;
    uint64_t values[TALLY_VALUES];
};

static inline struct tally *tally_clear(struct tally *tally)
{
    tally->count = 0;
    return tally;
}

static inline void tally_add(struct tally *tally, uint64_t value)
{
    if (tally->count < TALLY_VALUES) {
        tally->values[tally->count++] = value;
        tally->sorted = false;
    }
}

void sort_values(uint64_t *values, size_t count);

/* The value that this share of them lies below. */
uint64_t tally_quantile(struct tally *tally, double share);

/* The commonest value, and the least of those that tie. */
uint64_t tally_mode(struct tally *tally);

/* The value that makes up most of their sum. */
uint64_t tally_heaviest(struct tally *tally);

/* Of the values from `least` to `most`: their share of the count, of the sum, and their mean. */
double tally_share(const struct tally *tally, double least, double most);
double tally_weight(const struct tally *tally, double least, double most);
double tally_mean(const struct tally *tally, double least, double most);

#endif
