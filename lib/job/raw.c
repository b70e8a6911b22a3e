#include "job/raw.h"

#include "base/file.h"

enum { MOST_READ_BYTES = 256 << 20 };

bool ds_raw_is_for(const ds_model *model, const ds_input *input)
{
    return model->language->opens_job(input->head, input->head_size);
}

bool ds_raw_copy(const ds_job *job, int copies, int descriptor, ds_error *err)
{
    FILE *file = job->input->file;
    uint8_t block[65536];
    size_t size = 0;

    for (int copy = 0; copy < copies && !ds_job_is_cancelled(job); copy++) {
        rewind(file);
        while ((size = fread(block, 1, sizeof block, file)) > 0)
            if (!ds_file_write(descriptor, block, size, err))
                return false;
        if (ferror(file))
            return ds_fail_system(err, "cannot read the file");
        if (job->sent)
            job->sent(job->context, 1);
    }
    return true;
}

typedef struct {
    ds_pitch pitch;
    const ds_sink *sink;
} reading;

static bool take_sheet(void *context, ds_sheet *sheet, ds_error *err)
{
    const reading *r = context;

    if (sheet->pitch == 0)
        sheet->pitch = r->pitch;
    return r->sink->take(r->sink->context, sheet, err);
}

bool ds_raw_read(const ds_input *input, const ds_language *language, ds_pitch pitch,
                 const ds_sink *sink, ds_error *err)
{
    ds_buffer bytes = {0};
    ds_sink with_pitch = {take_sheet, &(reading){pitch, sink}};
    bool ok = ds_file_read(input->file, MOST_READ_BYTES, &bytes, err) &&
              language->read_job(bytes.bytes, bytes.size, pitch ? pitch : DS_PITCH_8_PER_MM,
                                 &with_pitch, err);

    ds_buffer_free(&bytes);
    return ok;
}
