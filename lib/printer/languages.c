#include "printer/languages.h"

#include "base/file.h"
#include "printer/brother.h"
#include "printer/cpcl.h"
#include "printer/dymo.h"
#include "printer/epl2.h"
#include "printer/escpos.h"
#include "printer/labelmanager.h"
#include "printer/niimbot.h"
#include "printer/phomemo.h"
#include "printer/ptouch.h"
#include "printer/star.h"
#include "printer/tspl.h"
#include "printer/zpl.h"

enum { MOST_READ_BYTES = 256 << 20 };

/* ESC/POS has no opening of its own, so those that borrow its ESC @ come before it. */
const ds_language *const ds_languages[] = {
    &ds_ptouch,  &ds_brother, &ds_labelmanager, &ds_dymo, &ds_dymo550, &ds_star, &ds_starprnt,
    &ds_phomemo, &ds_zpl,     &ds_escpos,       &ds_tspl, &ds_epl2,    &ds_cpcl, &ds_niimbot};
const int ds_language_count = DS_COUNT(ds_languages);

const ds_language *ds_language_detect(const uint8_t *bytes, size_t size)
{
    for (int i = 0; i < ds_language_count; i++)
        if (ds_languages[i]->opens_job(bytes, size))
            return ds_languages[i];
    return NULL;
}

bool ds_language_owns(const ds_language *language, const uint8_t *bytes, size_t size)
{
    if (language == &ds_escpos)
        return ds_language_detect(bytes, size) == language;
    return language->opens_job(bytes, size);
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

bool ds_language_read_file(const ds_language *language, FILE *file, ds_pitch pitch,
                           const ds_sink *sink, ds_error *err)
{
    ds_buffer bytes = {0};
    ds_sink with_pitch = {take_sheet, &(reading){pitch, sink}};
    bool ok = ds_file_read(file, MOST_READ_BYTES, &bytes, err) &&
              language->read_job((const uint8_t *)ds_buffer_text(&bytes), bytes.size,
                                 pitch ? pitch : DS_PITCH_8_PER_MM, &with_pitch, err);

    ds_buffer_free(&bytes);
    return ok;
}
