/* libicelcd-capture: logic analysers' captures, and the panel that can be learnt from one.
 * Link with `pkg-config --libs icelcd-capture`. Nothing here needs a board. A handle is for one
 * thread at a time. */
#ifndef ICELCD_CAPTURE_H
#define ICELCD_CAPTURE_H

#include <icelcd.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Reading ---- */

enum {
    ICELCD_CAPTURE_MAX_PROBES = 64,
    ICELCD_CAPTURE_MAX_DATA_LINES = 24,
    ICELCD_NO_PROBE = -1
};

/** A sigrok .sr, a Saleae .sal or binary export, a VCD or a CSV. It is read as it is needed. */
struct icelcd_capture;

/** The probes' levels from a moment on. Probe n is bit n. */
struct icelcd_change {
    uint64_t time_ps;
    uint64_t levels;
};

/** Knows the format by its content. A binary export is named by its folder or by any of its files.
 * "-" is standard input. */
ICELCD_API enum icelcd_status icelcd_capture_open(const char *path, struct icelcd_capture **capture,
                                                  struct icelcd_error *error);

/** Accepts NULL. */
ICELCD_API void icelcd_capture_close(struct icelcd_capture *capture);

/** A probe's name, safe to print; NULL if the capture has no such probe. Probes keep their channel
 * numbers where the format has them, so there may be gaps. */
ICELCD_API const char *icelcd_capture_probe(const struct icelcd_capture *capture, int probe);

/** 0 if the file does not say. */
ICELCD_API double icelcd_capture_sample_hz(const struct icelcd_capture *capture);

/**
 * Points `*changes` at the next `*count` changes, which last until the next call; none at the end.
 * Times rise. The first entry has the levels at the start, and the last may only mark the end.
 */
ICELCD_API enum icelcd_status icelcd_capture_read(struct icelcd_capture *capture,
                                                  const struct icelcd_change **changes,
                                                  size_t *count, struct icelcd_error *error);

ICELCD_API enum icelcd_status icelcd_capture_rewind(struct icelcd_capture *capture,
                                                    struct icelcd_error *error);

/* ---- Which probe is which ---- */

/** On a TFT read PCLK for CP, HS for LP, VS for FLM and DE for M. */
enum icelcd_signal {
    ICELCD_SIGNAL_CP,
    ICELCD_SIGNAL_LP,
    ICELCD_SIGNAL_FLM,
    ICELCD_SIGNAL_M,
    ICELCD_SIGNAL_DISP,
    ICELCD_SIGNAL_BIAS,
    ICELCD_SIGNALS
};

/** Each entry is a probe, or ICELCD_NO_PROBE. */
struct icelcd_probes {
    int signal[ICELCD_SIGNALS];
    /** By bit of the panel's bus, with the upper half in the high bits. A TFT's is 24 bits: R, G
     * and B from the top, each with its most significant line highest. */
    int data[ICELCD_CAPTURE_MAX_DATA_LINES];
    uint64_t resolution_ps; /**< The sample period, or else the grid that the changes lie on. */
    uint64_t start_ps;      /**< The end of any silence before the bus runs. */
};

/**
 * Finds this panel's signals in a capture that may be faulty: by `choices`, then by the probes'
 * names, and only then by how they behave, so that a swapped wire stays swapped.
 *
 * `choices` is NULL or a list such as "cp=6,lp=HSYNC,m=none,data=3:2:1:0", with the highest data
 * line first.
 */
ICELCD_API enum icelcd_status icelcd_capture_identify(struct icelcd_capture *capture,
                                                      const struct icelcd_panel *panel,
                                                      const char *choices,
                                                      struct icelcd_probes *probes,
                                                      struct icelcd_error *error);

/* ---- Learning ---- */

enum icelcd_learn_type {
    ICELCD_LEARN_ANY_TYPE,
    ICELCD_LEARN_MONO,
    ICELCD_LEARN_COLOUR,
    ICELCD_LEARN_TFT,
    ICELCD_LEARN_SERIAL_RGB
};

enum icelcd_learn_scan {
    ICELCD_LEARN_ANY_SCAN,
    ICELCD_LEARN_SINGLE,
    ICELCD_LEARN_DUAL
};

enum icelcd_learn_edge {
    ICELCD_LEARN_ANY_EDGE,
    ICELCD_LEARN_FALLING,
    ICELCD_LEARN_RISING
};

/** What the user knows and a capture may not show. All zeros leaves everything to be guessed. */
struct icelcd_learn_options {
    enum icelcd_learn_type type;
    enum icelcd_learn_scan scan;
    enum icelcd_learn_edge edge;
    uint32_t width, height;
    bool one_is_dark;
    bool reverse_data;
    const char *probes; /**< As `choices` above. */
    uint32_t reserved[8];
};

/** What was learnt from one file. It owns the strings that it returns. */
struct icelcd_lesson;

/** Takes a capture, an EDID, a device tree with a timing node or an X modeline, known by its
 * content. `options` may be NULL. */
ICELCD_API enum icelcd_status icelcd_learn(const char *path,
                                           const struct icelcd_learn_options *options,
                                           struct icelcd_lesson **lesson,
                                           struct icelcd_error *error);

/** Accepts NULL. */
ICELCD_API void icelcd_lesson_free(struct icelcd_lesson *lesson);

/** The panel file, with the probes and the remarks among its comments. */
ICELCD_API const char *icelcd_lesson_text(const struct icelcd_lesson *lesson);

/** That file, parsed. */
ICELCD_API const struct icelcd_panel *icelcd_lesson_panel(const struct icelcd_lesson *lesson);

/** One line, such as "640x240 mono, 4 data lines, 70.82 Hz". */
ICELCD_API const char *icelcd_lesson_summary(const struct icelcd_lesson *lesson);

/** A guess with the option that changes it, or an oddity; NULL past the last. */
ICELCD_API const char *icelcd_lesson_remark(const struct icelcd_lesson *lesson, size_t index);

struct icelcd_lesson_probe {
    int number;
    char name[64];
    char signal[8]; /**< Such as "CP" or "UD3"; empty if it is none of the panel's. */
    char note[48];  /**< May be empty. */
};

/** A row of the table of probes; NULL past the last. */
ICELCD_API const struct icelcd_lesson_probe *icelcd_lesson_probe(const struct icelcd_lesson *lesson,
                                                                 size_t index);

/** 8-bit grey (1 channel) or R, G, B (3), in rows with no gaps. The caller frees `pixels`. */
struct icelcd_lesson_picture {
    uint32_t width, height, channels;
    uint8_t *pixels;
};

/** The device's screen: the mean of all whole frames. Only a capture has one. */
ICELCD_API enum icelcd_status icelcd_lesson_screen(const struct icelcd_lesson *lesson,
                                                   struct icelcd_lesson_picture *picture,
                                                   struct icelcd_error *error);

/** The other ways to read the same pins, side by side: across, then down. */
ICELCD_API enum icelcd_status icelcd_lesson_candidates(const struct icelcd_lesson *lesson,
                                                       struct icelcd_lesson_picture *picture,
                                                       struct icelcd_error *error);

/** Writes the options of `icelcd learn` that choose one of those. False past the last. */
ICELCD_API bool icelcd_lesson_candidate(const struct icelcd_lesson *lesson, size_t index,
                                        char *text, size_t size);

#ifdef __cplusplus
}
#endif

#endif
