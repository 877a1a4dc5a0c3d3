/* What every part of the library shares: errors, the version, numbers, and words for messages. */
#ifndef ICELCD_PUBLIC_BASE_H
#define ICELCD_PUBLIC_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ICELCD_API __attribute__((visibility("default")))

/** What a call that can fail returns. Later releases may add values at the end. */
enum icelcd_status {
    ICELCD_OK = 0,
    ICELCD_ERROR_ARGUMENT,  /**< The caller asked for something that cannot be. */
    ICELCD_ERROR_MEMORY,    /**< The host ran out of memory. */
    ICELCD_ERROR_FILE,      /**< A file cannot be read, or its content is wrong. */
    ICELCD_ERROR_NO_BOARD,  /**< No board matches, or more than one. */
    ICELCD_ERROR_ACCESS,    /**< The board's USB device may not be opened. */
    ICELCD_ERROR_BUSY,      /**< Another program holds the board. */
    ICELCD_ERROR_BITSTREAM, /**< The FPGA is not running an icelcd that this library knows. */
    ICELCD_ERROR_LINK,      /**< USB or SPI failed, or the board restarted in mid-transfer. */
    ICELCD_ERROR_TIMEOUT,   /**< The board did not get there in time. */
    ICELCD_ERROR_NO_FIT,    /**< The board or the panel cannot do this mode or timing. */
    ICELCD_ERROR_REFUSED,   /**< The controller refused the timing. */
    ICELCD_ERROR_MISMATCH   /**< The pins do not show what they should. */
};

/** Filled in by a call that fails. Every call accepts NULL in its place. */
struct icelcd_error {
    enum icelcd_status status;
    char message[512]; /**< One line, with no newline, that names the file, key or device. */
};

/** Fills in `error`, if there is one. The message goes through icelcd_text_printable(). */
ICELCD_API void icelcd_error_format(struct icelcd_error *error, enum icelcd_status status,
                                    const char *format, ...) __attribute__((format(printf, 3, 4)));

/** `return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "%s: ...", path)`. A macro, so that analysers see
 * that the result is not ICELCD_OK. */
#define ICELCD_FAIL(error, status, ...)                                                            \
    (icelcd_error_format((error), (status), __VA_ARGS__), (status))

/** The library's version, such as "1.2.3". */
ICELCD_API const char *icelcd_version(void);

/** Keeps the candidate that is nearest to a misspelt `word`, ignoring case. Start with `*best`
 * NULL and call this for each candidate. `*best` stays NULL if none is near. */
ICELCD_API void icelcd_name_suggest(const char *word, const char *candidate, const char **best);

/** Returns the length of the UTF-8 character that starts `text`, or 0 if none does. */
ICELCD_API size_t icelcd_text_decode(const char *text, uint32_t *character);

/** Copies as much of `text` as fits into `size` bytes, with control characters and bytes that are
 * not UTF-8 written as \xNN, so that a file's name cannot command a terminal. Returns `copy`. */
ICELCD_API char *icelcd_text_printable(const char *text, char *copy, size_t size);

/** What icelcd_number_scan() takes beyond whole numbers. */
enum icelcd_number_form {
    ICELCD_NUMBER_SIGN = 1,    /**< -5 and +5 */
    ICELCD_NUMBER_POINT = 2,   /**< 2.5 and .5 */
    ICELCD_NUMBER_COMMA = 4,   /**< 2,5 */
    ICELCD_NUMBER_EXPONENT = 8 /**< 25e-1 */
};

/** Reads the number that starts `text`: decimal or 0x hex, and any of the `forms`, whatever the
 * locale. A leading 0 does not mean octal. Returns what follows it, or NULL if there is none. */
ICELCD_API const char *icelcd_number_scan(const char *text, unsigned forms, double *number);

/** Whether all of `text` is a whole number from `min` to `max`. If not, `*number` is left alone. */
ICELCD_API bool icelcd_number_whole(const char *text, uint32_t min, uint32_t max, uint32_t *number);

#ifdef __cplusplus
}
#endif

#endif
