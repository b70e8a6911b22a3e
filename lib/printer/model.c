#include "printer/model.h"

#include "base/text.h"

/* From manuals, data sheets and other drivers' tables. None was tried on hardware. */
const ds_model ds_models[] = {
    {"zpl-203", "Generic", "ZPL 203 dpi", &ds_zpl, DS_PITCH_8_PER_MM, 832, 118, "4x6in", 0},
    {"zpl-300", "Generic", "ZPL 300 dpi", &ds_zpl, DS_PITCH_300_DPI, 1248, 118, "4x6in", 0},
    {"zpl-600", "Generic", "ZPL 600 dpi", &ds_zpl, DS_PITCH_600_DPI, 2456, 118, "4x6in", 0},
    {"escpos-58", "Generic", "ESC/POS 58 mm", &ds_escpos, DS_PITCH_8_PER_MM, 384, 58, "58mm",
     DS_RECEIPTS},
    {"escpos-80", "Generic", "ESC/POS 80 mm", &ds_escpos, DS_PITCH_8_PER_MM, 576, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
    {"epson-tm-t88v", "Epson", "TM-T88V", &ds_escpos, DS_PITCH_180_DPI, 512, 80, "80mm",
     DS_RECEIPTS | DS_CUTTER},
};

const int ds_model_count = DS_COUNT(ds_models);

bool ds_model_find(const char *name, const ds_model **model, ds_error *err)
{
    for (int i = 0; i < ds_model_count; i++) {
        if (ds_text_equal(name, ds_models[i].name)) {
            *model = &ds_models[i];
            return true;
        }
    }
    return ds_fail_usage(err, "there is no model %s; `dotsnap models` lists them", DS_QUOTED(name));
}
