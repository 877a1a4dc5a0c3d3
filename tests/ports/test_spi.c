/* The real library on a core at a soft CPU's clock, which no virtual board has. The simulator's
 * model of the FTDI's engine stands in for libftdi, and drives the rig's SPI pins. */
#include "host/lib/link/chip.h"
#include "rig.h"
#include "sim/ticks.h"
#include "sim/usb/mpsse.h"
#include "tests/unit/suite.h"

#include <math.h>
#include <string.h>

#define ASSERT_OK(call) ck_assert_msg((call) == ICELCD_OK, "%s", error.message)

static struct rig *rig;
static struct mpsse engine;

/* Wired as on the iCEBreaker. Pins that nobody drives are high. */
static void play(void *context, struct phase *phases, size_t count)
{
    (void)context;
    struct model_pins *pins = &rig->pins;
    uint8_t levels = (uint8_t)(engine.level | ~engine.direction);
    for (size_t i = 0; i < count; i++) {
        const bool low = !pins->spi_cs_n && !pins->spi_miso;
        phases[i].sensed = (uint8_t)(levels & ~(low ? ADBUS_MISO : 0));
        levels = (uint8_t)(phases[i].level | ~phases[i].direction);
        pins->spi_sck = levels & ADBUS_SCK;
        pins->spi_mosi = levels & ADBUS_MOSI;
        pins->spi_cs_n = levels & ADBUS_SELECT;
        rig_wait(rig, (phases[i].ticks + TICKS_PER_PS - 1) / TICKS_PER_PS);
    }
}

enum icelcd_status icelcd_chip_open(const char *selector, struct chip **chip,
                                    struct icelcd_usb *usb, enum icelcd_open_step *step,
                                    struct icelcd_error *error)
{
    (void)selector, (void)error;
    *chip = NULL;
    *usb = (struct icelcd_usb){.product_id = 0x6010};
    *step = ICELCD_STEP_ENGINE;
    return ICELCD_OK;
}

enum icelcd_status icelcd_chip_start(struct chip *chip, uint8_t *pins, struct icelcd_error *error)
{
    (void)chip, (void)error;
    mpsse_init(&engine, (struct adbus){play, NULL}, MPSSE_BUFFER);
    engine.divide_by_5 = false;
    *pins = mpsse_set_pins(&engine, 0, 0);
    return ICELCD_OK;
}

enum icelcd_status icelcd_chip_exchange(struct chip *chip, const uint8_t *commands, size_t size,
                                        uint8_t *reply, size_t reply_size,
                                        struct icelcd_error *error)
{
    (void)chip, (void)error;
    for (size_t i = 0; i < size; i++) {
        engine.commands.bytes[engine.commands.count++] = commands[i];
        mpsse_run(&engine);
    }
    (void)mpsse_set_pins(&engine, engine.level, engine.direction);
    rig_require(engine.replies.count == reply_size, "the reply has the wrong size");
    memcpy(reply, engine.replies.bytes, reply_size);
    byte_queue_drop(&engine.replies, reply_size);
    return ICELCD_OK;
}

bool icelcd_chip_pins(struct chip *chip, uint8_t *pins)
{
    (void)chip;
    *pins = mpsse_set_pins(&engine, engine.level, engine.direction);
    return true;
}

void icelcd_chip_release(struct chip *chip)
{
    (void)chip;
    (void)mpsse_set_pins(&engine, 0, 0);
}

void icelcd_chip_close(struct chip *chip)
{
    icelcd_chip_release(chip);
}

/* It opens the board while that is still booting. */
START_TEST(the_host_copes_with_every_clock)
{
    static uint8_t sent[5000], back[sizeof sent], picture[24][76];
    const double mhz = (const double[]){12, 25.175, 100}[_i];
    struct icelcd_error error;
    struct icelcd_device *device = NULL;
    rig = rig_open_at("tests/ports/small-timed.ini", RIG_WISHBONE_RETRY, mhz, 0);
    ASSERT_OK(icelcd_device_open(NULL, &device, &error));
    ck_assert_int_eq(icelcd_device_identity(device)->clock_hz, lround(mhz * 1e6));

    for (size_t i = 0; i < sizeof sent; i++) {
        sent[i] = (uint8_t)rig_random(rig);
    }
    ASSERT_OK(icelcd_memory_write(device, 0x8001, sent, sizeof sent, &error));
    ASSERT_OK(icelcd_memory_read(device, 0x8001, back, sizeof back, &error));
    ck_assert_mem_eq(back, sent, sizeof sent);
    const struct icelcd_link_stats *stats = icelcd_device_stats(device);
    ck_assert_uint_eq(stats->damaged_packets + stats->early_packets + stats->damaged_replies, 0);
    icelcd_device_close(device);

    struct icelcd_display *display = NULL;
    for (size_t i = 0; i < sizeof picture; i++) {
        picture[i / 76][i % 76] = sent[i] & 1 ? 255 : 0;
    }
    ASSERT_OK(icelcd_display_open(NULL, &display, &error));
    ASSERT_OK(icelcd_display_draw(display, 0, 0, 76, 24, ICELCD_PIXELS_GREY8, picture, 76, &error));
    ASSERT_OK(icelcd_display_flush(display, &error));
    icelcd_display_close(display);
    rig_wait_for_disp(rig);
    rig_wait_for_frame(rig);
    rig_watch(rig, 1);
    rig_finish_watching(rig);
    for (size_t i = 0; i < sizeof picture; i++) {
        ck_assert_uint_eq(rig->lit[i / 76][i % 76], sent[i] & 1);
    }
    rig_close(rig);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("spi");
    TCase *tests = tcase_create("spi");
    tcase_add_loop_test(tests, the_host_copes_with_every_clock, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
