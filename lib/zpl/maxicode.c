#include "zpl/maxicode.h"

#include <math.h>

#include "dots/maxicode.h"

bool ds_zpl_maxicode_draw(ds_zpl_canvas *canvas, const ds_zpl_field *field,
                          const ds_zpl_encoding *encoding, ds_error *err)
{
    double unit = canvas->scale * encoding->pitch / DS_PITCH_8_PER_MM;
    int width = (int)ceil(unit * DS_MAXICODE_WIDTH);
    int height = (int)ceil(unit * DS_MAXICODE_HEIGHT);
    ds_zpl_frame frame = ds_zpl_frame_of(canvas, field, width, height, height - 1);
    ds_bitmap dots;

    ds_zpl_frame_move_onto_label(canvas, &frame, ds_box_at(0, 0, width, height));
    if (!ds_zpl_canvas_afford(canvas, width, height, err) ||
        !ds_bitmap_create(&dots, width, height, err))
        return false;
    ds_maxicode_draw(&dots, &encoding->symbol, unit);
    ds_maxicode_describe(encoding->data, unit, canvas->sheet.pitch, canvas->report);

    bool ok = ds_zpl_canvas_paint(canvas, &frame, 0, 0, &dots, "a MaxiCode", err);
    ds_bitmap_free(&dots);
    return ok;
}
