/* What a soft CPU does to a mono panel in its four levels of power-on. Like PicoRV32, it selects
 * no bytes to read and has no RTY input. The glass checks the limits and the power delays. */
#ifndef TESTS_PORTS_CPU_H
#define TESTS_PORTS_CPU_H

#include "rig.h"

/* Puts a random picture in spare memory and copies it to the screen. Says whether it shows. */
bool cpu_copies_a_picture(struct rig *rig);

/* Returns the frame rate in Hz, once the pins are at rest. Call it as a frame begins. */
double cpu_powers_down(struct rig *rig);

#endif
