#include "ppd/sizes.h"

#include <stdlib.h>

#include "base/media.h"
#include "base/text.h"
#include "printer/models.h"
#include "printer/stock.h"

/* Each name is also a value of media=. A receipt printer takes the long ones for its roll. */
static const char *const label_sizes[] = {
    "25x25mm",  "30x20mm",   "32x25mm",   "38x25mm",   "40x30mm",   "50x25mm", "50x30mm",
    "57x32mm",  "58x30mm",   "58x40mm",   "58x60mm",   "60x40mm",   "70x40mm", "80x50mm",
    "100x50mm", "100x75mm",  "100x100mm", "100x150mm", "100x200mm", "1.25x1",  "1.5x1",
    "2x1",      "2.25x1.25", "2.25x4",    "3x1",       "3x2",       "4x1",     "4x2",
    "4x3",      "4x4",       "4x6",       "4x6.5",     "4x8",       "A6",      NULL};
static const char *const receipt_sizes[] = {"58x297mm",  "58x2000mm", "80x297mm",
                                            "80x2000mm", "58x30mm",   "58x40mm",
                                            "58x60mm",   "80x50mm",   NULL};
static const int tape_lengths_mm[] = {30, 50, 100};

typedef struct {
    ds_choice_name name;
    char label[64];
    double width, length, side, top, bottom; /* in points; the last three are margins */
    ds_media media;
} page_size;

static double points(double um)
{
    return um * 72 / 25400;
}

static void write_label(page_size *size, ds_media page)
{
    const char *name = size->name.text;
    bool is_tape = size->media.roll && size->media.roll->traits & DS_ROLL_TAPE;
    bool is_named = !strchr(name, 'x') && size->media.roll && !is_tape;
    bool inches = !is_named && ds_is_digit(name[0]) && !ds_text_ends(name, "mm");
    double unit = inches ? 25400 : 1000;

    if (is_named)
        ds_text_append(size->label, sizeof size->label, "%s, ", name);
    if (is_tape && size->media.length_um == 0)
        ds_text_append(size->label, sizeof size->label, "%g mm tape, as long as needed",
                       page.width_um / unit);
    else if (size->media.length_um == 0)
        ds_text_append(size->label, sizeof size->label, "%g mm roll, pages up to %g mm",
                       page.width_um / unit, page.length_um / unit);
    else
        ds_text_append(size->label, sizeof size->label, "%g x %g %s", page.width_um / unit,
                       page.length_um / unit, inches ? "in" : "mm");
}

static bool describe(const char *name, const ds_model *model, page_size *size)
{
    ds_media page;
    ds_stock stock;
    ds_error err;

    if (!ds_roll_parse_media(name, &page, &err) ||
        !ds_stock_make(model, page, NULL, 0, &stock, &err))
        return false;
    if (page.length_um == 0)
        page.length_um = DS_ROLL_PAGE_UM;

    double dot = points(1000 * ds_mm(1, model->pitch));
    int below =
        stock.paper_rows ? stock.paper_rows - stock.length_dots - stock.top_rows : stock.top_rows;
    *size = (page_size){ds_value_choice_name(name, 0),
                        "",
                        points(page.width_um),
                        points(page.length_um),
                        dot * (stock.paper_dots - stock.width_dots) / 2,
                        dot * stock.top_rows,
                        dot * below,
                        stock.media};
    write_label(size, page);
    return true;
}

static int list_sizes(const ds_model *model, page_size sizes[SIZES_MOST])
{
    const ds_roll *rolls = ds_model_rolls(model);
    const char *const *names = model->traits & DS_RECEIPTS ? receipt_sizes : label_sizes;
    int count = 0;

    if (model->language->sizes)
        names = model->language->sizes(model);
    for (; rolls && rolls->names; rolls++) {
        count += describe(ds_roll_name(ds_roll_media(rolls)).text, model, &sizes[count]);
        for (int i = 0; i < DS_COUNT(tape_lengths_mm) && rolls->traits & DS_ROLL_TAPE; i++)
            count +=
                describe(ds_roll_name((ds_media){rolls->width_um, 1000 * tape_lengths_mm[i]}).text,
                         model, &sizes[count]);
    }
    for (; !rolls && *names; names++)
        count += describe(*names, model, &sizes[count]);
    if (model->traits & DS_RECEIPTS && model->widest_paper_mm != 58 &&
        model->widest_paper_mm != 80) {
        char own_roll[24];

        snprintf(own_roll, sizeof own_roll, "%dx%dmm", model->widest_paper_mm,
                 DS_ROLL_PAGE_UM / 1000);
        count += describe(own_roll, model, &sizes[count]);
    }
    return count;
}

ds_choice_name sizes_name(const ds_model *model, ds_media media)
{
    page_size sizes[SIZES_MOST];
    int count = list_sizes(model, sizes);

    for (int i = 0; i < count; i++)
        if (sizes[i].media.roll == media.roll && sizes[i].media.width_um == media.width_um &&
            sizes[i].media.length_um == media.length_um)
            return sizes[i].name;
    return (ds_choice_name){""};
}

