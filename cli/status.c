#include "queue/status.h"

#include "cli/commands.h"
#include "cli/submit.h"
#include "queue/faults.h"
#include "json/printer.h"

bool command_status(arguments *args, ds_error *err)
{
    static const char *const words[STATUS_UNREACHABLE + 1] = {
        [STATUS_READY] = "ready", [STATUS_PRINTING] = "printing", [STATUS_SILENT] = NO_ANSWER};
    printer_status status = {0};
    local_job local;
    bool ok = submit_status_question(&local, args, &status, err);

    if (args->json)
        json_object_update_new(args->result, json_of_status(local.queue, &status));
    else if (ok)
        printf("%s: %s\n", local.queue, words[status.state]);
    local_job_close(&local);
    return ok;
}
