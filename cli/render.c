#include <unistd.h>

#include "cli/commands.h"
#include "cli/local_job.h"

bool command_render(arguments *args, ds_error *err)
{
    local_job local;
    bool ok =
        local_job_open(&local, args, false, err) && ds_job_print(&local.job, STDOUT_FILENO, err);

    local_job_close(&local);
    return ok;
}
