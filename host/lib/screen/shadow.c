/* The host's copies of the two pages. */
#include "screen.h"

#include <stdlib.h>

#define SHADOWS (sizeof screen->shadows / sizeof screen->shadows[0])

const uint8_t *icelcd_shadow_find(const struct icelcd_screen *screen, uint32_t start,
                                  bool through_window)
{
    for (size_t i = 0; i < SHADOWS; i++) {
        const struct shadow *shadow = &screen->shadows[i];
        if (shadow->bytes != NULL && shadow->start == start &&
            shadow->through_window == through_window) {
            return shadow->bytes;
        }
    }
    return NULL;
}

static void forget(struct shadow *shadow)
{
    free(shadow->bytes);
    shadow->bytes = NULL;
}

void icelcd_shadow_keep(struct icelcd_screen *screen, struct shadow shadow)
{
    for (size_t i = 0; i < SHADOWS; i++) {
        if (pictures_overlap(&screen->mode, screen->shadows[i].start, shadow.start)) {
            forget(&screen->shadows[i]);
        }
    }
    struct shadow *spare = &screen->shadows[screen->shadows[0].bytes == NULL ? 0 : 1];
    forget(spare);
    *spare = shadow;
}

void icelcd_shadow_forget_all(struct icelcd_screen *screen)
{
    for (size_t i = 0; i < SHADOWS; i++) {
        forget(&screen->shadows[i]);
    }
}
