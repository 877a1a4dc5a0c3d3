#include "violations.h"

#include <stdarg.h>
#include <stdio.h>

const char *check_name(enum check check)
{
    static const char *const names[CHECKS] = {
        [CHECK_CP_PERIOD] = "cp_period",
        [CHECK_CP_HIGH] = "cp_high",
        [CHECK_CP_LOW] = "cp_low",
        [CHECK_DATA_SETUP] = "data_setup",
        [CHECK_DATA_HOLD] = "data_hold",
        [CHECK_LP_HIGH] = "lp_high",
        [CHECK_LP_TO_CP] = "lp_to_cp",
        [CHECK_FLM_SETUP] = "flm_setup",
        [CHECK_FLM_HOLD] = "flm_hold",
        [CHECK_LINE_PERIOD] = "line_period",
        [CHECK_FRAME_RATE] = "frame_rate",
        [CHECK_LINE_SPACING] = "line_spacing",
        [CHECK_CLOCKS_PER_LINE] = "clocks_per_line",
        [CHECK_LINES_PER_FRAME] = "lines_per_frame",
        [CHECK_CP_UNDER_LP] = "cp_under_lp",
        [CHECK_FLM_WIDTH] = "flm_width",
        [CHECK_M_EDGE] = "m_edge",
        [CHECK_M_LINES] = "m_lines",
        [CHECK_PCLK_RANGE] = "pclk_range",
        [CHECK_LINE_LENGTH] = "line_length",
        [CHECK_H_SYNC] = "h_sync",
        [CHECK_H_PORCH] = "h_porch",
        [CHECK_V_SYNC] = "v_sync",
        [CHECK_V_PORCH] = "v_porch",
        [CHECK_POWER_UP] = "power_up",
        [CHECK_POWER_DOWN] = "power_down",
        [CHECK_LP_STOPPED] = "lp_stopped",
        [CHECK_FLM_STOPPED] = "flm_stopped",
        [CHECK_M_STOPPED] = "m_stopped",
        [CHECK_DC] = "dc",
    };
    return names[check];
}

void violation(struct violations *log, enum check check, uint64_t time, const char *format, ...)
{
    if (log->waived[check] || ++log->count[check] > KEPT_PER_CHECK) {
        return;
    }
    struct glass_violation *entry = &log->kept[log->kept_count++];
    entry->check = check_name(check);
    entry->time = time;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(entry->message, sizeof entry->message, format, arguments);
    va_end(arguments);
}
