#include <errno.h>
#include <fcntl.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/serve.h"

bool command_restore(arguments *args, ds_error *err)
{
    if (args->word_count < 1 || args->word_count > 2)
        return ds_fail_usage(err, "use `dotsnap restore FILE [DATA-FOLDER]`");

    int file = open(args->words[0], O_RDONLY);
    if (file < 0)
        return ds_fail(err, "cannot-open", "cannot open %s: %s", args->words[0], strerror(errno));
    return serve_with_file("--restore", file, args->words[1], err);
}
