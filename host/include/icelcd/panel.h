/* Panels: the built-in ones, and panel files. Nothing here needs a board. */
#ifndef ICELCD_PUBLIC_PANEL_H
#define ICELCD_PUBLIC_PANEL_H

#include <icelcd/base.h>

#ifdef __cplusplus
extern "C" {
#endif

enum icelcd_panel_type {
    ICELCD_PANEL_MONO,   /**< Passive or EL, one dot a pixel. */
    ICELCD_PANEL_COLOUR, /**< Passive, three dots a pixel: R, G, B. */
    ICELCD_PANEL_TFT     /**< 6 bits for each of R, G and B. */
};

/**
 * A panel file, with every default filled in. Only the library allocates one, and later releases
 * may add fields at the end. Treat it as read-only.
 *
 * On a TFT read PCLK for CP, HS for LP, VS for FLM and DE for M.
 */
struct icelcd_panel {
    char name[48];         /**< A built-in name, or the file's name less folder and suffix. */
    char description[128]; /**< UTF-8. May be empty. */
    enum icelcd_panel_type type;
    uint32_t width, height; /**< Pixels. */
    double frame_hz;        /**< With `pclk_mhz`, the rate that it and the porches give. */
    double gamma;           /**< Light is (level / top level) to this power. */
    double response_ms;     /**< Time constant of the glass. */

    /* Passive panels. */
    uint32_t bus;         /**< Data lines for each half: 1, 2, 4, 8 or 16. 0 on a TFT. */
    bool dual;            /**< Rows y and y + height / 2 go out together. */
    bool one_is_dark;     /**< A 1 on a data line darkens the dot. */
    bool reverse_data;    /**< The lowest line of each half carries the leftmost dot. */
    bool pad_start;       /**< A line's spare dots come before the picture, not after it. */
    bool needs_m;         /**< False if the module makes its own M, or is EL. */
    uint32_t m_lines;     /**< M also reverses every so many lines; 0 is once a frame. */
    uint32_t extra_lines; /**< Lines in a frame after the last row. */

    /* Polarities. */
    bool cp_rising; /**< Data is taken as CP rises. The default on a TFT. */
    bool lp_low;    /**< LP is active low. The default on a TFT. */
    bool flm_low;   /**< FLM is active low. The default on a TFT. */
    bool m_low;     /**< M is inverted, or DE is active low. */

    /* TFTs. Any of these may be 0. They are exact, but a front porch is only a minimum if there is
     * no `pclk_mhz`, or as far as `max_h_total` allows. */
    uint32_t h_front, h_sync, h_back; /**< Pixel clocks. */
    uint32_t v_front, v_sync, v_back; /**< Lines. */
    bool has_inversion;               /**< The file gives the scheme; else the next three are 0. */
    uint32_t inversion_lines;         /**< The a of aHbV: 1, 2 or 4; 0 is never. */
    uint32_t inversion_columns;       /**< The b of aHbV: 1 or 2; 0 is never. */
    uint32_t inversion_offset;

    /* Data sheet limits; 0 is no limit. "High" is the active level, and "fall" the end of it. */
    double min_cp_period_ns, min_cp_high_ns, min_cp_low_ns;
    double min_setup_ns, min_hold_ns; /**< Data, at the edge of CP that takes it. */
    double min_lp_high_ns;
    double min_lp_to_cp_ns;                   /**< From the fall of LP to the next rise of CP. */
    double min_flm_setup_ns, min_flm_hold_ns; /**< At the fall of LP. */
    double min_line_us;
    double min_frame_hz, max_frame_hz; /**< Never 0. */

    /* Least times in the power sequence. */
    double power_step_ms;  /**< Signals to bias, bias to DISP, and DISP off to bias off. */
    double power_decay_ms; /**< Bias off to signals off. */

    /* A TFT's clock. */
    double pclk_mhz; /**< 0 if the file gives `frame_hz` in its place. */
    /** 0 is no limit. With `pclk_mhz`, each is at least 2 % away from it. */
    double min_pclk_mhz, max_pclk_mhz;
    uint32_t max_h_total; /**< Most clocks in a line; 0 is no limit. Never 0 with `pclk_mhz`. */
    bool serial_rgb;      /**< R, G and B go in turn on the G lines: three clocks a pixel. */

    /* The library's own. */
    char spellings[48][24]; /**< Each key as the file spelt it, for messages. */
    char remarks[1536];     /**< Read these with icelcd_panel_remark(). */
};

/** Loads a built-in panel by name, or else a panel file by path. */
ICELCD_API enum icelcd_status icelcd_panel_load(const char *name_or_path,
                                                struct icelcd_panel **panel,
                                                struct icelcd_error *error);

/** Reads `size` bytes of a panel file. `origin` is its path, for messages and the panel's name. */
ICELCD_API enum icelcd_status icelcd_panel_parse(const void *text, size_t size, const char *origin,
                                                 struct icelcd_panel **panel,
                                                 struct icelcd_error *error);

/** What the user should know about a file that loaded, such as a key that does nothing: one line
 * that names the file, counted from 0; NULL past the last. See also icelcd_timing_remark(). */
ICELCD_API const char *icelcd_panel_remark(const struct icelcd_panel *panel, size_t index);

/** Accepts NULL. */
ICELCD_API void icelcd_panel_free(struct icelcd_panel *panel);

/** The name of a built-in panel, counted from 0; NULL past the last. */
ICELCD_API const char *icelcd_panel_builtin_name(size_t index);

/** The file of a built-in panel, with its comments; NULL if there is none of that name. */
ICELCD_API const char *icelcd_panel_builtin_text(const char *name);

#ifdef __cplusplus
}
#endif

#endif
