#include <errno.h>
#include <glib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/commands.h"
#include "cli/serve.h"

static bool fail_to_write(const char *path, ds_error *err)
{
    return ds_fail_system(err, "cannot write %s: %s", path, strerror(errno));
}

/* An earlier backup of that name gives way only to a whole one. The child may give up its
 * privileges, so the file is made and named here. */
bool command_backup(arguments *args, ds_error *err)
{
    const char *path = args->words[0];
    struct stat present;
    int status = -1;

    if (args->word_count < 1 || args->word_count > 2)
        return ds_fail_usage(err, "use `dotsnap backup FILE [DATA-FOLDER]`");
    if (stat(path, &present) == 0 && !S_ISREG(present.st_mode))
        return ds_fail_usage(err, "%s is no plain file; give the backup a name of its own", path);

    g_autofree char *draft = g_strconcat(path, ".XXXXXX", NULL);
    int file = mkstemp(draft);
    if (file < 0)
        return fail_to_write(path, err);

    pid_t child = fork();
    if (child == 0)
        return serve_with_file("--backup", file, args->words[1], err);
    if (child > 0)
        waitpid(child, &status, 0);

    bool ok = status == 0 && fsync(file) == 0 && rename(draft, path) == 0;
    if (status == 0 && !ok)
        fail_to_write(path, err);
    else if (!ok)
        ds_error_set(err, DS_FAULT_SYSTEM, "system", NULL, "no backup was made");
    close(file);
    if (!ok)
        unlink(draft);
    return ok;
}
