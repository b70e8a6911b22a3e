#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/serve.h"

/* In a build folder, the server lies beside this program. */
bool command_serve(char **words, ds_error *err)
{
    char program[PATH_MAX / 2] = "";
    char path[PATH_MAX];

    if (readlink("/proc/self/exe", program, sizeof program - 1) > 0 && strrchr(program, '/'))
        *strrchr(program, '/') = '\0';
    snprintf(path, sizeof path, "%s/dotsnap-server", program);
    if (access(path, X_OK) != 0)
        snprintf(path, sizeof path, "%s/dotsnap-server", DS_LIBEXEC_FOLDER);
    words[0] = path;
    execv(path, words);
    return ds_fail_system(err, "cannot run %s: %s; install the package dotsnap-web", path,
                          strerror(errno));
}

bool serve_with_file(const char *flag, int descriptor, const char *data, ds_error *err)
{
    char number[16];

    snprintf(number, sizeof number, "%d", descriptor);
    return command_serve(
        (char *[]){"", (char *)flag, number, data ? "--data" : NULL, (char *)data, NULL}, err);
}
