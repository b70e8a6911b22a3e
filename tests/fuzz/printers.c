/* What printers are sent and what they answer, in every language. */
#include "base/file.h"
#include "job/streams.h"
#include "printer/languages.h"
#include "printer/lockstep.h"
#include "printer/models.h"
#include "tests/fuzz/kinds.h"

static bool take_a_few(void *context, ds_sheet *sheet, ds_error *err)
{
    (void)sheet;
    if (++*(int *)context >= 3)
        return ds_fail(err, "cancelled", "enough");
    return true;
}

void fuzz_stream(const uint8_t *bytes, size_t size)
{
    FILE *file = NULL;
    ds_error err;

    ds_language_detect(bytes, size);
    if (!ds_file_over(bytes, size, &file, &err))
        return;
    for (int i = 0; i < ds_language_count; i++)
        ds_job_read_stream(ds_languages[i], file, DS_PITCH_8_PER_MM,
                           &(ds_sink){take_a_few, &(int){0}}, NULL, &err);
    ds_file_close(file);
}

void fuzz_status(const uint8_t *bytes, size_t size)
{
    for (int i = 0; i < ds_language_count; i++)
        if (!ds_languages[i]->lockstep)
            ds_languages[i]->read_status(bytes, size, &(ds_status){0});
    for (const ds_model *model = ds_models; model < ds_models + ds_model_count; model++) {
        const ds_lockstep *lockstep = model->language->lockstep;

        for (size_t at = 0, step = 1; lockstep && step > 0; at += step)
            step = lockstep->read_answer(model, bytes + at, size - at, &(ds_answer){0});
    }
}
