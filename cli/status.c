#include <cups/cups.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/submit.h"
#include "queue/faults.h"

bool command_status(arguments *args, ds_error *err)
{
    char message[DS_MESSAGE_SIZE] = "";
    char words[200] = "";
    local_job local;
    bool ok = local_job_open_command(&local, args, "ReportStatus", true, err);

    /* A job in progress keeps the queue's reasons up to date, and a question would wait behind
     * it. */
    int state = ok ? submit_ask_queue(local.queue).state : 0;
    ok = ok && (state != IPP_PSTATE_IDLE || submit_and_wait(&local, message, true, err));
    local_job_close(&local);
    if (!ok)
        return false;

    queue_condition queue = submit_ask_queue(local.queue);
    for (const fault_name *name = fault_names; name < fault_names + fault_name_count; name++)
        if (strstr(queue.reasons, name->reason))
            ds_text_append(words, sizeof words, "%s%s", *words ? " and " : "", name->words);
    if (*words)
        return ds_fail_system(err, "%s: the printer is %s", local.queue, words);
    if (state == IPP_PSTATE_STOPPED)
        return ds_fail_system(err, "%s: the queue is paused; `cupsenable %s` starts it",
                              local.queue, local.queue);
    if (strstr(queue.reasons, "connecting-to-device"))
        return submit_fail_unreachable(local.queue, err);
    printf("%s: %s\n", local.queue,
           state != IPP_PSTATE_IDLE     ? "printing"
           : strstr(message, NO_ANSWER) ? NO_ANSWER
                                        : "ready");
    return true;
}
