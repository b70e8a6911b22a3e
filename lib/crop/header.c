/* A label's own first and last lines may be small print too, so only the place tells. */
#include "crop/header.h"

#include <math.h>

/* Chromium's lines start this far from the page's edges, whatever its size and margins. */
#define CHROMIUM_SIDE_MM 8.6
#define CHROMIUM_HEADER_MM 6.1
#define CHROMIUM_FOOTER_MM 8.3
#define SLACK_MM 0.5

/* Other browsers follow the printer's margins. */
enum { MARGIN_MM = 15, TALLEST_LINE_MM = 4, SHORTEST_OFFICE_PAGE_MM = 250, WHITE_FOOT_MM = 20 };

static ds_box ink_of_rows(const ds_bitmap *fine, int top, int bottom)
{
    ds_box rows = ds_box_common((ds_box){0, top, fine->width, bottom}, ds_bitmap_box(fine));

    return ds_box_empty(rows) ? (ds_box){0} : ds_bitmap_ink(fine, rows);
}

/* The ink from row y on, up or down as far as white paper, if that is one line of small print. */
static ds_box line_from(const ds_bitmap *fine, int y, int direction, double mm)
{
    for (int rows = 1; rows <= TALLEST_LINE_MM * mm; rows++) {
        int next = y + direction * rows;

        if (rows > mm && ds_box_empty(ink_of_rows(fine, next, next + 1)))
            return ink_of_rows(fine, ds_min(y, next), ds_max(y, next) + 1);
    }
    return (ds_box){0};
}

static bool is_at(int pixels, double place_mm, double mm)
{
    return fabs(pixels / mm - place_mm) <= SLACK_MM;
}

ds_box ds_between_header_and_footer(const ds_bitmap *fine, ds_pitch pitch)
{
    const double mm = DS_GRAIN / ds_mm(1, pitch);
    const int margin = ds_round(MARGIN_MM * mm);
    ds_box page = ds_bitmap_box(fine);
    ds_box header = line_from(fine, ink_of_rows(fine, 0, margin).top, 1, mm);

    if (ds_box_empty(header) || header.left > margin)
        return page;

    ds_box foot = ink_of_rows(fine, page.bottom - margin, page.bottom);
    ds_box footer = line_from(fine, foot.bottom - 1, -1, mm);
    if (ds_box_empty(footer) || footer.top <= header.bottom)
        return page;

    ds_box body = ink_of_rows(fine, header.bottom, footer.top);
    bool is_chromium = is_at(header.top, CHROMIUM_HEADER_MM, mm) &&
                       is_at(page.bottom - footer.top, CHROMIUM_FOOTER_MM, mm);
    bool is_other = ds_box_longer(page) >= SHORTEST_OFFICE_PAGE_MM * mm &&
                    footer.top - body.bottom >= WHITE_FOOT_MM * mm;
    double side = is_other ? header.left / mm : CHROMIUM_SIDE_MM;
    /* A last digit such as 1 has more white beside it. */
    if (!(is_chromium || is_other) || !is_at(header.left, side, mm) ||
        !is_at(footer.left, side, mm) ||
        fabs((page.right - footer.right) / mm - side) > 1 + SLACK_MM)
        return page;

    /* Rows that are as far from the top as from the foot keep their place on a label. */
    int edge = ds_max(header.bottom, page.bottom - footer.top);
    return ds_box_around(body, (ds_box){0, edge, page.right, page.bottom - edge});
}
