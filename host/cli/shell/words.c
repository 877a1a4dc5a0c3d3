/* wordexp() would also expand variables and patterns, and refuses a bare '|' or '#'. */
#include "shell.h"

#include <ctype.h>

/* Takes the quotes off the word at `*from`, in place, and moves past it. False if one is open. */
static bool take_word(char **from)
{
    char *in = *from;
    char *out = in;
    char quote = '\0';
    for (; *in != '\0' && (quote != '\0' || !isspace((unsigned char)*in)); in++) {
        const bool escapes = *in == '\\' && quote != '\'' && in[1] != '\0' &&
                             (quote == '\0' || in[1] == '"' || in[1] == '\\');
        if (escapes) {
            *out++ = *++in;
        } else if (*in == quote) {
            quote = '\0';
        } else if (quote == '\0' && (*in == '"' || *in == '\'')) {
            quote = *in;
        } else {
            *out++ = *in;
        }
    }
    *from = *in != '\0' ? in + 1 : in;
    *out = '\0';
    return quote == '\0';
}

int cli_split_words(char *line, char **words)
{
    int count = 0;
    for (;;) {
        while (isspace((unsigned char)*line)) {
            line++;
        }
        if (*line == '\0' || *line == '#') {
            return count;
        }
        words[count++] = line;
        if (!take_word(&line)) {
            return -1;
        }
    }
}
