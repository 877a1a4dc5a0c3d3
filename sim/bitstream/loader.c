#include "sim/bitstream/loader.h"

#include "sim/bitstream/routed.h"

#include <string.h>

/* More than a bitstream of any of the devices. */
enum {
    BITSTREAM_ROOM = 136 << 10
};

void loader_init(struct loader *loader, const char *folder, const struct design *first)
{
    static const uint8_t start[] = {0xFF, 0x00, 0x00, 0xFF, 0x7E, 0xAA, 0x99, 0x7E};
    struct routed *routed = routed_open(folder, first->wiring);
    loader->folder = folder;
    loader->first = *first;
    loader->first_file =
        routed ? routed_pack(routed, first) : g_bytes_new_static(start, sizeof start);
    g_clear_pointer(&routed, routed_close);
}

void loader_close(struct loader *loader)
{
    g_clear_pointer(&loader->first_file, g_bytes_unref);
}

static bool holds_first_file(const struct loader *loader, const uint8_t *content)
{
    size_t size;
    const void *file = g_bytes_get_data(loader->first_file, &size);
    size_t blank_to = size;
    while (blank_to < BITSTREAM_ROOM && content[blank_to] == 0xFF) {
        blank_to++;
    }
    return blank_to >= BITSTREAM_ROOM && memcmp(content, file, size) == 0;
}

/* Another board's wiring has other pins, so here it is as foreign as any design. */
static bool recognise(const struct loader *loader, const struct bitstream *bitstream,
                      struct design *design)
{
    const char *family = icelcd_board_facts(loader->first.wiring)->family;
    const struct icelcd_board *wiring;
    bool known = false;
    for (size_t i = 0; !known && (wiring = icelcd_board_get(i)); i++) {
        struct routed *routed = strcmp(icelcd_board_facts(wiring)->family, family) == 0
                                    ? routed_open(loader->folder, wiring)
                                    : NULL;
        known = routed && routed_recognise(routed, bitstream, design);
        g_clear_pointer(&routed, routed_close);
    }
    return known;
}

static void decode(const struct loader *loader, uint8_t *content, struct load *load)
{
    struct bitstream bitstream;
    if (!bitstream_read(content, LOADER_REACH, &bitstream) ||
        !bitstream_suits(&bitstream, icelcd_board_facts(loader->first.wiring)->device)) {
        load->result = LOAD_FAILED;
        return;
    }
    load->result = recognise(loader, &bitstream, &load->design) ? LOAD_ICELCD : LOAD_FOREIGN;
    load->leaves_flash_awake = bitstream.leaves_flash_awake;
}

void loader_load(const struct loader *loader, uint8_t *content, struct load *load)
{
    *load = (struct load){.result = LOAD_ICELCD, .design = loader->first};
    if (!holds_first_file(loader, content)) {
        decode(loader, content, load);
    }
    load->miso_ns = routed_miso_ns(loader->folder, load->design.wiring);
}
