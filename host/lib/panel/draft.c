#include "draft.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define LONGEST_SENTENCE 480

bool icelcd_draft_complain(struct draft *draft, int line, const char *format, ...)
{
    if (draft->failed_line == 0) {
        char problem[LONGEST_SENTENCE];
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(problem, sizeof problem, format, arguments);
        va_end(arguments);
        icelcd_error_format(draft->error, ICELCD_ERROR_FILE, "%s:%d: %s", draft->origin, line,
                            problem);
        draft->failed_line = line;
    }
    return false;
}

/* The remarks follow each other, each with its '\0', and an empty one ends them. */
static size_t remark_offset(const struct icelcd_panel *panel, size_t index)
{
    size_t offset = 0;
    for (; index > 0 && panel->remarks[offset] != '\0'; index--) {
        offset += strlen(panel->remarks + offset) + 1;
    }
    return offset;
}

const char *icelcd_panel_remark(const struct icelcd_panel *panel, size_t index)
{
    const char *remark = panel->remarks + remark_offset(panel, index);
    return *remark != '\0' ? remark : NULL;
}

void icelcd_draft_remark(struct draft *draft, int line, const char *format, ...)
{
    char sentence[LONGEST_SENTENCE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(sentence, sizeof sentence, format, arguments);
    va_end(arguments);

    /* The file's own name is enough, and leaves room for more remarks than its path would. */
    const char *slash = strrchr(draft->origin, '/');
    char place[16] = "";
    if (line != 0) {
        (void)snprintf(place, sizeof place, ":%d", line);
    }
    char remark[LONGEST_SENTENCE + 100];
    (void)snprintf(remark, sizeof remark, "%.80s%s: %s", slash != NULL ? slash + 1 : draft->origin,
                   place, sentence);
    struct icelcd_panel *panel = draft->panel;
    const size_t used = remark_offset(panel, SIZE_MAX);
    if (used + strlen(remark) + 2 <= sizeof panel->remarks) {
        icelcd_text_printable(remark, panel->remarks + used, sizeof panel->remarks - used - 1);
    }
}

void icelcd_draft_list(char list[NAME_LIST_BYTES], const char *item)
{
    char *joint = strstr(list, " and ");
    if (joint != NULL) {
        memmove(joint + 1, joint + 4, strlen(joint + 4) + 1);
        *joint = ',';
    }
    const size_t used = strlen(list);
    (void)snprintf(list + used, NAME_LIST_BYTES - used, "%s%s", used > 0 ? " and " : "", item);
}
