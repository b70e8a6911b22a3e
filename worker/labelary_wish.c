#include "worker/labelary_wish.h"

#include <math.h>

#include "base/text.h"
#include "base/value.h"

enum { MOST_WIDTH_INCHES = 15, MOST_HEIGHT_INCHES = 50, MOST_IN_A_LINE = 100, POINTS_AN_INCH = 72 };

static bool read_pair(const char *text, double *first, double *second)
{
    return ds_number_scan(&text, first) && ds_lower(*text++) == 'x' &&
           ds_number_scan(&text, second) && !*text;
}

static bool read_stock(const json_t *ask, labelary_wish *wish, ds_error *err)
{
    static const int dots_a_mm[] = {6, 8, 12, 24};
    const char *size = wire_text(ask, "size");
    double width = 0;
    double height = 0;
    int density = 0;

    if (!ds_value_choice(wire_text(ask, "density"), "6dpmm|8dpmm|12dpmm|24dpmm", &density, err))
        return false;

    /* Labelary counts whole dots to the inch, so 4x6 at 8 dots/mm is 812 by 1218. */
    ds_pitch pitch = 254 * dots_a_mm[density];
    int dpi = pitch / 10;
    if (!read_pair(size, &width, &height) || width * dpi < 1 || height * dpi < 1 ||
        width > MOST_WIDTH_INCHES || height > MOST_HEIGHT_INCHES)
        return ds_fail(err, "bad-request",
                       "the size %s is not a width and a height in inches, up to %dx%d; write it "
                       "like 4x6 or 2.25x1.25",
                       DS_QUOTED(size), MOST_WIDTH_INCHES, MOST_HEIGHT_INCHES);
    wish->stock = (ds_stock){.pitch = pitch,
                             .width_dots = (int)(width * dpi + 1e-6),
                             .length_dots = (int)(height * dpi + 1e-6)};
    wish->pages.across.label = POINTS_AN_INCH * (wish->turns % 2 ? height : width);
    wish->pages.down.label = POINTS_AN_INCH * (wish->turns % 2 ? width : height);
    return true;
}

/* Leaves *choice alone if there is no such header. */
static bool read_header(const json_t *headers, const char *name, const char *choices, int *choice,
                        ds_error *err)
{
    g_autofree char *key = g_ascii_strdown(name, -1);
    const char *text = wire_text(headers, key);

    if (!text || !*text || ds_value_choice(text, choices, choice, err))
        return true;
    ds_error_prefix(err, "%s: ", name);
    return false;
}

static bool read_layout(const char *text, label_pages *pages, ds_error *err)
{
    double columns = 1;
    double rows = 1;

    if (text && (!read_pair(text, &columns, &rows) || fmin(columns, rows) < 1 ||
                 fmax(columns, rows) > MOST_IN_A_LINE || fmod(columns, 1) + fmod(rows, 1) > 0))
        return ds_fail(err, "bad-request",
                       "the X-Page-Layout %s is not columns and rows, up to %d each; write it like "
                       "2x3",
                       DS_QUOTED(text), MOST_IN_A_LINE);
    pages->across.count = (int)columns;
    pages->down.count = (int)rows;
    return true;
}

static bool read_pages(const json_t *headers, label_pages *pages, ds_error *err)
{
    static const double papers_mm[][2] = {
        {215.9, 279.4}, {215.9, 355.6}, {210, 297}, {148, 210}, {105, 148}};
    const char *layout = wire_text(headers, "x-page-layout");
    int paper = -1;
    int is_landscape = 0;
    int across = ALIGN_JUSTIFY;
    int down = ALIGN_JUSTIFY;

    if (!read_header(headers, "X-Page-Size", "Letter|Legal|A4|A5|A6", &paper, err) ||
        !read_header(headers, "X-Page-Orientation", "Portrait|Landscape", &is_landscape, err) ||
        !read_header(headers, "X-Page-Align", "Left|Right|Center|Justify", &across, err) ||
        !read_header(headers, "X-Page-Vertical-Align", "Top|Bottom|Center|Justify", &down, err) ||
        !read_layout(layout, pages, err))
        return false;

    int border = paper >= 0 || layout ? BORDER_DASHED : BORDER_NONE;
    if (!read_header(headers, "X-Label-Border", "None|Dashed|Solid", &border, err))
        return false;
    if (paper >= 0) {
        pages->across.page = papers_mm[paper][is_landscape] * POINTS_AN_INCH / 25.4;
        pages->down.page = papers_mm[paper][!is_landscape] * POINTS_AN_INCH / 25.4;
    }
    pages->across.alignment = (page_alignment)across;
    pages->down.alignment = (page_alignment)down;
    pages->border = (label_border)border;
    return true;
}

bool labelary_wish_read(const json_t *ask, labelary_wish *wish, ds_error *err)
{
    const json_t *headers = json_object_get(ask, "headers");
    const char *type = wire_text(ask, "type");
    int is_grey = 0;
    int lints = 0;

    *wish = (labelary_wish){.index = -1,
                            .format = g_str_has_suffix(type, "png")   ? WISH_PNG
                                      : g_str_has_suffix(type, "pdf") ? WISH_PDF
                                                                      : WISH_JSON};
    if (!read_header(headers, "X-Rotation", "0|90|180|270", &wish->turns, err) ||
        !read_header(headers, "X-Quality", "Bitonal|Grayscale", &is_grey, err) ||
        !read_header(headers, "X-Linter", "Off|On", &lints, err) || !read_stock(ask, wish, err) ||
        (wish->format == WISH_PDF && !read_pages(headers, &wish->pages, err)))
        return false;
    wish->is_grey = is_grey;
    wish->lints = lints;
    if (*wire_text(ask, "index"))
        return ds_value_integer(wire_text(ask, "index"), 0, INT_MAX - 1, &wish->index, err);
    if (wish->format == WISH_PNG)
        return ds_fail(err, "bad-request",
                       "a PNG shows one label, and the path names none; end it with /0/, or ask "
                       "for application/pdf");
    return true;
}
