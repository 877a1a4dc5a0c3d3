/* Box drawing and block elements, drawn to fill a cell of any size so that neighbours join. */
#ifndef MEDIA_TEXT_LINES_H
#define MEDIA_TEXT_LINES_H

#include <stdbool.h>
#include <stdint.h>

static inline bool lines_have(uint32_t character)
{
    return character >= 0x2500 && character <= 0x259f;
}

/* Fills in `width` x `height` bytes. */
void lines_draw(uint32_t character, int width, int height, uint8_t *coverage);

#endif
