/* The libFuzzer target. FUZZ_KIND says what the bytes are: options, streams, status, or else a
 * job's file, whose seeds decide which parser it reaches. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/file.h"
#include "job/job.h"

enum { MOST_SHEETS = 3 };

static bool take_a_few(void *context, ds_sheet *sheet, ds_error *err)
{
    (void)sheet;
    return ++*(int *)context < MOST_SHEETS || ds_fail(err, "enough");
}

static void run_job(const char *path, char *option_lines)
{
    ds_options options = {0};
    ds_input input = {0};
    ds_error err;
    ds_job job = {.model = ds_models,
                  .options = &options,
                  .input = &input,
                  .scratch_folder = ".",
                  .template_folder = "none",
                  .today = {.tm_year = 126, .tm_mday = 1}};
    bool ok = ds_options_add_pair(&options, "media=58x40mm", DS_FROM_QUEUE, &err);

    for (char *line = option_lines, *rest = NULL; ok && option_lines; line = NULL) {
        const char *pair = strtok_r(line, "\n", &rest);

        if (!pair)
            break;
        ok = ds_options_add_pair(&options, pair, DS_FROM_JOB, &err);
    }
    if (ok && ds_input_open(&input, path, ".", &err))
        ds_job_run(&job, &(ds_sink){take_a_few, &(int){0}}, &err);
    ds_input_close(&input);
    ds_options_free(&options);
}

static void run_file(const uint8_t *bytes, size_t size)
{
    char path[32];
    ds_error err;

    /* Ghostscript reads these, and is not ours to fuzz. */
    if (memmem(bytes, size, "%PDF", 4) || memmem(bytes, size, "%!", 2))
        return;

    int file = memfd_create("job", 0);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    if (!ds_file_write(file, bytes, size, &err))
        abort();
    run_job(path, NULL);
    close(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const ds_language *const languages[] = {&ds_zpl, &ds_tspl, &ds_epl2, &ds_escpos};
    const char *kind = getenv("FUZZ_KIND");
    uint8_t *text = calloc(size + 1, 1);
    ds_error err;

    if (!text || !kind)
        abort();
    memcpy(text, bytes, size);
    if (strcmp(kind, "options") == 0)
        run_job(NULL, (char *)text);
    else if (strcmp(kind, "status") == 0)
        for (int i = 0; i < DS_COUNT(languages); i++)
            languages[i]->read_status(bytes, size, &(unsigned){0});
    else if (strcmp(kind, "streams") == 0)
        for (int i = 0; i < DS_COUNT(languages); i++)
            languages[i]->read_job(text, size, DS_PITCH_8_PER_MM, &(ds_sink){take_a_few, &(int){0}},
                                   &err);
    else
        run_file(bytes, size);
    free(text);
    return 0;
}
