/* Pictures and frames as files. */
#include <icelcd_media.h>

#include <ctype.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum icelcd_status icelcd_png_write(FILE *stream, uint32_t width, uint32_t height,
                                    uint32_t channels, const uint8_t *pixels,
                                    struct icelcd_error *error)
{
    if (channels != 1 && channels != 3) {
        return ICELCD_FAIL(error, ICELCD_ERROR_ARGUMENT, "a PNG needs 1 or 3 channels, not %u",
                           channels);
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = width,
                       .height = height,
                       .format = channels == 1 ? PNG_FORMAT_GRAY : PNG_FORMAT_RGB,
                       .flags = PNG_IMAGE_FLAG_FAST};
    if (!png_image_write_to_stdio(&image, stream, 0, pixels, 0, NULL) && !ferror(stream)) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "cannot make the PNG: %s", image.message);
    }
    return ICELCD_OK;
}

static enum icelcd_status write_glass(const struct icelcd_frame *frame, bool preview,
                                      uint8_t *pixels, FILE *stream, struct icelcd_error *error)
{
    const struct icelcd_panel *panel = frame->mode->panel;
    const size_t count = (size_t)panel->width * panel->height;
    const uint32_t channels = panel->type == ICELCD_PANEL_MONO ? 1 : 3;
    icelcd_frame_appearance(frame, pixels);
    for (size_t i = 0; channels == 1 && i < count; i++) {
        pixels[i] = pixels[3 * i];
    }
    if (preview) {
        icelcd_panel_preview(panel, pixels, count * channels);
    }
    return icelcd_png_write(stream, panel->width, panel->height, channels, pixels, error);
}

/* "art/my-logo.h" gives "my_logo". */
static void array_name(const char *path, char *name, size_t size)
{
    const char *slash = strrchr(path, '/');
    const char *base = slash != NULL ? slash + 1 : path;
    int length = strcmp(path, "-") == 0 ? 0 : (int)strcspn(base, ".");
    const char *prefix = length == 0 ? "picture" : isalpha((uint8_t)*base) ? "" : "picture_";
    (void)snprintf(name, size, "%s%.*s", prefix, length, base);
    for (; *name != '\0'; name++) {
        *name = isalnum((uint8_t)*name) ? *name : '_';
    }
}

static void print_array(FILE *stream, const char *name, const char *suffix, const uint8_t *bytes,
                        size_t size)
{
    fprintf(stream, "\nconst uint8_t %s_%s[%zu] = {", name, suffix, size);
    for (size_t i = 0; i < size; i++) {
        fprintf(stream, "%s0x%02x,", i % 16 == 0 ? "\n    " : " ", bytes[i]);
    }
    fputs("\n};\n", stream);
}

static void print_source(const struct icelcd_frame *frame, const uint8_t *image, const char *path,
                         FILE *stream)
{
    const struct icelcd_mode *mode = frame->mode;
    char name[64];
    array_name(path, name, sizeof name);
    fprintf(stream, "/* Made by icelcd convert for %s: %s. */\n#include <stdint.h>\n\n",
            mode->panel->name, mode->summary);
    const struct {
        const char *name;
        uint32_t value;
    } facts[] = {{"width", frame->width}, {"height", frame->height}, {"levels", mode->levels},
                 {"bits", mode->bits},    {"planes", mode->planes},  {"pitch", mode->pitch}};
    fputs("enum {\n", stream);
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
        fprintf(stream, "    %s_%s = %u,\n", name, facts[i].name, facts[i].value);
    }
    fputs("};\n", stream);
    if (frame->format == ICELCD_FORMAT_INDEXED) {
        print_array(stream, name, "palette", (const uint8_t *)frame->palette, 3 * frame->levels);
    }
    print_array(stream, name, "data", image, mode->page_bytes);
}

enum icelcd_status icelcd_frame_write(const struct icelcd_frame *frame, enum icelcd_frame_file kind,
                                      const char *name, FILE *stream, struct icelcd_error *error)
{
    const struct icelcd_mode *mode = frame->mode;
    const bool glass = kind == ICELCD_FRAME_FILE_PNG || kind == ICELCD_FRAME_FILE_PREVIEW;
    uint8_t *bytes =
        calloc(glass ? (size_t)mode->panel->width * mode->panel->height * 3 : mode->page_bytes, 1);
    if (bytes == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "%s: out of memory", name);
    }
    enum icelcd_status status = ICELCD_OK;
    if (glass) {
        status = write_glass(frame, kind == ICELCD_FRAME_FILE_PREVIEW, bytes, stream, error);
    } else {
        icelcd_frame_pack(frame, bytes);
        if (kind == ICELCD_FRAME_FILE_C) {
            print_source(frame, bytes, name, stream);
        } else {
            fwrite(bytes, 1, mode->page_bytes, stream);
        }
    }
    free(bytes);
    return status;
}
