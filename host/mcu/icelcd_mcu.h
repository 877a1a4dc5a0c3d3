/* A driver for a microcontroller on the 8080 bus, or a CPU on the Wishbone bus. It needs no heap
 * and no C library.
 *
 *     struct icelcd_mcu lcd;
 *     while (icelcd_mcu_open(&lcd, bus_write, bus_read, NULL) == ICELCD_MCU_NO_ANSWER) {
 *     }
 *     icelcd_mcu_text(&lcd, 8, 8, "Hello", &icelcd_mcu_font_8x8, 3, 0);
 *
 * Level 0 is black and `levels - 1` is white; a higher level is white too. These calls draw dots,
 * of which a colour pixel has three; a canvas draws pixels in RGB565. Drawing is clipped to
 * the panel. It reports no errors itself: the first is kept for icelcd_mcu_sync(). One caller at a
 * time may use a struct icelcd_mcu, interrupts included. */
#ifndef ICELCD_MCU_H
#define ICELCD_MCU_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Put ICELCD_MCU_FLASH on a font's glyphs: on an AVR the driver reads them from flash. Only GNU C
 * has pointers to flash, which ICELCD_MCU_IN_FLASH marks. Arduino's linker wants the types of C and
 * C++ to match, so there C does without. */
#if defined(__FLASH) && !defined(__STRICT_ANSI__) && !defined(__cplusplus) && !defined(ARDUINO)
#define ICELCD_MCU_FLASH __flash
#define ICELCD_MCU_IN_FLASH __flash
#elif defined(__AVR__)
#define ICELCD_MCU_FLASH __attribute__((__progmem__))
#define ICELCD_MCU_IN_FLASH
#else
#define ICELCD_MCU_FLASH
#define ICELCD_MCU_IN_FLASH
#endif

/** As `paper`: leave the dots that are not ink as they are. */
#define ICELCD_MCU_TRANSPARENT 0xFFU

enum icelcd_mcu_status {
    ICELCD_MCU_OK,
    ICELCD_MCU_NO_ANSWER,    /**< No controller on the bus, or it is not configured yet. */
    ICELCD_MCU_UNSUPPORTED,  /**< Another protocol version, or a TFT. */
    ICELCD_MCU_OTHER_LAYOUT, /**< Another host chose the layout; call icelcd_mcu_use_planes(). */
    ICELCD_MCU_BAD_LEVELS,   /**< Not 2, 4, 8 or 16. */
    ICELCD_MCU_NO_FIT,       /**< The planes need more memory than there is. */
    ICELCD_MCU_REFUSED,      /**< The controller refused the commit. */
    ICELCD_MCU_OVERFLOW      /**< Writes came too fast, and some were lost. */
};

/** One bus cycle each, with RS at the level of `rs`. */
typedef void icelcd_mcu_write_fn(void *context, bool rs, uint8_t value);
typedef uint8_t icelcd_mcu_read_fn(void *context, bool rs);

/** The caller provides the storage, and may read the first three members. */
struct icelcd_mcu {
    uint16_t width, height; /**< In dots. The width is rounded up to the panel's data lines. */
    uint8_t levels;

    uint8_t planes; /* 0 while the layout is unknown */
    uint8_t traits;
    uint16_t pitch;
    uint32_t start, stride;
    enum icelcd_mcu_status error;
    icelcd_mcu_write_fn *write;
    icelcd_mcu_read_fn *read;
    void *context;
};

/** Glyphs 8 dots wide: a byte for each row, from the top, with the leftmost dot in bit 7. */
struct icelcd_mcu_font {
    const ICELCD_MCU_IN_FLASH uint8_t *glyphs;
    uint8_t height;
    uint8_t first, last; /**< Character codes. The others are drawn as spaces. */
};

/** ASCII from 0x20 to 0x7E. */
extern const struct icelcd_mcu_font icelcd_mcu_font_8x8;

/** Reads the size and the layout that the controller is running, and changes neither. */
enum icelcd_mcu_status icelcd_mcu_open(struct icelcd_mcu *lcd, icelcd_mcu_write_fn *write,
                                       icelcd_mcu_read_fn *read, void *context);

/** A bus that can also write one byte many times, faster than `write` can. The functions get its
 * address as their context, so it can be the first member of a larger struct. */
struct icelcd_mcu_bus {
    icelcd_mcu_write_fn *write;
    icelcd_mcu_read_fn *read;
    /** `count` writes with RS high; at least one. */
    void (*repeat)(void *context, uint8_t value, uint16_t count);
};

/** Like icelcd_mcu_open(). `bus` must last as long as `lcd`. */
enum icelcd_mcu_status icelcd_mcu_open_bus(struct icelcd_mcu *lcd, struct icelcd_mcu_bus *bus);

