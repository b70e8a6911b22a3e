#include "job/streams.h"

#include "escpos/escpos.h"
#include "printer/escpos.h"
#include "printer/languages.h"
#include "printer/zpl.h"
#include "zpl/zpl.h"

bool ds_job_read_stream(const ds_language *language, FILE *file, ds_pitch pitch,
                        const ds_sink *sink, const ds_report *report, ds_error *err)
{
    ds_zpl_source zpl = {file, pitch ? pitch : DS_PITCH_8_PER_MM};

    rewind(file);
    if (language == &ds_zpl)
        return ds_zpl_show(&zpl, NULL, sink, report, err);
    if (language == &ds_escpos)
        return ds_escpos_show(file, 0, pitch, sink, report, err);
    return ds_language_read_file(language, file, pitch, sink, err);
}
