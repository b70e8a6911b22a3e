#include "cli/commands.h"
#include "cli/local_job.h"

bool command_check(arguments *args, ds_error *err)
{
    local_job local;
    long long labels = 0;
    bool ok = local_job_open(&local, args, false, err);

    local.show_notes = true;
    ok = ok && local_job_check(&local, &labels, err);
    if (ok && labels > 0)
        printf("%lld label%s would print on %s\n", labels, labels == 1 ? "" : "s",
               local.job.model->name);
    local_job_close(&local);
    return ok;
}
