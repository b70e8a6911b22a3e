#include "job/stream.h"

#include "base/file.h"

static bool flush(ds_stream *stream, ds_error *err)
{
    bool ok = ds_buffer_check(&stream->bytes, err) &&
              ds_file_write(stream->descriptor, stream->bytes.bytes, stream->bytes.size, err);

    ds_buffer_truncate(&stream->bytes, 0);
    return ok;
}

bool ds_stream_take(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_stream *stream = context;
    const ds_job *job = stream->job;
    const ds_language *language = job->model->language;
    int at_once = language->counts_copies ? sheet->copies : 1;

    for (int done = 0; done < sheet->copies && !(job->cancelled && *job->cancelled);
         done += at_once) {
        language->write_sheet(&stream->printer, sheet, &stream->bytes);
        if (!flush(stream, err))
            return false;
        stream->printer.labels_sent += at_once;
        if (job->sent)
            job->sent(job->context, at_once);
    }
    return true;
}

bool ds_stream_end(ds_stream *stream, ds_error *err)
{
    const ds_language *language = stream->job->model->language;

    if (stream->printer.labels_sent > 0 && language->end_job)
        language->end_job(&stream->printer, &stream->bytes);

    bool ok = flush(stream, err);
    ds_buffer_free(&stream->bytes);
    return ok;
}
