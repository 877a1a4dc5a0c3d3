/* A board on USB: finding it, its registers, tables and memory, and its power.
 *
 * Threads: the library has no global state. A device, and a batch, may be used by one thread at
 * a time; different ones may be used at once.
 *
 * Every transfer is checked, and is repeated until it is whole or a deadline passes. After
 * ICELCD_ERROR_LINK part of the call may have been done, and the next call connects afresh.
 * That also finds a board that was plugged in again; until then it gives ICELCD_ERROR_NO_BOARD.
 *
 * Environment: ICELCD_DEVICE chooses the board, ICELCD_TIMEOUT_MS is how long USB may stay
 * silent, and ICELCD_DEBUG=1 traces the link on standard error (2 adds every byte). */
#ifndef ICELCD_PUBLIC_DEVICE_H
#define ICELCD_PUBLIC_DEVICE_H

#include <icelcd/base.h>
#include <icelcd_registers.h>

#ifdef __cplusplus
extern "C" {
#endif

/** RGB565 written from this address on is dithered into memory, with FEATURES.DITHER. */
#define ICELCD_WINDOW_ADDRESS 0x800000U

/** `ICELCD_FIELD(status, STATUS_POWER)` is that field of a register's value. */
#define ICELCD_FIELD(value, field) (((value)&ICELCD_##field##_MASK) >> ICELCD_##field##_SHIFT)

/* ---- Finding and opening ---- */

/** An FT2232H or FT232H. Only the library makes these, so they may grow at the end. */
struct icelcd_usb {
    const struct icelcd_usb *next; /**< In a list; NULL at its end. */
    uint16_t product_id;           /**< 0x6010 or 0x6014. */
    bool accessible;               /**< If not, the strings below may be empty. */
    char address[8];               /**< Bus and device as lsusb numbers them: "001:004". */
    char serial[128];              /**< Empty if it has none. */
    char product[128];
};

/** Lists the chips in order of address, and touches no pin. With none, `*list` is NULL. */
ICELCD_API enum icelcd_status icelcd_usb_list(struct icelcd_usb **list, struct icelcd_error *error);
ICELCD_API void icelcd_usb_free(struct icelcd_usb *list);

struct icelcd_device;

/** What the bitstream says of itself. Only the library makes these, so they may grow. */
struct icelcd_identity {
    uint32_t memory_bytes;
    uint8_t version;   /**< Of the register protocol. */
    uint8_t features;  /**< ICELCD_FEATURES_*_MASK. */
    uint8_t board;     /**< The BOARD register. */
    uint32_t clock_hz; /**< Of the core; 0 if the bitstream does not tell, and runs at 48 MHz. */
    uint8_t abilities; /**< ICELCD_ABILITIES_*_MASK. */
};

/** Opens and identifies a board, and changes nothing that it shows. `selector` is a serial or
 * "BUS:DEVICE". If it is NULL, ICELCD_DEVICE is used, or else there must be just one board. */
ICELCD_API enum icelcd_status
icelcd_device_open(const char *selector, struct icelcd_device **device, struct icelcd_error *error);

/** The steps of opening, in order. */
enum icelcd_open_step {
    ICELCD_STEP_FIND,       /**< Exactly one chip matches. */
    ICELCD_STEP_PERMISSION, /**< It may be opened. */
    ICELCD_STEP_CLAIM,      /**< No other program holds it. */
    ICELCD_STEP_ENGINE,     /**< Its MPSSE engine answers. */
    ICELCD_STEP_CDONE,      /**< The FPGA is configured. */
    ICELCD_STEP_SELECT,     /**< Something drives MISO when selected. */
    ICELCD_STEP_IDENTITY,   /**< It is an icelcd core of a known version. */
    ICELCD_STEP_DONE
};

/** icelcd_device_open() for diagnosis: `*step` is the one that failed, or ICELCD_STEP_DONE. */
ICELCD_API enum icelcd_status icelcd_device_probe(const char *selector,
                                                  struct icelcd_device **device,
                                                  enum icelcd_open_step *step,
                                                  struct icelcd_error *error);

/** Gives the serial driver back. The panel runs on. Accepts NULL. */
ICELCD_API void icelcd_device_close(struct icelcd_device *device);

/** Whether the connection still stands. It asks only the USB chip, and sends nothing to the FPGA,
 * so it misses a restart that is already over. */
ICELCD_API bool icelcd_device_is_present(struct icelcd_device *device);

/** These two stay valid until the device is closed. */
ICELCD_API const struct icelcd_identity *icelcd_device_identity(const struct icelcd_device *device);
ICELCD_API const struct icelcd_usb *icelcd_device_usb(const struct icelcd_device *device);

/** Counts since opening. Only the library makes these, so they may grow. */
struct icelcd_link_stats {
    uint64_t round_trips;
    uint64_t packets;         /**< Sent, repeats included. */
    uint64_t damaged_packets; /**< Dropped by the core while it was idle. */
    uint64_t early_packets;   /**< Dropped because the core was still busy. */
    uint64_t damaged_replies;
    uint64_t elapsed_ns; /**< Time for which SCK has run: the least that the board has lived. */
    uint32_t write_hz;   /**< SCK for packets at present. */
    /** 1 after opening. It rises with each new connection, before which the board may have
     * restarted and lost its picture. */
    uint32_t connections;
};

ICELCD_API const struct icelcd_link_stats *icelcd_device_stats(const struct icelcd_device *device);

/** Told of the bytes done so far in each batch or memory transfer. It may not use the device. */
typedef void icelcd_progress_fn(void *context, size_t done, size_t total);

/** NULL turns the reports off. */
ICELCD_API void icelcd_device_set_progress(struct icelcd_device *device,
                                           icelcd_progress_fn *progress, void *context);

/* ---- Registers ---- */

/** A register, or one byte of a wide one. */
struct icelcd_register {
    const char *name;
    const char *meaning;
    uint8_t number; /**< Of its lowest byte. */
    uint8_t bits;
    bool readable;
    bool writable;
    bool staged; /**< A write waits for a commit. */
};

struct icelcd_field {
    const char *name;
    const char *meaning;
    uint8_t number; /**< Of its register. */
    uint8_t shift;
    uint8_t bits;
};

/** Finds "line", "LINE_HI" or "0x42". A number means one byte. The error suggests a name. */
ICELCD_API enum icelcd_status icelcd_register_find(const char *name, struct icelcd_register *found,
                                                   struct icelcd_error *error);

/** The whole registers in order of number; false past the last. */
ICELCD_API bool icelcd_register_at(size_t index, struct icelcd_register *found);

/** The fields of register `number`, from the lowest bit; NULL past the last. */
ICELCD_API const struct icelcd_field *icelcd_register_field(uint8_t number, size_t index);

/** One byte, ICELCD_REG_*. A batch does many in one round trip. */
ICELCD_API enum icelcd_status icelcd_register_read(struct icelcd_device *device, uint8_t number,
                                                   uint8_t *value, struct icelcd_error *error);
ICELCD_API enum icelcd_status icelcd_register_write(struct icelcd_device *device, uint8_t number,
                                                    uint8_t value, struct icelcd_error *error);

/** All of a register that icelcd_register_find() gave. */
ICELCD_API enum icelcd_status icelcd_register_get(struct icelcd_device *device,
                                                  const struct icelcd_register *reg,
                                                  uint32_t *value, struct icelcd_error *error);

/** Unless `stage` is set, a staged register is committed, and gets its old value back if the
 * controller refuses the new one. */
ICELCD_API enum icelcd_status icelcd_register_set(struct icelcd_device *device,
                                                  const struct icelcd_register *reg, uint32_t value,
                                                  bool stage, struct icelcd_error *error);

/* ---- Memory and tables. These leave ADDR as they found it. ---- */

/** A range past the memory is refused before anything is sent. The RGB565 window takes whole
 * pixels, and cannot be read. */
ICELCD_API enum icelcd_status icelcd_memory_write(struct icelcd_device *device, uint32_t address,
                                                  const void *bytes, size_t size,
                                                  struct icelcd_error *error);
ICELCD_API enum icelcd_status icelcd_memory_read(struct icelcd_device *device, uint32_t address,
                                                 void *bytes, size_t size,
                                                 struct icelcd_error *error);

/** The controller silently drops a write that misses the RGB565 window as it is now set. This asks
 * the board, and gives ICELCD_ERROR_ARGUMENT for such a range. Lower addresses pass. */
ICELCD_API enum icelcd_status icelcd_window_check(struct icelcd_device *device, uint32_t address,
                                                  size_t size, struct icelcd_error *error);

/** `address` is ICELCD_TABLE_*, plus any offset. */
ICELCD_API enum icelcd_status icelcd_table_write(struct icelcd_device *device, uint32_t address,
                                                 const void *bytes, size_t size,
                                                 struct icelcd_error *error);
ICELCD_API enum icelcd_status icelcd_table_read(struct icelcd_device *device, uint32_t address,
                                                void *bytes, size_t size,
                                                struct icelcd_error *error);

/* ---- Batches ---- */

/** Operations that take effect in order, in few round trips. Each register write, and each read of
 * DATA or TABLE, is done exactly once; the rest may be repeated. Bytes to write are copied when
 * added; places to read into must last until the run. Adding cannot fail: running a batch that is
 * NULL, or that could not grow, gives ICELCD_ERROR_MEMORY. */
struct icelcd_batch;

ICELCD_API struct icelcd_batch *icelcd_batch_new(void);
ICELCD_API void icelcd_batch_free(struct icelcd_batch *batch);

ICELCD_API void icelcd_batch_write(struct icelcd_batch *batch, uint8_t number, uint8_t value);
ICELCD_API void icelcd_batch_read(struct icelcd_batch *batch, uint8_t number, uint8_t *value);

/** Writes `size` bytes of `value`, low first, to the registers from `number` on. */
ICELCD_API void icelcd_batch_write_wide(struct icelcd_batch *batch, uint8_t number, uint32_t value,
                                        size_t size);

/** Reads the `count` registers from `number` on. */
ICELCD_API void icelcd_batch_read_many(struct icelcd_batch *batch, uint8_t number, uint8_t *values,
                                       size_t count);

ICELCD_API void icelcd_batch_write_table(struct icelcd_batch *batch, uint32_t address,
                                         const void *bytes, size_t size);
ICELCD_API void icelcd_batch_read_table(struct icelcd_batch *batch, uint32_t address, void *bytes,
                                        size_t size);
ICELCD_API void icelcd_batch_write_memory(struct icelcd_batch *batch, uint32_t address,
                                          const void *bytes, size_t size);
ICELCD_API void icelcd_batch_read_memory(struct icelcd_batch *batch, uint32_t address, void *bytes,
                                         size_t size);

/** Returns when the core has finished it all. The batch is kept, and may be run again. */
ICELCD_API enum icelcd_status icelcd_batch_run(struct icelcd_device *device,
                                               const struct icelcd_batch *batch,
                                               struct icelcd_error *error);

/** The same as one packet, so that the core does all of it or none even if the host is killed. It
 * must be safe to repeat. If it takes more than about 1,000 bytes either way, or fewer on a noisy
 * link, it is not sent, and the result is ICELCD_ERROR_LINK. */
ICELCD_API enum icelcd_status icelcd_batch_run_whole(struct icelcd_device *device,
                                                     const struct icelcd_batch *batch,
                                                     struct icelcd_error *error);

/* ---- Frames and power. Waiting is done with idle clocks on the link. ---- */

/** STATUS.POWER. */
enum icelcd_power {
    ICELCD_POWER_OFF,
    ICELCD_POWER_SIGNALS,
    ICELCD_POWER_BIAS,
    ICELCD_POWER_ON,
    ICELCD_POWER_DISP_DROPPED,
    ICELCD_POWER_DECAYING
};

/** Applies the staged registers, and returns once they are in effect. Gives ICELCD_ERROR_REFUSED,
 * naming the register and its guards, if the controller keeps the old timing. */
ICELCD_API enum icelcd_status icelcd_device_commit(struct icelcd_device *device,
                                                   struct icelcd_error *error);

/** The same after `batch`, which it runs and frees. The commit shares the batch's last packet. */
ICELCD_API enum icelcd_status icelcd_batch_commit(struct icelcd_device *device,
                                                  struct icelcd_batch *batch,
                                                  struct icelcd_error *error);

/** Returns once `count` more frames have ended. With the panel off it is ICELCD_ERROR_TIMEOUT. */
ICELCD_API enum icelcd_status icelcd_device_wait_frames(struct icelcd_device *device,
                                                        uint32_t count, struct icelcd_error *error);

/** Lets at least this long pass on the board. */
ICELCD_API enum icelcd_status icelcd_device_idle(struct icelcd_device *device,
                                                 uint32_t microseconds, struct icelcd_error *error);

/** Asks for the panel on or off, and returns when the whole sequence has run. */
ICELCD_API enum icelcd_status icelcd_device_power(struct icelcd_device *device, bool on,
                                                  struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
