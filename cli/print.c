#include "cli/commands.h"
#include "cli/submit.h"

bool command_print(arguments *args, ds_error *err)
{
    local_job local;
    bool ok = local_job_open(&local, args, true, err) && submit_and_wait(&local, err);

    local_job_close(&local);
    return ok;
}
