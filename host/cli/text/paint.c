#include "paint.h"

#include "../../lib/display/light.h"

#include <math.h>

static const struct {
    unsigned shift, top;
} rgb565[3] = {{11, 31}, {5, 63}, {0, 31}};

uint32_t paint_levels(const struct icelcd_frame *frame)
{
    return frame->format == ICELCD_FORMAT_INDEXED ? 256 : frame->levels;
}

static struct ink get_pixel(const struct icelcd_frame *frame, const uint8_t *pixel)
{
    struct ink ink;
    for (unsigned c = 0; c < 3; c++) {
        if (frame->format == ICELCD_FORMAT_INDEXED) {
            ink.shares[c] = frame->palette[*pixel][c] / 255.0;
        } else if (frame->format == ICELCD_FORMAT_RGB565) {
            uint32_t field = (pixel[0] + 256U * pixel[1]) >> rgb565[c].shift & rgb565[c].top;
            ink.shares[c] = (double)field / rgb565[c].top;
        } else {
            ink.shares[c] = pixel[c % frame->pixel_bytes] / (frame->levels - 1.0);
        }
    }
    return ink;
}

static uint8_t level(double share, uint32_t top)
{
    return (uint8_t)lround(fmin(share, 1) * top);
}

static uint8_t nearest_entry(const struct icelcd_frame *frame, const struct ink *ink)
{
    uint32_t best = 0;
    double least = INFINITY;
    for (uint32_t i = 0; i < frame->levels; i++) {
        double distance = 0;
        for (unsigned c = 0; c < 3; c++) {
            distance += pow(frame->palette[i][c] - 255 * ink->shares[c], 2);
        }
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return (uint8_t)best;
}

static void set_pixel(const struct icelcd_frame *frame, uint8_t *pixel, const struct ink *ink)
{
    const double *shares = ink->shares;
    if (frame->format == ICELCD_FORMAT_INDEXED) {
        *pixel = nearest_entry(frame, ink);
    } else if (frame->format == ICELCD_FORMAT_GREY) {
        uint8_t grey =
            exact_grey(level(shares[0], 255), level(shares[1], 255), level(shares[2], 255));
        *pixel = exact_level(grey, frame->levels);
    } else if (frame->format == ICELCD_FORMAT_RGB565) {
        unsigned word = 0;
        for (unsigned c = 0; c < 3; c++) {
            word |= (unsigned)level(shares[c], rgb565[c].top) << rgb565[c].shift;
        }
        pixel[0] = (uint8_t)word;
        pixel[1] = (uint8_t)(word >> 8);
    } else {
        for (unsigned c = 0; c < 3; c++) {
            pixel[c] = level(shares[c], frame->levels - 1);
        }
    }
}

void paint(struct icelcd_frame *frame, const struct stencil *stencil, const struct ink *ink,
           const struct ink *background)
{
    double gamma = frame->mode->panel->gamma;
    for (size_t i = 0; i < (size_t)frame->width * frame->height; i++) {
        bool filled = background != NULL && stencil->dots[i].boxed;
        double cover = stencil->dots[i].coverage / 255.0;
        if (!filled && cover == 0) {
            continue;
        }
        uint8_t *pixel = frame->pixels + i * frame->pixel_bytes;
        struct ink mix = filled ? *background : get_pixel(frame, pixel);
        for (unsigned c = 0; c < 3; c++) {
            double sum =
                cover * pow(ink->shares[c], gamma) + (1 - cover) * pow(mix.shares[c], gamma);
            mix.shares[c] = pow(sum, 1 / gamma);
        }
        set_pixel(frame, pixel, &mix);
    }
}
