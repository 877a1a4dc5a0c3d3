/* Frames as files. */
#ifndef CLI_PICTURE_WRITE_H
#define CLI_PICTURE_WRITE_H

#include "../shell/cli.h"

enum frame_file {
    FRAME_FILE_PNG, /* what the glass shows, averaged over time */
    FRAME_FILE_RAW, /* the bytes of the board's memory */
    FRAME_FILE_C,   /* the same bytes, as a C array named after the file */
};

/* Writes `path` ("-" is standard output) whole or not at all. Prints any complaint. */
bool frame_write(const struct cli *cli, const struct icelcd_frame *frame, enum frame_file kind,
                 const char *path);

#endif