/** The Wishbone slave in a CPU's address space. The caller provides the storage. */
struct icelcd_mcu_mapped {
    struct icelcd_mcu_bus bus;
    uintptr_t base;
    uint32_t address;
    uint8_t number;
};

/** Like icelcd_mcu_open(), for a slave at `base`, uncached. `mapped` must last as long as `lcd`. */
enum icelcd_mcu_status icelcd_mcu_open_mapped(struct icelcd_mcu *lcd,
                                              struct icelcd_mcu_mapped *mapped, uintptr_t base);

/** Changes to bit planes from address 0, all black. Returns once the panel shows them. */
enum icelcd_mcu_status icelcd_mcu_use_planes(struct icelcd_mcu *lcd, uint8_t levels);

/** Waits until every write has acted. Returns the first error since the last call. */
enum icelcd_mcu_status icelcd_mcu_sync(struct icelcd_mcu *lcd);

void icelcd_mcu_pixel(struct icelcd_mcu *lcd, int16_t x, int16_t y, uint8_t level);

/** The level of a pixel; 0 outside the panel. */
uint8_t icelcd_mcu_get_pixel(struct icelcd_mcu *lcd, int16_t x, int16_t y);

/** A filled rectangle. */
void icelcd_mcu_rectangle(struct icelcd_mcu *lcd, int16_t x, int16_t y, uint16_t width,
                          uint16_t height, uint8_t level);

/** `bits` has rows of whole bytes, leftmost dot in bit 7. A 1 is `ink` and a 0 is `paper`. */
void icelcd_mcu_bitmap(struct icelcd_mcu *lcd, int16_t x, int16_t y, uint16_t width,
                       uint16_t height, const uint8_t *bits, uint8_t ink, uint8_t paper);

/**
 * Text with its top left corner at x, y; '\n' starts a new line at x. On planes, with x a multiple
 * of 8 and paper 0, the glyphs' bytes go unchanged into the planes of `ink`, and zeros into the
 * others, with no reads.
 */
void icelcd_mcu_text(struct icelcd_mcu *lcd, int16_t x, int16_t y, const char *text,
                     const struct icelcd_mcu_font *font, uint8_t ink, uint8_t paper);

/** Pixels in RGB565, on a mono or a colour panel. The caller may read the first three members. */
struct icelcd_mcu_canvas {
    uint16_t width, height; /**< In pixels, as the panel file has them. */
    uint8_t dots;           /**< In a pixel: 1, or 3 on a colour panel. */

    uint8_t leading_dots;
    struct icelcd_mcu *lcd;
};

/** RGB565 from three values of 0 to 255. */
#define ICELCD_MCU_RGB(r, g, b) ((uint16_t)(((r)&0xF8U) << 8 | ((g)&0xFCU) << 3 | (b) >> 3))

/** As a canvas's `paper`: leave the pixels that are not ink as they are. */
#define ICELCD_MCU_NO_PAPER (-1)

/** Reads what kind of panel an open `lcd` has. A colour is shown as the nearest level of each dot,
 * or on a mono panel of its brightness. */
enum icelcd_mcu_status icelcd_mcu_canvas_open(struct icelcd_mcu_canvas *canvas,
                                              struct icelcd_mcu *lcd);

/** These four are like icelcd_mcu_rectangle(), _bitmap(), _text() and _get_pixel(). */
void icelcd_mcu_canvas_rectangle(const struct icelcd_mcu_canvas *canvas, int16_t x, int16_t y,
                                 uint16_t width, uint16_t height, uint16_t colour);
void icelcd_mcu_canvas_bitmap(const struct icelcd_mcu_canvas *canvas, int16_t x, int16_t y,
                              uint16_t width, uint16_t height, const uint8_t *bits, uint16_t ink,
                              int32_t paper);
void icelcd_mcu_canvas_text(const struct icelcd_mcu_canvas *canvas, int16_t x, int16_t y,
                            const char *text, const struct icelcd_mcu_font *font, uint16_t ink,
                            int32_t paper);
uint16_t icelcd_mcu_canvas_get_pixel(const struct icelcd_mcu_canvas *canvas, int16_t x, int16_t y);

/** Raw memory, such as an image from `icelcd convert`. */
void icelcd_mcu_write(struct icelcd_mcu *lcd, uint32_t address, const uint8_t *bytes,
                      uint32_t count);
void icelcd_mcu_read(struct icelcd_mcu *lcd, uint32_t address, uint8_t *bytes, uint32_t count);

/** A register of `size` bytes, 1 to 3, by its ICELCD_REG_ number. */
void icelcd_mcu_poke(struct icelcd_mcu *lcd, uint8_t number, uint8_t size, uint32_t value);
uint32_t icelcd_mcu_peek(struct icelcd_mcu *lcd, uint8_t number, uint8_t size);

#ifdef __cplusplus
}
#endif

#endif
