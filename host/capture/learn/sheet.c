#include "sheet.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    COMMENT_COLUMN = 28,
    TEXT_COLUMNS = 92
};

void append(char *text, size_t size, const char *format, ...)
{
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

struct decimal decimal(double value)
{
    const long long thousandths = llround(fmin(fmax(value, 0), 1e12) * 1000);
    struct decimal number = {""};
    append(number.text, sizeof number.text, "%lld.%03lld", thousandths / 1000, thousandths % 1000);
    char *end = number.text + strlen(number.text);
    while (end[-1] == '0') {
        end--;
    }
    end[end[-1] == '.' ? -1 : 0] = '\0';
    return number;
}

void sheet_key(struct sheet *sheet, const char *key, const char *value, const char *comment)
{
    char line[200] = "";
    append(line, sizeof line, "%s = %s", key, value);
    if (comment == NULL) {
        append(sheet->keys, sizeof sheet->keys, "%s\n", line);
    } else {
        append(sheet->keys, sizeof sheet->keys, "%-*s ; %s\n", COMMENT_COLUMN, line, comment);
    }
}

void sheet_number(struct sheet *sheet, const char *key, double value, const char *comment)
{
    sheet_key(sheet, key, decimal(value).text, comment);
}

void sheet_heading(struct sheet *sheet, const char *heading)
{
    append(sheet->keys, sizeof sheet->keys, "\n; %s\n", heading);
}

void sheet_remark(struct sheet *sheet, const char *format, ...)
{
    if (sheet->remark_count < MOST_REMARKS) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(sheet->remarks[sheet->remark_count++], REMARK_BYTES, format, arguments);
        va_end(arguments);
    }
}

static void write_remark(FILE *file, const char *text)
{
    for (const char *lead = "-"; *text != '\0'; lead = " ") {
        size_t length = strlen(text);
        if (length > TEXT_COLUMNS) {
            const char *space = memrchr(text, ' ', TEXT_COLUMNS + 1);
            length = space != NULL ? (size_t)(space - text) : strcspn(text, " ");
        }
        (void)fprintf(file, "; %s %.*s\n", lead, (int)length, text);
        text += length + strspn(text + length, " ");
    }
}

char *sheet_text(const struct sheet *sheet)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    if (file == NULL) {
        return NULL;
    }
    (void)fprintf(file, "; %s\n; Learnt from %s\n", sheet->summary, sheet->source);
    (void)fputs(sheet->probe_count != 0 ? ";\n; Probe  Name              Signal\n" : "", file);
    for (size_t i = 0; i < sheet->probe_count; i++) {
        const struct icelcd_lesson_probe *probe = &sheet->probes[i];
        (void)fprintf(file, "; %-6d %-17s %-*s%s\n", probe->number, probe->name,
                      probe->note[0] != '\0' ? 7 : 0,
                      probe->signal[0] != '\0' ? probe->signal : "-", probe->note);
    }
    (void)fputs(sheet->remark_count != 0 ? ";\n" : "", file);
    for (size_t i = 0; i < sheet->remark_count; i++) {
        write_remark(file, sheet->remarks[i]);
    }
    (void)fprintf(file, "\n[panel]\n%s", sheet->keys);
    if (fclose(file) != 0) {
        free(text);
        return NULL;
    }
    return text;
}
