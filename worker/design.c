#include "worker/design.h"

#include "design/description.h"
#include "image/png.h"

bool design_answer(design_desk *desk, const json_t *ask, json_t *result, FILE *out, ds_error *err)
{
    const char *markup = wire_text(ask, "markup");
    ds_viewer viewer = {design_desk_draw, desk};
    g_auto(ds_draft) design = {0};
    g_auto(ds_editing) editing = {&design, &viewer};
    g_auto(ds_sight) sight = {0};

    desk->wanted_row = wire_number(ask, "row");
    if (!ds_draft_read(&design, markup ? markup : "", err) ||
        !ds_draft_edit(&editing, json_object_get(ask, "edits"), err))
        return false;
    ds_draft_look(&design, &viewer, NULL, &sight);
    if (sight.labels && sight.picture.pitch &&
        !ds_png_write(out, &sight.picture.dots, sight.picture.pitch, err))
        return false;
    json_object_update_new(result, ds_draft_describe(&editing, &sight));
    design_desk_describe(desk, result);
    return true;
}
