#include "gif.h"
#include "reader.h"

#include <stdlib.h>
#include <string.h>

static bool fail(const struct gif *gif, int code)
{
    const char *reason = GifErrorString(code);
    return INPUT_FAIL(gif->input, "damaged GIF: %s", reason != NULL ? reason : "bad data");
}

static bool check(const struct gif *gif, int result)
{
    return result != GIF_ERROR || fail(gif, gif->file->Error);
}

static int on_read(GifFileType *file, GifByteType *data, int size)
{
    return input_read(file->UserData, data, (size_t)size) ? size : 0;
}

bool gif_rewind(struct gif *gif)
{
    int code = 0;
    if (gif->file != NULL) {
        DGifCloseFile(gif->file, &code);
    }
    input_seek(gif->input, 0);
    gif->file = DGifOpen(gif->input, on_read, &code);
    return gif->file != NULL || fail(gif, code);
}

/* A block's first byte is its length. */
static bool read_extension(struct gif *gif)
{
    int code;
    GifByteType *block;
    if (!check(gif, DGifGetExtension(gif->file, &code, &block))) {
        return false;
    }
    if (block != NULL && code == GRAPHICS_EXT_FUNC_CODE) {
        DGifExtensionToGCB(block[0], block + 1, &gif->control);
    }
    bool looping = block != NULL && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
                   memcmp(block + 1, "NETSCAPE2.0", 11) == 0;
    while (block != NULL) {
        if (!check(gif, DGifGetExtensionNext(gif->file, &block))) {
            return false;
        }
        if (looping && block != NULL && block[0] >= 3 && block[1] == 1) {
            uint32_t repeats = little_endian(block + 2, 2);
            gif->plays = repeats == 0 ? 0 : repeats + 1;
        }
    }
    return true;
}

/* Reads up to the pixels of the next frame, or to the end of the file. */
static bool find_frame(struct gif *gif, bool *found)
{
    gif->control = (GraphicsControlBlock){.TransparentColor = NO_TRANSPARENT_COLOR};
    GifRecordType type;
    do {
        /* Some encoders end a frame's data twice. */
        while (input_peek(gif->input) == 0) {
            input_byte(gif->input);
        }
        if (!check(gif, DGifGetRecordType(gif->file, &type)) ||
            (type == EXTENSION_RECORD_TYPE && !read_extension(gif))) {
            return false;
        }
    } while (type == EXTENSION_RECORD_TYPE);
    *found = type == IMAGE_DESC_RECORD_TYPE;
    if (*found && !check(gif, DGifGetImageHeader(gif->file))) {
        return false;
    }
    gif->left = (uint32_t)gif->file->Image.Left;
    gif->top = (uint32_t)gif->file->Image.Top;
    gif->frame_width = (uint32_t)gif->file->Image.Width;
    gif->frame_height = (uint32_t)gif->file->Image.Height;
    return !*found || reader_check_size(gif->input, gif->frame_width, gif->frame_height);
}

/* As in browsers, the screen grows to hold the first frame, and later frames are clipped. */
static bool size_screen(struct gif *gif)
{
    uint32_t right = gif->left + gif->frame_width;
    uint32_t bottom = gif->top + gif->frame_height;
    gif->width = right > (uint32_t)gif->file->SWidth ? right : (uint32_t)gif->file->SWidth;
    gif->height = bottom > (uint32_t)gif->file->SHeight ? bottom : (uint32_t)gif->file->SHeight;
    return reader_check_size(gif->input, gif->width, gif->height);
}

/* The frame's own, or else the file's. NULL if there is neither. */
static const ColorMapObject *colour_map(const struct gif *gif)
{
    const GifFileType *file = gif->file;
    return file->Image.ColorMap != NULL ? file->Image.ColorMap : file->SColorMap;
}

static bool is_grey(const ColorMapObject *map)
{
    for (int i = 0; map != NULL && i < map->ColorCount; i++) {
        GifColorType colour = map->Colors[i];
        if (colour.Red != colour.Green || colour.Green != colour.Blue) {
            return false;
        }
    }
    return true;
}