int sizes_list(const ds_model *model, ds_media media[SIZES_MOST])
{
    page_size sizes[SIZES_MOST];
    int listed = list_sizes(model, sizes);
    int count = 0;

    /* Several pages may stand for one roll. */
    for (int i = 0; i < listed; i++)
        if (strcmp(sizes_name(model, sizes[i].media).text, sizes[i].name.text) == 0)
            media[count++] = sizes[i].media;
    return count;
}

static void write_option(FILE *out, const char *keyword, const char *chosen, const page_size *sizes,
                         int count)
{
    fprintf(out, "*OpenUI *%s/Media Size: PickOne\n*OrderDependency: 10 AnySetup *%s\n", keyword,
            keyword);
    fprintf(out, "*Default%s: %s\n", keyword, chosen);
    for (int i = 0; i < count; i++)
        fprintf(out, "*%s %s/%s: \"<</PageSize[%.2f %.2f]/ImagingBBox null>>setpagedevice\"\n",
                keyword, sizes[i].name.text, sizes[i].label, sizes[i].width, sizes[i].length);
    fprintf(out, "*CloseUI: *%s\n", keyword);
}

static void write_custom(FILE *out, const ds_model *model)
{
    double least = points(5000);
    double widest = points(model->widest_paper_mm * 1000);
    double longest = points(
        ds_mm(model->most_rows ? model->most_rows : DS_SHEET_MOST_ROWS, model->pitch) * 1000);

    fprintf(out,
            "*MaxMediaWidth: \"%.2f\"\n"
            "*MaxMediaHeight: \"%.2f\"\n"
            "*HWMargins: 0 0 0 0\n"
            "*CustomPageSize True: \"pop pop pop <</PageSize[5 -2 roll]/ImagingBBox null>>"
            "setpagedevice\"\n"
            "*ParamCustomPageSize Width: 1 points %.2f %.2f\n"
            "*ParamCustomPageSize Height: 2 points %.2f %.2f\n"
            "*ParamCustomPageSize WidthOffset: 3 points 0 0\n"
            "*ParamCustomPageSize HeightOffset: 4 points 0 0\n"
            "*ParamCustomPageSize Orientation: 5 int 0 0\n",
            widest, longest, least, widest, least, longest);
}

static void write_sizes(FILE *out, const ds_model *model, const char *chosen,
                        const page_size *sizes, int count)
{
    write_option(out, "PageSize", chosen, sizes, count);
    write_option(out, "PageRegion", chosen, sizes, count);
    fprintf(out, "*DefaultImageableArea: %s\n*DefaultPaperDimension: %s\n", chosen, chosen);
    for (const page_size *size = sizes; size < sizes + count; size++) {
        fprintf(out, "*ImageableArea %s/%s: \"%.2f %.3g %.2f %.2f\"\n", size->name.text,
                size->label, size->side, size->bottom, size->width - size->side,
                size->length - size->top);
        fprintf(out, "*PaperDimension %s/%s: \"%.2f %.2f\"\n", size->name.text, size->label,
                size->width, size->length);
    }
    write_custom(out, model);
}

void sizes_write(FILE *out, const ds_model *model)
{
    page_size sizes[SIZES_MOST];
    int count = list_sizes(model, sizes);
    ds_stock usual = {0};
    ds_error ignored;

    ds_stock_make(model, (ds_media){0}, NULL, 0, &usual, &ignored);
    write_sizes(out, model, sizes_name(model, usual.media).text, sizes, count);
}

typedef struct {
    const char *name; /* PWG's */
    int width_um, length_um;
} known_page;

/* The smallest of the pages that Windows, Android and CUPS 2.4.2 all know by name which holds the
 * label either way round, or else the largest. NULL if CUPS takes the label itself for that page.
 */
static const known_page *page_for_clients(ds_media label)
{
    enum { SAME_SIZE_UM = 1760 };
    static const known_page pages[] = {{"oe_photo-l_3.5x5in", 88900, 127000},
                                       {"na_index-4x6_4x6in", 101600, 152400}};
    int length_um = label.length_um ? label.length_um : DS_ROLL_PAGE_UM;
    const known_page *page = pages;

    while (page + 1 < pages + DS_COUNT(pages) &&
           (ds_min(label.width_um, length_um) >= page->width_um + SAME_SIZE_UM ||
            ds_max(label.width_um, length_um) >= page->length_um + SAME_SIZE_UM))
        page++;
    return abs(label.width_um - page->width_um) < SAME_SIZE_UM &&
                   abs(length_um - page->length_um) < SAME_SIZE_UM
               ? NULL
               : page;
}

ds_choice_name sizes_write_shared(FILE *out, const ds_model *model, ds_media media)
{
    const known_page *page = page_for_clients(media);
    ds_choice_name name = sizes_name(model, media);
    page_size sizes[2] = {0};

    if (!*name.text)
        name = ds_roll_name(media);
    describe(name.text, model, &sizes[0]);
    if (page)
        sizes[1] = (page_size){{SIZES_STAND_IN},
                               "Fitted to the label",
                               points(page->width_um),
                               points(page->length_um)};
    fprintf(out, "*" DS_PPD_STAND_IN ": \"" SIZES_STAND_IN "%s%s\"\n", page ? "|" : "",
            page ? page->name : "");
    write_sizes(out, model, name.text, sizes, page ? 2 : 1);
    return name;
}
