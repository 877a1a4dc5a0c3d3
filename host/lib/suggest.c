/* The nearest right name for a misspelt one. */
#include <icelcd.h>

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST = 63,
    FAR = 1000
};

static bool same(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Letters to add, drop, change or swap with a neighbour. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t rows = strlen(a);
    const size_t columns = strlen(b);
    if (rows > LONGEST || columns > LONGEST) {
        return FAR;
    }
    uint8_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                             cost[i - 1][j - 1] + (size_t)!same(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
                best = least(best, cost[i - 2][j - 2] + 1U);
            }
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[rows][columns];
}

void icelcd_name_suggest(const char *word, const char *candidate, const char **best)
{
    const size_t length = strlen(word);
    const size_t distance = edit_distance(word, candidate);
    const bool near = (distance <= 1 + length / 4 && distance < length) ||
                      (length >= 3 && strncasecmp(word, candidate, length) == 0);
    if (near && (*best == NULL || distance < edit_distance(word, *best))) {
        *best = candidate;
    }
}
