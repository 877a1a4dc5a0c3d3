/* Draws the demo picture: mountains over a lake at dawn, the project's name, and a grey ramp.
 * Distances are in pixels of a 320 x 240 panel, and colours are sRGB from 0 to 1. */
#include <math.h>
#include <png.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define ZOOM 3 /* of the file */
#define WIDTH 320
#define HEIGHT 240
#define SHORE 168.0F
#define RAMP_TOP 228.0F
#define SUN_X 252.0F
#define SUN_Y 84.0F
#define PI 3.14159265F

typedef float colour __attribute__((vector_size(16)));

static const uint8_t font[][8] = {
#include "../../media/text/font_8x8.inc"
};

static colour mix(colour from, colour to, float share)
{
    return from + (to - from) * (share < 0 ? 0 : share > 1 ? 1 : share);
}

/* How much of a pixel of the file a shape covers, by the distance to its edge. */
static float inside(float distance)
{
    return 0.5F - distance * ZOOM;
}

static float lattice(float x, float y)
{
    uint32_t hash = (uint32_t)(int32_t)x * 0x9e3779b1U + (uint32_t)(int32_t)y * 0x7feb352dU;
    hash = (hash ^ hash >> 15) * 0x846ca68bU;
    return (float)(hash >> 8) / (1 << 24);
}

/* Smooth noise from 0 to 1, with features about 1 apart. */
static float noise(float x, float y)
{
    float left = floorf(x), top = floorf(y), u = x - left, v = y - top;
    u *= u * (3 - 2 * u);
    v *= v * (3 - 2 * v);
    return (lattice(left, top) * (1 - u) + lattice(left + 1, top) * u) * (1 - v) +
           (lattice(left, top + 1) * (1 - u) + lattice(left + 1, top + 1) * u) * v;
}

/* Noise folded into sharp crests, at four sizes. */
static float crests(float x, float y)
{
    float sum = 0;
    for (int octave = 0; octave < 4; octave++) {
        float scale = (float)(1 << octave);
        sum += (1 - fabsf(2 * noise(x * scale, y * scale + 7) - 1)) / scale;
    }
    return sum / 1.875F;
}

static colour sky(float x, float y)
{
    float distance = hypotf(x - SUN_X, y - SUN_Y);
    colour air = mix((colour){0.10F, 0.20F, 0.45F}, (colour){0.52F, 0.58F, 0.78F}, y / 80);
    air = mix(air, (colour){1, 0.84F, 0.70F}, (y - 60) / 70);
    air = mix(air, (colour){1, 0.93F, 0.78F}, 1.2F * expf(-distance / 42));
    return mix(air, (colour){1, 1, 1}, inside(distance - 17));
}

static colour land(float x, float y)
{
    static const struct range {
        float foot, height, spacing;
        colour shade, lit;
    } ranges[] = {
        {150, 74, 95, {0.46F, 0.52F, 0.72F}, {0.98F, 0.92F, 0.92F}},
        {164, 52, 78, {0.28F, 0.35F, 0.55F}, {0.62F, 0.62F, 0.74F}},
        {174, 34, 64, {0.07F, 0.12F, 0.24F}, {0.24F, 0.29F, 0.42F}},
    };
    colour seen = sky(x, y);
    for (int i = 0; i < 3; i++) {
        const struct range *range = &ranges[i];
        float along = x / range->spacing + 11 * (float)i + 3.4F;
        float crest = crests(along, 0);
        float depth = y - (range->foot - range->height * crest * crest);
        if (depth > -1) {
            /* Slopes that face the sun are lit. Gullies bend them, and mist lies low. */
            float bent = along + depth * (noise(x / 9, y / 14) - 0.5F) / 110;
            float slope = (crests(bent - 0.02F, 0) - crests(bent + 0.02F, 0)) * 9;
            colour rock = mix(range->shade, range->lit, 0.4F + slope);
            rock = mix(rock, (colour){0.90F, 0.84F, 0.84F}, depth / (float)(70 + 50 * i));
            seen = mix(seen, rock, inside(-depth));
        }
    }
    return seen;
}

