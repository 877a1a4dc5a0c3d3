#include "reader.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

bool reader_time(struct reader *reader, double ps, uint64_t *time_ps)
{
    if (!(ps >= 0 && ps <= LATEST_PS)) {
        return INPUT_FAIL(reader->input, "a time in it is damaged, or past the limit of %d hours",
                          MOST_HOURS);
    }
    *time_ps = (uint64_t)(int64_t)(ps + 0.5);
    return true;
}

bool reader_add_probe(struct reader *reader, uint64_t probe, const char *name)
{
    if (probe >= MOST_PROBES) {
        return INPUT_FAIL(reader->input,
                          "it has more than the limit of %d probes; save only the panel's",
                          MOST_PROBES);
    }
    reader->probes |= (uint64_t)1 << probe;
    if (name == NULL || name[0] == '\0') {
        (void)snprintf(reader->names[probe], NAME_BYTES, "Channel %d", (int)probe);
    } else {
        (void)icelcd_text_printable(name, reader->names[probe], NAME_BYTES);
    }
    return true;
}

bool reader_set_rate(struct reader *reader, double hz)
{
    if (!(hz >= 1 && hz <= PS_PER_S)) {
        return INPUT_FAIL(reader->input, "its sample rate is missing or damaged");
    }
    reader->sample_hz = hz;
    return true;
}

double parse_rate(const char *text)
{
    double number = 0;
    text = icelcd_number_scan(text + strspn(text, " \t"),
                              ICELCD_NUMBER_POINT | ICELCD_NUMBER_EXPONENT, &number);
    if (text == NULL) {
        return 0;
    }
    const int prefix = tolower((unsigned char)text[strspn(text, " \t")]);
    return number * (prefix == 'k' ? 1e3 : prefix == 'm' ? 1e6 : prefix == 'g' ? 1e9 : 1);
}

double parse_time_unit(const char *text)
{
    static const struct {
        const char *name;
        double ps;
    } units[] = {
        {"s", 1e12}, {"sec", 1e12},         {"seconds", 1e12},  {"ms", 1e9}, {"milliseconds", 1e9},
        {"us", 1e6}, {"microseconds", 1e6}, {"\xC2\xB5s", 1e6}, {"ns", 1e3}, {"nanoseconds", 1e3},
        {"ps", 1},   {"picoseconds", 1},    {"fs", 1e-3},
    };
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        const size_t length = strlen(units[i].name);
        if (strncasecmp(text, units[i].name, length) == 0 &&
            !isalnum((unsigned char)text[length])) {
            return units[i].ps;
        }
    }
    return 0;
}
