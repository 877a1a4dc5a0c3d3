#include "write.h"

#include <ctype.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

/* The writers return false if out of memory. The stream itself remembers a write error. */

static bool write_png(const struct icelcd_frame *frame, FILE *stream)
{
    size_t count = (size_t)frame->width * frame->height;
    uint8_t *pixels = calloc(count, 3);
    if (pixels == NULL) {
        return false;
    }
    icelcd_frame_appearance(frame, pixels);
    bool grey = frame->mode->panel->type == ICELCD_PANEL_MONO;
    for (size_t i = 0; grey && i < count; i++) {
        pixels[i] = pixels[3 * i];
    }
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = frame->width,
                       .height = frame->height,
                       .format = grey ? PNG_FORMAT_GRAY : PNG_FORMAT_RGB,
                       .flags = PNG_IMAGE_FLAG_FAST};
    bool ok = png_image_write_to_stdio(&image, stream, 0, pixels, 0, NULL) || ferror(stream);
    free(pixels);
    return ok;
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

static bool write_memory(const struct icelcd_frame *frame, enum frame_file kind,
                         const struct cli_output *output)
{
    uint8_t *image = calloc(frame->mode->page_bytes, 1);
    if (image == NULL) {
        return false;
    }
    icelcd_frame_pack(frame, image);
    if (kind == FRAME_FILE_C) {
        print_source(frame, image, output->path, output->stream);
    } else {
        fwrite(image, 1, frame->mode->page_bytes, output->stream);
    }
    free(image);
    return true;
}

bool frame_write(const struct cli *cli, const struct icelcd_frame *frame, enum frame_file kind,
                 const char *path)
{
    struct cli_output output;
    if (!cli_output_open(cli, path, &output)) {
        return false;
    }
    if (kind == FRAME_FILE_PNG ? write_png(frame, output.stream)
                               : write_memory(frame, kind, &output)) {
        return cli_output_finish(cli, &output);
    }
    cli_output_discard(&output);
    cli_fail(cli, "%s: out of memory", path);
    return false;
}
