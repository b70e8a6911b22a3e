#include "worker/label_pages.h"

#include <math.h>

static double page_length(const page_axis *axis)
{
    return axis->page > 0 ? axis->page : axis->count * axis->label;
}

static double most_scale(const page_axis *axis)
{
    return fmin(1, page_length(axis) / (axis->count * axis->label));
}

/* From the page's left or top edge. */
static double start_of(const page_axis *axis, double scale, int index)
{
    double spare = page_length(axis) - axis->count * axis->label * scale;
    const double shares[] = {[ALIGN_START] = 0,
                             [ALIGN_END] = 1,
                             [ALIGN_CENTRE] = 0.5,
                             [ALIGN_JUSTIFY] = (index + 1.0) / (axis->count + 1)};

    return index * axis->label * scale + spare * shares[axis->alignment];
}

static bool end_page(label_pages *pages, ds_error *err)
{
    pages->placed = 0;
    return ds_pdf_end_page(&pages->pdf, page_length(&pages->across), page_length(&pages->down),
                           err);
}

bool label_pages_add(label_pages *pages, const ds_bitmap *dots, ds_error *err)
{
    const page_axis *across = &pages->across;
    const page_axis *down = &pages->down;
    double scale = fmin(most_scale(across), most_scale(down));
    ds_pdf_box box = {.x = start_of(across, scale, pages->placed % across->count),
                      .width = across->label * scale,
                      .height = down->label * scale};

    box.y = page_length(down) - start_of(down, scale, pages->placed / across->count) - box.height;
    if (!ds_pdf_add_picture(&pages->pdf, dots, box, err))
        return false;
    if (pages->border != BORDER_NONE)
        ds_pdf_add_outline(&pages->pdf, box, pages->border == BORDER_DASHED);
    return ++pages->placed < across->count * down->count || end_page(pages, err);
}

bool label_pages_end(label_pages *pages, ds_error *err)
{
    bool ok = pages->placed == 0 || end_page(pages, err);

    ds_pdf_end(&pages->pdf);
    return ok;
}
