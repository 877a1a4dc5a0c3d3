#include "desktop.h"

static uint32_t pixel_at(const struct raster *raster, const uint8_t *bytes)
{
    uint32_t value = 0;
    for (uint32_t i = 0; i < raster->pixel_bytes; i++) {
        value = value << 8 | bytes[raster->big_endian ? i : raster->pixel_bytes - 1 - i];
    }
    return raster->palette != NULL ? raster->palette[value] : value;
}

static void raster_row(const struct raster *raster, uint32_t y, uint8_t *rgb)
{
    uint32_t shifts[3];
    float scales[3];
    for (size_t c = 0; c < 3; c++) {
        const uint32_t mask = raster->masks[c];
        shifts[c] = mask != 0 ? (uint32_t)__builtin_ctz(mask) : 0;
        scales[c] = mask != 0 ? (float)UINT8_MAX / (float)(mask >> shifts[c]) : 0;
    }
    const uint8_t *bytes = raster->bytes + y * raster->stride;
    for (uint32_t x = 0; x < raster->width; x++, bytes += raster->pixel_bytes) {
        const uint32_t value = pixel_at(raster, bytes);
        for (size_t c = 0; c < 3; c++) {
            const uint32_t sample = (value & raster->masks[c]) >> shifts[c];
            *rgb++ = (uint8_t)(((uint32_t)((float)sample * scales[c] * 2) + 1) / 2);
        }
    }
}

void desktop_row(const struct desktop *desktop, uint32_t y, uint8_t *rgb)
{
    raster_row(&desktop->raster, y, rgb);
    const struct pointer *pointer = &desktop->pointer;
    const int64_t row = (int64_t)y - pointer->y;
    for (uint32_t i = 0; row >= 0 && row < pointer->height && i < pointer->width; i++) {
        const int64_t x = (int64_t)pointer->x + i;
        const uint32_t over = pointer->pixels[row * pointer->width + i];
        for (uint32_t c = 0; x >= 0 && x < desktop->raster.width && c < 3; c++) {
            const uint32_t sum = (over >> (16 - 8 * c) & UINT8_MAX) +
                                 rgb[3 * x + c] * (UINT8_MAX - (over >> 24)) / UINT8_MAX;
            rgb[3 * x + c] = (uint8_t)(sum < UINT8_MAX ? sum : UINT8_MAX);
        }
    }
}
