#include "sim/board/violations.h"

#include <stdio.h>
#include <string.h>

void violations_add(struct violations *violations, const char *check, uint64_t time_ps,
                    const char *message)
{
    for (size_t i = 0; i < violations->count; i++) {
        if (strcmp(violations->list[i].message, message) == 0) {
            return;
        }
    }
    if (violations->count < MOST_VIOLATIONS) {
        struct glass_violation *violation = &violations->list[violations->count++];
        *violation = (struct glass_violation){.check = check, .time = time_ps};
        snprintf(violation->message, sizeof violation->message, "%s", message);
    }
}
