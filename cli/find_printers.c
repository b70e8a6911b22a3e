#include "cli/commands.h"

bool command_find_printers(arguments *args, ds_error *err)
{
    (void)args;
    return ds_fail_usage(err, "not built yet");
}
