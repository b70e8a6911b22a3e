#include "base/text.h"
#include "job/sources.h"
#include "label/lone_symbol.h"

static bool is_blank(const ds_input *input)
{
    for (size_t i = 0; i < input->head_size; i++)
        if (!ds_is_space(input->head[i]))
            return false;
    return input->head_size < DS_INPUT_HEAD_SIZE;
}

bool ds_source_labels(const ds_source *source, ds_error *err)
{
    const ds_settings *settings = source->settings;
    ds_type *type = NULL;
    ds_sheet sheet = {0};

    if (!is_blank(source->job->input))
        return ds_fail(err, "the file is no PDF, PostScript, picture or raster; save it as one");
    if (!settings->barcode)
        return ds_fail(err, "the job is empty; give a file, or a barcode with -o barcode=NUMBER");

    bool ok = ds_type_open(&type, err) &&
              ds_lone_symbol(settings->barcode, &settings->symbol, source->stock, settings->turns,
                             type, &sheet, source->job->report, err) &&
              source->sink->take(source->sink->context, &sheet, err);
    ds_sheet_free(&sheet);
    ds_type_close(type);
    return ok;
}
