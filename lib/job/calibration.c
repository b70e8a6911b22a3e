#include "job/calibration.h"

#include "base/cleanup.h"
#include "image/picture.h"
#include "image/screen.h"
#include "image/signature.h"
#include "scan/find.h"

/* A scan is looked at in about 1200 pixels to the inch. */
enum { WORKING_PITCH = 12000, LEAST_SCAN_PITCH = 1500, STEP_PIXELS = 12 };

static bool measure(FILE *file, ds_growth *growth, ds_error *err)
{
    ds_grey grey = {0};
    g_auto(ds_bitmap) ink = {0};
    ds_found_list found = {0};
    bool ok = ds_picture_read(file, &grey, err);
    int scale = grey.pitch >= LEAST_SCAN_PITCH
                    ? ds_clamp(ds_divide_nearest(WORKING_PITCH, grey.pitch), 1, DS_GRAIN)
                    : 2;

    ok = ok && ds_screen(&grey, scale * grey.width, scale * grey.height, true, &ink, err) &&
         ds_find_symbols(&ink, DS_GRAIN, STEP_PIXELS, &found, err) &&
         ds_growth_measure(&found, growth, err);
    ds_found_list_free(&found);
    ds_grey_free(&grey);
    return ok;
}

bool ds_calibration_measure(const ds_input *scan, const char *name, ds_growth *growth,
                            ds_error *err)
{
    if (!ds_picture_opens(scan->head, scan->head_size))
        return ds_fail(err, "unknown-format", "%s is no PNG, JPEG or GIF; save the scan as one",
                       name);
    if (!measure(scan->file, growth, err))
        return false;
    if (growth->lines[0] + growth->lines[1] == 0)
        return ds_fail(err, "no-barcode-found",
                       "%s shows none of the test label's symbols; scan the label in grey at 600 "
                       "dpi, square to the glass",
                       name);
    return true;
}
