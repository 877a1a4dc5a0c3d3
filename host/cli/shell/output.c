/* Output files are written beside their place and renamed into it. */
#include "shell.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static mode_t new_file_mode(void)
{
    const mode_t mask = umask(0);
    (void)umask(mask);
    return 0666 & ~mask;
}

/* `old` is the file to be replaced, or NULL. On failure errno says why. */
static FILE *open_temporary(struct cli_output *output, const struct stat *old)
{
    if (old != NULL && access(output->path, W_OK) != 0) {
        return NULL; /* Renaming would get round a file's write protection. */
    }
    output->target = old != NULL ? realpath(output->path, NULL) : strdup(output->path);
    if (output->target == NULL) {
        return NULL;
    }
    const char *slash = strrchr(output->target, '/');
    const int folder_length = slash != NULL ? (int)(slash - output->target) + 1 : 0;
    char *name = NULL;
    if (asprintf(&name, "%.*s.icelcd-XXXXXX", folder_length, output->target) < 0) {
        return NULL;
    }
    const int descriptor = mkstemp(name);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    output->temporary = name;
    (void)fchmod(descriptor, old != NULL ? old->st_mode & 0777 : new_file_mode());
    FILE *stream = fdopen(descriptor, "wb");
    if (stream == NULL) {
        (void)close(descriptor);
    }
    return stream;
}

static bool complain(const struct cli *cli, struct cli_output *output)
{
    if (errno != EPIPE) {
        (void)cli_fail(cli, "cannot write %s: %s",
                       output->stream == stdout ? "standard output" : output->path,
                       strerror(errno));
    }
    cli_output_discard(output);
    return false;
}

bool cli_output_open(const struct cli *cli, const char *path, struct cli_output *output)
{
    *output = (struct cli_output){.path = path};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        output->stream = stdout;
    } else if (exists && !S_ISREG(old.st_mode)) {
        output->stream = fopen(path, "wb");
    } else {
        output->stream = open_temporary(output, exists ? &old : NULL);
    }
    return output->stream != NULL || complain(cli, output);
}

bool cli_output_finish(const struct cli *cli, struct cli_output *output)
{
    if (fflush(output->stream) != 0 || ferror(output->stream)) {
        return complain(cli, output);
    }
    FILE *stream = output->stream;
    output->stream = NULL;
    if ((stream != stdout && fclose(stream) != 0) ||
        (output->temporary != NULL && rename(output->temporary, output->target) != 0)) {
        return complain(cli, output);
    }
    free(output->temporary);
    free(output->target);
    *output = (struct cli_output){0};
    return true;
}

void cli_output_discard(struct cli_output *output)
{
    if (output->stream != NULL && output->stream != stdout) {
        (void)fclose(output->stream);
    }
    if (output->temporary != NULL) {
        (void)unlink(output->temporary);
    }
    free(output->temporary);
    free(output->target);
    *output = (struct cli_output){0};
}

bool cli_output_write(const struct cli *cli, const char *path, const void *bytes, size_t size)
{
    struct cli_output output;
    if (!cli_output_open(cli, path, &output)) {
        return false;
    }
    (void)fwrite(bytes, 1, size, output.stream);
    return cli_output_finish(cli, &output);
}
