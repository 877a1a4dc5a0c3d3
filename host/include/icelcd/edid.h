/* EDID base blocks, and the descriptor by which a TFT tells the controller its inversion. */
#ifndef ICELCD_PUBLIC_EDID_H
#define ICELCD_PUBLIC_EDID_H

#include <icelcd/panel.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    ICELCD_EDID_BLOCK_BYTES = 128,
    ICELCD_EDID_SLOTS = 4
};

enum icelcd_edid_content {
    ICELCD_EDID_TIMING,    /**< A detailed timing. */
    ICELCD_EDID_UNUSED,    /**< A dummy descriptor, or nothing but zeros. */
    ICELCD_EDID_TEXT,      /**< A name, a serial number or a remark. */
    ICELCD_EDID_INVERSION, /**< icelcd's descriptor. */
    ICELCD_EDID_OTHER      /**< Any other descriptor. */
};

/** One of the four 18-byte slots. Fields that its content does not have are 0. */
struct icelcd_edid_slot {
    enum icelcd_edid_content content;
    uint8_t tag;   /**< Of a descriptor. */
    uint8_t code;  /**< Of icelcd's descriptor: h1 h0 v1 v0 in the low four bits. */
    char text[14]; /**< Printable ASCII. */
    uint32_t clock_khz;
    uint32_t width, h_front, h_sync, h_back;
    uint32_t height, v_front, v_sync, v_back;
};

struct icelcd_edid {
    char maker[4]; /**< Three letters. */
    uint32_t product;
    uint32_t year;
    uint32_t version, revision;
    uint32_t bits_per_colour; /**< 0 if the block does not say. */
    uint32_t extensions;      /**< Blocks that follow this one. */
    struct icelcd_edid_slot slots[ICELCD_EDID_SLOTS];
    bool has_inversion;         /**< The first icelcd descriptor is there, and not reserved. */
    uint32_t inversion_lines;   /**< The a of aHbV: 1 or 2; 0 is never. */
    uint32_t inversion_columns; /**< The b. */
    uint32_t reserved[8];
};

/** Decodes the first 128 of `size` bytes. `origin` names them in the error. */
ICELCD_API enum icelcd_status icelcd_edid_decode(const uint8_t *bytes, size_t size,
                                                 const char *origin, struct icelcd_edid *edid,
                                                 struct icelcd_error *error);

/** Makes a 128-byte block with a TFT's timing and name, and no inversion descriptor. */
ICELCD_API enum icelcd_status icelcd_edid_create(const struct icelcd_panel *panel, uint8_t *block,
                                                 struct icelcd_error *error);

/**
 * Puts icelcd's descriptor for the scheme `lines`H`columns`V into a valid 128-byte block.
 *
 * With `slot` 0 it takes the place of an earlier one, or else an unused slot, and fails if there is
 * neither. With 1 to 4 it takes that slot, unless it holds a timing. On failure nothing changes.
 */
ICELCD_API enum icelcd_status icelcd_edid_set_inversion(uint8_t *block, uint32_t lines,
                                                        uint32_t columns, uint32_t slot,
                                                        struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