static colour lake(float x, float y)
{
    float near = y - SHORE;
    float ripple = noise(x / (14 + near / 2), 60 * logf(near + 14)) - 0.5F;
    colour mirrored = land(x + ripple * near / 5, SHORE - near * 1.9F + ripple * near / 3);
    return mix(mirrored, (colour){0.04F, 0.10F, 0.22F}, 0.18F + near / 110);
}

/* Distances to the middle of a stroke. The origin is the centre of a letter's bowl. */

static float stem(float x, float y, float top, float bottom)
{
    return hypotf(x, y - fminf(fmaxf(y, top), bottom));
}

/* A ring of radius 1, open on the right between two angles. */
static float bowl(float x, float y, float from, float to)
{
    float angle = atan2f(y, x);
    if (angle <= from || angle >= to) {
        return fabsf(hypotf(x, y) - 1);
    }
    return fminf(hypotf(x - cosf(from), y - sinf(from)), hypotf(x - cosf(to), y - sinf(to)));
}

static float name(float x, float y)
{
    const float radius = 11.5F, gap = PI / 4;
    x = (x - 22) / radius;
    y = (y - 38) / radius;
    const float strokes[] = {
        fminf(stem(x, y, -1, 1), stem(x, y, -1.8F, -1.8F)),         /* i */
        bowl(x - 1.8F, y, -gap, gap),                               /* c */
        fminf(bowl(x - 4.2F, y, 0, gap), stem(y, x - 4.2F, -1, 1)), /* e */
        stem(x - 6, y, -2, 1),                                      /* l */
        bowl(x - 7.8F, y, -gap, gap),                               /* c */
        fminf(bowl(x - 10.2F, y, 0, 0), stem(x - 11.2F, y, -2, 1)), /* d */
    };
    float nearest = INFINITY;
    for (size_t i = 0; i < sizeof strokes / sizeof *strokes; i++) {
        nearest = fminf(nearest, strokes[i]);
    }
    return nearest * radius;
}

static float caption(float x, float y)
{
    static const char text[] = "steady greys on salvaged glass";
    int column = (int)floorf(x) - 40, row = (int)floorf(y) - 214;
    if (column < 0 || column >= 8 * (int)(sizeof text - 1) || row < 0 || row >= 8) {
        return 0;
    }
    return (float)(font[text[column / 8] - ' '][row] >> (7 - column % 8) & 1);
}

static colour scene(float x, float y)
{
    const colour black = {0}, white = {1, 1, 1};
    if (y >= RAMP_TOP) {
        return mix(black, white, x / WIDTH);
    }
    if (y >= SHORE) {
        return mix(mix(lake(x, y), black, (y - 196) / 36), white, caption(x, y));
    }
    return y < 60 ? mix(land(x, y), white, inside(name(x, y) - 2.2F)) : land(x, y);
}

int main(int argc, char **argv)
{
    static uint8_t pixels[HEIGHT * ZOOM][WIDTH * ZOOM][3];
    if (argc != 2) {
        fprintf(stderr, "usage: %s FILE.png\n", argv[0]);
        return 2;
    }
    for (int y = 0; y < HEIGHT * ZOOM; y++) {
        for (int x = 0; x < WIDTH * ZOOM; x++) {
            colour pixel = scene(((float)x + 0.5F) / ZOOM, ((float)y + 0.5F) / ZOOM);
            for (int c = 0; c < 3; c++) {
                pixels[y][x][c] = (uint8_t)lroundf(255 * pixel[c]);
            }
        }
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = WIDTH * ZOOM,
                       .height = HEIGHT * ZOOM,
                       .format = PNG_FORMAT_RGB,
                       .flags = PNG_IMAGE_FLAG_FAST};
    if (!png_image_write_to_file(&image, argv[1], 0, pixels, 0, NULL)) {
        fprintf(stderr, "%s: %s\n", argv[1], image.message);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
