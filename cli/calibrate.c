#include <math.h>
#include <stdlib.h>

#include "cli/commands.h"
#include "cli/preview.h"
#include "cli/submit.h"
#include "job/calibration.h"
#include "json/printer.h"

static bool advise(const arguments *args, ds_error *err)
{
    static const char *const names[][2] = {{"along", "bar"}, {"across", "ladder"}};
    ds_growth growth;
    ds_input scan;
    bool ok = ds_input_open(&scan, args->file, host_scratch_folder(), err) &&
              ds_calibration_measure(&scan, args->file, &growth, err);

    ds_input_close(&scan);
    if (!ok)
        return false;
    if (args->json) {
        json_object_update_new(args->result, json_of_calibration(&growth));
        return true;
    }
    for (int i = 0; i < 2; i++) {
        if (growth.lines[i] > 0)
            printf("Bars %s the feed grow by %.3f mm (%d lines read).\n", names[i][0], growth.mm[i],
                   growth.lines[i]);
        else
            printf("No symbol %s the feed was read.\n", names[i][0]);
    }
    printf("To store that:\n  lpadmin -p %s", args->queue ? args->queue : "QUEUE");
    for (int i = 0; i < 2; i++)
        if (growth.lines[i] > 0)
            printf(" -o %s-reduction-default=%.3fmm", names[i][1], fmax(0, growth.mm[i]));
    putchar('\n');
    return true;
}

bool command_calibrate(arguments *args, ds_error *err)
{
    local_job local;

    if (args->file)
        return advise(args, err);
    if (args->json)
        return ds_fail_usage(err, "--json is for measuring a scan; name one");

    bool prints = !args->model && !args->output;
    bool ok =
        local_job_open_command(&local, args, "#CUPS-COMMAND\nPrintSelfTestPage\n", prints, err);
    if (ok && prints)
        ok = submit_and_wait(&local, err);
    else if (ok && args->output)
        ok = preview_save(&local, args->output, err);
    else if (ok)
        ok = ds_job_print(local.job, &(ds_device){host_write}, err);
    if (ok && prints)
        printf("Scan the label in grey at 600 dpi, and run: dotsnap calibrate -d %s SCAN.png\n",
               local.queue);
    local_job_close(&local);
    return ok;
}
