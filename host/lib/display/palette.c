/* The group of pixels with the largest squared error is split until there are enough groups, and
 * a few rounds of k-means then settle their centres. */
#include "palette.h"

#include <stdlib.h>
#include <string.h>

#define MAX_SAMPLES 65536
#define ROUNDS 4

/* The eye forgives errors in blue most, and in green least. */
static const int weights[3] = {3, 4, 2};

struct group {
    uint8_t (*pixels)[3];
    size_t count;
    double mean[3];
    double error;
    unsigned widest; /* channel */
};

static int compare_colours(const void *a, const void *b)
{
    int green = ((const uint8_t *)a)[1] - ((const uint8_t *)b)[1];
    return green != 0 ? green : memcmp(a, b, 3);
}

static void sort(struct palette *palette)
{
    qsort(palette->colours, palette->size, 3, compare_colours);
}

/* Tries entries from `i` on, until green alone is further off than the best so far. */
static void search(const struct palette *palette, const uint8_t rgb[3], int i, int step, int *best,
                   int *least)
{
    for (; i >= 0 && i < (int)palette->size; i += step) {
        const uint8_t *colour = palette->colours[i];
        int r = colour[0] - rgb[0], g = colour[1] - rgb[1], b = colour[2] - rgb[2];
        if (weights[1] * g * g >= *least) {
            return;
        }
        int distance = weights[0] * r * r + weights[1] * g * g + weights[2] * b * b;
        if (distance < *least) {
            *least = distance;
            *best = i;
        }
    }
}

uint8_t icelcd_palette_nearest(const struct palette *palette, const uint8_t rgb[3])
{
    int start = 0;
    for (int span = (int)palette->size; span > 1; span -= span / 2) {
        start += palette->colours[start + span / 2][1] <= rgb[1] ? span / 2 : 0;
    }
    int best = start, least = INT32_MAX;
    search(palette, rgb, start, -1, &best, &least);
    search(palette, rgb, start + 1, 1, &best, &least);
    return (uint8_t)best;
}

static bool take_every_colour(struct palette *palette, uint32_t limit, const uint8_t *rgb,
                              size_t count)
{
    for (; count > 0; count--, rgb += 3) {
        if (bsearch(rgb, palette->colours, palette->size, 3, compare_colours) == NULL) {
            if (palette->size == limit) {
                return false;
            }
            memcpy(palette->colours[palette->size++], rgb, 3);
            sort(palette);
        }
    }
    return true;
}

static struct group measure(uint8_t (*pixels)[3], size_t count)
{
    struct group group = {.pixels = pixels, .count = count};
    double most = 0;
    for (unsigned c = 0; c < 3; c++) {
        uint64_t sum = 0, squares = 0;
        for (size_t i = 0; i < count; i++) {
            sum += pixels[i][c];
            squares += (uint64_t)pixels[i][c] * pixels[i][c];
        }
        double error = weights[c] * (double)(squares * count - sum * sum) / (double)count;
        group.mean[c] = (double)sum / (double)count;
        group.error += error;
        if (error > most) {
            most = error;
            group.widest = c;
        }
    }
    return group;
}

/* Splits at the mean of the widest channel, and returns the upper part. */
static struct group split(struct group *group)
{
    uint8_t(*pixels)[3] = group->pixels;
    size_t lower = 0;
    for (size_t i = 0; i < group->count; i++) {
        if (pixels[i][group->widest] <= group->mean[group->widest]) {
            uint8_t pixel[3];
            memcpy(pixel, pixels[i], 3);
            memmove(pixels[i], pixels[lower], 3);
            memcpy(pixels[lower++], pixel, 3);
        }
    }
    struct group upper = measure(pixels + lower, group->count - lower);
    *group = measure(pixels, lower);
    return upper;
}

static void divide(struct palette *palette, uint32_t limit, uint8_t (*samples)[3], size_t count)
{
    struct group groups[256] = {measure(samples, count)};
    for (palette->size = 1; palette->size < limit; palette->size++) {
        struct group *worst = groups;
        for (uint32_t i = 1; i < palette->size; i++) {
            worst = groups[i].error > worst->error ? &groups[i] : worst;
        }
        if (worst->error == 0) {
            break;
        }
        groups[palette->size] = split(worst);
    }
    for (uint32_t i = 0; i < palette->size; i++) {
        for (unsigned c = 0; c < 3; c++) {
            palette->colours[i][c] = (uint8_t)(groups[i].mean[c] + 0.5);
        }
    }
    sort(palette);
}

static void settle(struct palette *palette, const uint8_t *rgb, size_t count)
{
    uint32_t sums[256][3] = {{0}}, members[256] = {0};
    for (; count > 0; count--, rgb += 3) {
        uint8_t entry = icelcd_palette_nearest(palette, rgb);
        members[entry]++;
        for (unsigned c = 0; c < 3; c++) {
            sums[entry][c] += rgb[c];
        }
    }
    for (uint32_t i = 0; i < palette->size; i++) {
        for (unsigned c = 0; c < 3 && members[i] > 0; c++) {
            palette->colours[i][c] = (uint8_t)((sums[i][c] + members[i] / 2) / members[i]);
        }
    }
    sort(palette);
}

/* Borders and paper must not be tinted. */
static void keep_exact(struct palette *palette, uint8_t grey, const uint8_t *rgb, size_t count)
{
    const uint8_t colour[3] = {grey, grey, grey};
    for (; count > 0; count--, rgb += 3) {
        if (memcmp(rgb, colour, 3) == 0) {
            memcpy(palette->colours[icelcd_palette_nearest(palette, colour)], colour, 3);
            sort(palette);
            return;
        }
    }
}

bool icelcd_palette_choose(struct palette *palette, uint32_t limit, uint32_t spare,
                           const uint8_t *rgb, size_t count)
{
    *palette = (struct palette){0};
    palette->complete = take_every_colour(palette, limit, rgb, count);
    if (palette->complete) {
        return true;
    }
    uint8_t(*samples)[3] = calloc(MAX_SAMPLES, sizeof *samples);
    if (samples == NULL) {
        return false;
    }
    size_t taken = count < MAX_SAMPLES ? count : MAX_SAMPLES;
    for (size_t i = 0; i < taken; i++) {
        /* A prime stride visits no pixel twice, and falls in step with no pattern. */
        memcpy(samples[i], rgb + 3 * (i * UINT64_C(2654435761) % count), 3);
    }
    divide(palette, limit - spare, samples, taken);
    for (unsigned round = 0; round < ROUNDS; round++) {
        settle(palette, samples[0], taken);
    }
    free(samples);
    keep_exact(palette, 0, rgb, count);
    keep_exact(palette, 255, rgb, count);
    return true;
}