/* Counts the frames without decoding, to refuse a cut-off file at once, however large. */
static bool survey(struct gif *gif)
{
    bool found;
    while (find_frame(gif, &found)) {
        if (!found) {
            return gif->frames > 0 || INPUT_FAIL(gif->input, "the GIF holds no picture");
        }
        if (gif->frames++ == 0 && !size_screen(gif)) {
            return false;
        }
        gif->grey &= is_grey(colour_map(gif));
        GifByteType *block;
        do {
            if (!check(gif, DGifGetCodeNext(gif->file, &block))) {
                return false;
            }
        } while (block != NULL);
    }
    return false;
}

bool gif_open(struct gif *gif, struct input *input)
{
    *gif = (struct gif){
        .input = input, .grey = true, .plays = 1, .indices = malloc(ICELCD_PICTURE_MAX_SIDE)};
    return (gif->indices != NULL || INPUT_NO_MEMORY(input)) && gif_rewind(gif) && survey(gif) &&
           gif_rewind(gif);
}

void gif_close(struct gif *gif)
{
    int code;
    if (gif->file != NULL) {
        DGifCloseFile(gif->file, &code);
    }
    free(gif->indices);
    *gif = (struct gif){0};
}

bool gif_next_frame(struct gif *gif)
{
    bool found;
    return find_frame(gif, &found) && (found || INPUT_CUT_OFF(gif->input));
}

uint32_t gif_row_y(const struct gif *gif, uint32_t n)
{
    static const struct {
        uint32_t first, step;
    } passes[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};
    for (size_t i = 0; gif->file->Image.Interlace && i < sizeof passes / sizeof *passes; i++) {
        uint32_t rows = (gif->frame_height + passes[i].step - 1 - passes[i].first) / passes[i].step;
        if (n < rows) {
            return gif->top + passes[i].first + n * passes[i].step;
        }
        n -= rows;
    }
    return gif->top + n;
}

bool gif_paint_row(struct gif *gif, uint8_t *rgb)
{
    const ColorMapObject *map = colour_map(gif);
    if (map == NULL) {
        return fail(gif, D_GIF_ERR_NO_COLOR_MAP);
    }
    if (!check(gif, DGifGetLine(gif->file, gif->indices, (int)gif->frame_width))) {
        return false;
    }
    for (size_t x = 0; rgb != NULL && x < gif->frame_width && gif->left + x < gif->width; x++) {
        int index = gif->indices[x];
        if (index != gif->control.TransparentColor) {
            /* giflib does not hold indices to the map's size. */
            GifColorType colour = index < map->ColorCount ? map->Colors[index] : (GifColorType){0};
            memcpy(rgb + 3 * (gif->left + x), (uint8_t[]){colour.Red, colour.Green, colour.Blue},
                   3);
        }
    }
    return true;
}

static bool send_first_frame(struct gif *gif, const struct picture_sink *sink, uint8_t *rgb)
{
    for (uint32_t n = 0; n < gif->frame_height; n++) {
        reader_fill(rgb, gif->width, sink->backdrop);
        if (!gif_paint_row(gif, rgb)) {
            return false;
        }
        reader_put(sink, gif_row_y(gif, n), rgb);
    }
    reader_fill(rgb, gif->width, sink->backdrop);
    for (uint32_t y = 0; y < gif->height; y++) {
        if (y < gif->top || y >= gif->top + gif->frame_height) {
            reader_put(sink, y, rgb);
        }
    }
    return true;
}

bool read_gif(struct input *input, const struct picture_sink *sink)
{
    struct gif gif;
    uint8_t *rgb = malloc((size_t)ICELCD_PICTURE_MAX_SIDE * 3);
    bool ok = gif_open(&gif, input) && (rgb != NULL || INPUT_NO_MEMORY(input)) &&
              reader_begin(input, sink, (struct icelcd_shape){gif.width, gif.height, 0}) &&
              gif_next_frame(&gif) && send_first_frame(&gif, sink, rgb);
    gif_close(&gif);
    free(rgb);
    return ok;
}
