/* What an FPGA makes of the content of its flash. */
#ifndef SIM_BITSTREAM_LOADER_H
#define SIM_BITSTREAM_LOADER_H

#include "sim/bitstream/design.h"

/* An FPGA can be sent anywhere in its flash, but four of the largest images fit in this much. */
enum {
    LOADER_REACH = 1 << 20
};

struct loader {
    const char *folder;  /* of the routed wirings */
    struct design first; /* what the board was programmed with when the run began */
    GBytes *first_file;  /* its bitstream, or with no routed files just the start of one */
};

enum load_result {
    LOAD_FAILED, /* blank, damaged, or for another device */
    LOAD_FOREIGN,
    LOAD_ICELCD
};

struct load {
    enum load_result result;
    struct design design; /* with LOAD_ICELCD */
    double miso_ns;       /* see routed_miso_ns() */
    bool leaves_flash_awake;
};

/* `folder` must outlive the loader. */
void loader_init(struct loader *loader, const char *folder, const struct design *first);
void loader_close(struct loader *loader);

/* `content` is the first LOADER_REACH bytes of the flash. */
void loader_load(const struct loader *loader, uint8_t *content, struct load *load);

#endif
