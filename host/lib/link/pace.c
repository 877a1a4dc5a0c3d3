#include "pace.h"

#include "packet.h"

enum {
    CORE_MHZ = 48,
    MAX_SLACK = 400,     /* Beyond this it is a stall, which longer gaps do not cure. */
    DAMAGE_TO_JUDGE = 3, /* One or two may be bad luck. */
    TRIES_TO_RECOVER = 512
};

/* Shorter packets beat random noise, and a slower clock beats bad wiring. The host cannot tell
 * which it has, so it tries the cheaper cure first and then both. Reads never pass 15 MHz, where
 * the round trip through the pads still fits half a clock. */
static const struct gear gears[] = {
    {PACKET_MAX, FLIGHT_MAX_PACKETS, 1, 2},
    {384, 64, 1, 2},
    {256, 64, 2, 3},
    {128, 64, 3, 4},
    {64, 64, 6, 6},
    {PACKET_MIN, 64, 12, 12},
    {PACKET_MIN, 64, 30, 30},
};

const struct gear *icelcd_pace_gear(const struct pace *pace)
{
    return &gears[pace->gear];
}

uint64_t icelcd_pace_running_ns(const struct pace *pace, uint32_t clocks)
{
    return (uint64_t)clocks * (100 + pace->slack) * 10 / CORE_MHZ;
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

void icelcd_pace_learn(struct pace *pace, size_t tries, size_t damaged, size_t early)
{
    learn_slack(pace, tries, early);
    pace->tries += (uint32_t)tries;
    pace->damaged += (uint32_t)damaged;
    if (pace->damaged < DAMAGE_TO_JUDGE && pace->tries < TRIES_TO_RECOVER) {
        return;
    }
    if (3 * pace->damaged > pace->tries && pace->gear + 1 < sizeof gears / sizeof *gears) {
        pace->gear++;
    } else if (pace->damaged < DAMAGE_TO_JUDGE && pace->gear > 0) {
        pace->gear--;
    }
    pace->tries = 0;
    pace->damaged = 0;
}
