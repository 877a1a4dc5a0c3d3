#include "pace.h"

#include "packet.h"

enum {
    GEARS = 7,
    MAX_SLACK = 400,     /* Beyond this it is a stall, which longer gaps do not cure. */
    DAMAGE_TO_JUDGE = 3, /* One or two may be bad luck. */
    TRIES_TO_RECOVER = 512,
    MAX_SETBACKS = 8
};

/* Shorter packets beat random noise, and a slower clock beats bad wiring. The host cannot tell
 * which it has, so it tries the cheaper cure first and then both. */
static const struct gear write_gears[GEARS] = {
    {PACKET_MAX, FLIGHT_MAX_PACKETS, 1},
    {384, 64, 1},
    {256, 64, 2},
    {128, 64, 3},
    {64, 64, 6},
    {PACKET_MIN, 64, 12},
    {PACKET_MIN, 64, 30},
};

/* Reads never pass 15 MHz, where the round trip through the pads takes half a clock. */
static const struct gear read_gears[GEARS] = {
    {.bytes = PACKET_MAX, .divider = 2},  {.bytes = 384, .divider = 2},
    {.bytes = 256, .divider = 3},         {.bytes = 128, .divider = 4},
    {.bytes = 64, .divider = 6},          {.bytes = PACKET_MIN, .divider = 12},
    {.bytes = PACKET_MIN, .divider = 30},
};

const struct gear *icelcd_pace_write_gear(const struct pace *pace)
{
    return &write_gears[pace->writes.gear];
}

const struct gear *icelcd_pace_read_gear(const struct pace *pace)
{
    return &read_gears[pace->reads.gear];
}

uint64_t icelcd_pace_clocks_ns(const struct pace *pace, uint64_t clocks)
{
    return clocks * 1000000000 / (pace->core_hz != 0 ? pace->core_hz : SLOWEST_CORE_HZ);
}

uint64_t icelcd_pace_running_ns(const struct pace *pace, uint32_t clocks)
{
    return icelcd_pace_clocks_ns(pace, (uint64_t)clocks * (100 + pace->slack)) / 100;
}

static void learn_slack(struct pace *pace, size_t tries, size_t early)
{
    if (early > 0) {
        const uint32_t step = (100 + pace->slack) / (4 * early > tries ? 3 : 8);
        pace->slack = pace->slack + step < MAX_SLACK ? pace->slack + step : MAX_SLACK;
        pace->in_time = 0;
    } else if ((pace->in_time += (uint32_t)tries) >= TRIES_TO_RECOVER) {
        pace->slack -= pace->slack / 8; /* The load may have passed. */
        pace->in_time = 0;
    }
}

/* A trial of a faster gear can cost a whole flight, so each that fails doubles the wait. */
static void learn_gear(struct gearbox *box, size_t tries, size_t damaged)
{
    box->tries += (uint32_t)tries;
    box->damaged += (uint32_t)damaged;
    const uint32_t enough = (uint32_t)TRIES_TO_RECOVER << (box->on_trial ? 0 : box->setbacks);
    if (box->damaged < DAMAGE_TO_JUDGE && box->tries < enough) {
        return;
    }
    const bool slower = 3 * box->damaged > box->tries && box->gear + 1 < GEARS;
    const bool faster = box->damaged < DAMAGE_TO_JUDGE && box->gear > 0;
    if (box->on_trial) {
        box->setbacks = slower ? box->setbacks + (box->setbacks < MAX_SETBACKS) : 0;
    }
    *box = (struct gearbox){
        .gear = box->gear + slower - faster, .setbacks = box->setbacks, .on_trial = faster};
}

void icelcd_pace_learn(struct pace *pace, const struct outcome *outcome)
{
    learn_slack(pace, outcome->packets, outcome->early);
    learn_gear(&pace->writes, outcome->packets, outcome->damaged_packets);
    learn_gear(&pace->reads, outcome->readings, outcome->damaged_readings);
}
