/* What every part of the library shares: errors, the version, and words for messages. */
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

/** The library's version, such as "1.2.3". */
ICELCD_API const char *icelcd_version(void);

/** Keeps the candidate that is nearest to a misspelt `word`, ignoring case. Start with `*best`
 * NULL and call this for each candidate. `*best` stays NULL if none is near. */
ICELCD_API void icelcd_name_suggest(const char *word, const char *candidate, const char **best);

#ifdef __cplusplus
}
#endif

#endif
