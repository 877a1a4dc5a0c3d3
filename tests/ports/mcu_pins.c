#include "mcu_pins.h"

#include <stdlib.h>
#include <string.h>

#define WRITE_LOW (20 * RIG_NS)
#define SETUP (15 * RIG_NS)
#define HOLD (10 * RIG_NS)
#define RINGING (5 * RIG_NS)
#define LEAD (10 * RIG_NS)
#define READ_LOW (100 * RIG_NS)
#define HIGH (30 * RIG_NS)
/* The documented access time, less its allowance for the pads and the routing. */
#define ACCESS (65 * RIG_NS)

/* Outside their windows the pins carry noise. */
static void release(struct rig *rig, uint64_t hold)
{
    rig_wait(rig, hold);
    rig->pins.mcu_cs_n = true;
    rig->pins.mcu_d_in = (uint8_t)rig_random(rig);
    rig->pins.mcu_rs = rig_random(rig) & 1;
}

static uint64_t up_to(struct rig *rig, uint64_t most)
{
    return rig_random(rig) % (most + 1);
}

/* Takes RINGING, in which /WR bounces up to twice. */
static void ring_to(struct rig *rig, bool level)
{
    uint64_t left = RINGING;
    for (uint64_t bounces = up_to(rig, 2) * 2; bounces > 0; bounces--) {
        const uint64_t time = up_to(rig, left);
        rig->pins.mcu_wr_n = bounces % 2 == 0 ? level : !level;
        rig_wait(rig, time);
        left -= time;
    }
    rig->pins.mcu_wr_n = level;
    rig_wait(rig, left);
}

/* /CS rises up to 10 ns before /WR, or with the end of the hold time. */
static void write_roughly(struct mcu_pins *mcu, bool rs, uint8_t value)
{
    struct rig *rig = mcu->rig;
    const uint64_t longest = mcu->write_cycle - HOLD;
    const uint64_t low = WRITE_LOW + up_to(rig, up_to(rig, longest - WRITE_LOW));
    const uint64_t lead = rig_random(rig) & 1 ? up_to(rig, LEAD) : 0;
    rig->pins.mcu_cs_n = rig_random(rig) & 1;
    rig_wait(rig, longest - low);
    ring_to(rig, false);
    rig_wait(rig, low - RINGING - SETUP);
    rig->pins.mcu_cs_n = false;
    rig->pins.mcu_rs = rs;
    rig->pins.mcu_d_in = value;
    rig_wait(rig, SETUP - lead);
    rig->pins.mcu_cs_n = lead != 0;
    rig_wait(rig, lead);
    ring_to(rig, true);
    release(rig, HOLD - RINGING);
}

void mcu_pins_write(void *context, bool rs, uint8_t value)
{
    struct mcu_pins *mcu = context;
    struct rig *rig = mcu->rig;
    mcu->writes++;
    if (mcu->rough) {
        write_roughly(mcu, rs, value);
        return;
    }
    rig_wait(rig, mcu->write_cycle - WRITE_LOW - HOLD);
    rig->pins.mcu_wr_n = false;
    rig_wait(rig, WRITE_LOW - SETUP);
    rig->pins.mcu_cs_n = false;
    rig->pins.mcu_rs = rs;
    rig->pins.mcu_d_in = value;
    rig_wait(rig, SETUP);
    rig->pins.mcu_wr_n = true;
    release(rig, HOLD);
}

uint8_t mcu_pins_read(void *context, bool rs)
{
    struct mcu_pins *mcu = context;
    struct rig *rig = mcu->rig;
    mcu->reads++;
    rig_wait(rig, HIGH - HOLD);
    rig->pins.mcu_rs = rs;
    rig->pins.mcu_cs_n = rig->pins.mcu_rd_n = false;
    rig_wait(rig, ACCESS);
    rig_require(rig->pins.mcu_d_oe, "the data pins were not driven in a read");
    const uint8_t value = rig->pins.mcu_d_out;
    rig_wait(rig, READ_LOW - ACCESS);
    rig->pins.mcu_rd_n = true;
    release(rig, HOLD);
    return value;
}

bool mcu_pins_burst_survives(struct icelcd_mcu *lcd, uint8_t *bytes, uint32_t count)
{
    struct mcu_pins *mcu = lcd->context;
    uint8_t *back = malloc(count);
    rig_require(back != NULL, "no memory");
    for (uint32_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)rig_random(mcu->rig);
    }
    icelcd_mcu_write(lcd, 0, bytes, count);
    icelcd_mcu_read(lcd, 0, back, count);
    const bool whole = icelcd_mcu_sync(lcd) == ICELCD_MCU_OK && memcmp(bytes, back, count) == 0;
    free(back);
    return whole;
}
