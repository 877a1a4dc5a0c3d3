#include "harness.h"

#include <icelcd_capture.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

#define CUT "CUT!"
#define FOLDER "/tmp/icelcd-fuzz-XXXXXX"

enum {
    PATH_BYTES = 64
};

struct piece {
    const uint8_t *data;
    size_t size;
};

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

static bool succeeded(enum icelcd_status status, const struct icelcd_error *error, const char *path)
{
    require(status == ICELCD_OK ||
            (strstr(error->message, path) != NULL && strchr(error->message, '\n') == NULL));
    return status == ICELCD_OK;
}

static void read_all(const char *path)
{
    struct icelcd_error error;
    struct icelcd_capture *capture;
    if (!succeeded(icelcd_capture_open(path, &capture, &error), &error, path)) {
        return;
    }
    const struct icelcd_change *changes;
    size_t count = 0;
    uint64_t earliest = 0;
    while (succeeded(icelcd_capture_read(capture, &changes, &count, &error), &error, path) &&
           count != 0) {
        for (size_t i = 0; i < count; i++) {
            require(changes[i].time_ps >= earliest);
            earliest = changes[i].time_ps + 1;
        }
    }
    icelcd_capture_close(capture);
}

static void learn(const char *path)
{
    struct icelcd_error error;
    struct icelcd_lesson *lesson;
    read_all(path);
    if (!succeeded(icelcd_learn(path, NULL, &lesson, &error), &error, path)) {
        return;
    }
    const char *text = icelcd_lesson_text(lesson);
    struct icelcd_panel *panel;
    require(icelcd_panel_parse(text, strlen(text), "fuzz", &panel, NULL) == ICELCD_OK);
    struct icelcd_lesson_picture picture;
    if (icelcd_lesson_screen(lesson, &picture, NULL) == ICELCD_OK) {
        require(picture.width == panel->width && picture.height == panel->height);
        free(picture.pixels);
    }
    icelcd_panel_free(panel);
    icelcd_lesson_free(lesson);
}

static struct piece next_piece(struct piece *rest)
{
    const uint8_t *cut = memmem(rest->data, rest->size, CUT, strlen(CUT));
    const struct piece piece = {rest->data, cut != NULL ? (size_t)(cut - rest->data) : rest->size};
    const size_t used = piece.size + (cut != NULL ? strlen(CUT) : 0);
    *rest = (struct piece){rest->data + used, rest->size - used};
    return piece;
}

static const char *path_in(char path[PATH_BYTES], const char *folder, const char *name)
{
    (void)snprintf(path, PATH_BYTES, "%s/%s", folder, name);
    return path;
}

static void write_file(const char *path, struct piece piece)
{
    FILE *file = fopen(path, "wb");
    require(file != NULL && fwrite(piece.data, 1, piece.size, file) == piece.size &&
            fclose(file) == 0);
}

int fuzz_file(const uint8_t *data, size_t size)
{
    char folder[] = FOLDER, path[PATH_BYTES];
    require(mkdtemp(folder) != NULL);
    write_file(path_in(path, folder, "file"), (struct piece){data, size});
    learn(path);
    require(unlink(path) == 0 && rmdir(folder) == 0);
    return 0;
}

int fuzz_zip(const char *const *names, const uint8_t *data, size_t size)
{
    char folder[] = FOLDER, path[PATH_BYTES];
    require(mkdtemp(folder) != NULL);
    zip_t *zip = zip_open(path_in(path, folder, "zip"), ZIP_CREATE, NULL);
    struct piece rest = {data, size};
    do {
        const struct piece piece = next_piece(&rest);
        const zip_int64_t index =
            zip_file_add(zip, *names, zip_source_buffer(zip, piece.data, piece.size, 0), 0);
        require(index >= 0 &&
                zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0) == 0);
    } while (*++names != NULL && rest.size != 0);
    require(zip_close(zip) == 0);
    learn(path);
    require(unlink(path) == 0 && rmdir(folder) == 0);
    return 0;
}

int fuzz_folder(const char *const *names, const uint8_t *data, size_t size)
{
    char folder[] = FOLDER, path[PATH_BYTES];
    require(mkdtemp(folder) != NULL);
    size_t count = 0;
    for (struct piece rest = {data, size}; names[count] != NULL && rest.size != 0; count++) {
        write_file(path_in(path, folder, names[count]), next_piece(&rest));
    }
    learn(folder);
    while (count-- > 0) {
        require(unlink(path_in(path, folder, names[count])) == 0);
    }
    require(rmdir(folder) == 0);
    return 0;
}
