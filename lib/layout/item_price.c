/* A price is never cut: it shrinks, or it is an error. */
#include <stdlib.h>

#include "base/text.h"
#include "layout/kinds.h"
#include "layout/type_size.h"
#include "type/lines.h"
#include "value/money_text.h"

/* With level cents, all is in WHOLE. */
enum { BEFORE, WHOLE, MARK, FRACTION, AFTER, PARTS };

/* The same sizes are tried for its widths, its heights and its place. */
enum { KEPT_EXTENTS = 31 };

typedef struct {
    int size, width, height;
} extent;

typedef struct {
    ds_paragraph parts[PARTS];
    char text[DS_MONEY_TEXT_SIZE];
    bool raised, has_unit;
    bool shelf, drops_mark;
    ds_type_sizes sizes;
    int size;
    extent *tried; /* points to the next, so that measuring may fill it */
    extent kept[KEPT_EXTENTS];
} price;

typedef struct {
    int size, x, baseline;
} placed_part;

typedef struct {
    placed_part parts[PARTS];
    int width, height;
} arrangement;

static void release(void *state)
{
    for (int i = 0; i < PARTS; i++)
        ds_paragraph_free(&((price *)state)->parts[i]);
    free(state);
}

static ds_steady_price *steady_of(const ds_label *label, const ds_element *e)
{
    ds_steady_price *all = label->layout->steady;

    for (int i = 0; e->steady && label->layout->keeps_elements && i < DS_MOST_STEADY_PRICES; i++)
        if (!all[i].element || all[i].element == e)
            return &all[i];
    return NULL;
}

/* Planning learns what the batch's widest price has room for, and drawing holds all to that. One
 * outlier does not take the others below STEADY_PERCENT of their size. */
static void hold_steady(const ds_label *label, const ds_element *e, ds_type_sizes *sizes)
{
    enum { STEADY_PERCENT = 65 };
    const ds_steady_price *kept = label->is_drawn ? steady_of(label, e) : NULL;

    if (!kept || !kept->element)
        return;
    sizes->most =
        ds_clamp(ds_max(kept->least, kept->most * STEADY_PERCENT / 100), sizes->least, sizes->most);
    sizes->preferred = ds_min(sizes->preferred, sizes->most);
}

static bool bind(ds_label *label, ds_item *item, const char *content, ds_error *err)
{
    const ds_element *e = item->element;
    const ds_price_style *prices = &label->fields->prices;
    ds_price given;

    if (e->content.written_size == 0)
        return ds_fail(err, "empty-element", "[price] has no amount; write it after the ]");
    if (!*content)
        return true;
    if (!ds_price_parse(content, prices, &given, err))
        return false;

    price *p = item->state = calloc(1, sizeof *p);
    if (!p)
        return ds_fail_memory(err);

    const ds_locale *locale = label->fields->locale;
    int decimals = given.money.currency.decimals;
    ds_price shown = given;
    int shown_decimals =
        e->shelf ? ds_money_as_on_shelves(&shown.money, decimals, locale) : decimals;
    ds_money_text parts;
    if (!ds_item_open_font(label, item, err) ||
        !ds_price_write(&shown, shown_decimals, label->fields->locale, &parts, err))
        return false;
    memcpy(p->text, parts.text, sizeof p->text);
    if (ds_decimal_round(given.money.amount, decimals) != given.money.amount)
        ds_warn(label->report, "price-rounded", "the price %s is rounded to %s", DS_QUOTED(content),
                p->text);
    p->raised = e->cents ? e->cents == DS_CENTS_RAISED : item->look.fit;
    p->shelf = e->shelf;
    p->drops_mark = e->shelf && (e->cents ? p->raised : locale->units == DS_UNITS_US);
    p->raised |= p->shelf;
    p->tried = p->kept;
    p->has_unit = given.per[0];
    p->sizes = ds_item_type_sizes(label, item);
    hold_steady(label, e, &p->sizes);
    item->widens = item->look.fit;

    const char *texts[PARTS] = {parts.before, p->raised ? parts.whole : p->text, parts.mark,
                                parts.fraction, parts.after};
    ds_style style = {item->look.font, item->look.bold || item->look.fit, item->look.italic};
    for (int i = 0; i < PARTS; i++)
        if (*texts[i] && (p->raised || i == WHOLE) &&
            !ds_paragraph_shape(label->layout->type, texts[i], &style, &p->parts[i], label->report,
                                err))
            return false;
    return true;
}

static int ink(float ems, int size)
{
    return ds_lines_dots(ems, size);
}

static int width_of(const ds_label *label, const ds_paragraph *part, int size)
{
    return ds_lines_width(label->layout->type, part, size);
}

/* The digits are large and the signs small. Raised cents need no mark, which would be stranded. */
static arrangement arrange_for_shelf(const ds_label *label, const price *p, int size)
{
    int sign = ds_max(p->parts[FRACTION].glyphs.count ? size / 2 : size * 3 / 5,
                      ds_min(size, label->least_size));
    int cents = p->drops_mark ? ds_max(size * 3 / 5, sign) : size;
    int top = ink(p->parts[WHOLE].ink_above, size);
    int raised = ink(p->parts[WHOLE].ink_above, cents);
    bool is_prefix_words = p->parts[BEFORE].glyphs.count > 3;
    arrangement a = {
        {[BEFORE] = {sign, 0, is_prefix_words ? top : ink(p->parts[WHOLE].ink_above, sign)},
         [WHOLE] = {size, 0, top},
         [MARK] = {p->drops_mark ? 0 : size, 0, top},
         [FRACTION] = {cents, 0, raised},
         [AFTER] = {p->has_unit ? ds_max(size / 3, ds_min(size, label->least_size)) : sign, 0,
                    top}}};
    int rise = 0;

    for (int i = 0; i < PARTS; i++) {
        if (a.parts[i].size == 0 || p->parts[i].glyphs.count == 0)
            continue;
        a.width += i == AFTER || (i == FRACTION && p->drops_mark) ? size / 24 : 0;
        a.parts[i].x = a.width;
        a.width += width_of(label, &p->parts[i], a.parts[i].size);
        rise = ds_max(rise, ink(p->parts[i].ink_above, a.parts[i].size) - a.parts[i].baseline);
    }
    for (int i = 0; i < PARTS; i++)
        a.parts[i].baseline += rise;
    /* The same below the baseline with a comma, a p or neither, so that prices stand in line. */
    a.height =
        top + rise + ds_max(size * 3 / 20, ink(p->parts[AFTER].ink_below, a.parts[AFTER].size));
    return a;
}

/* The cents stand level with the top of the digits, over the decimal mark and any sign after. */
static arrangement arrange_raised(const ds_label *label, const price *p, int size)
{
    int small = ds_max(size * 11 / 20, ds_min(size, label->least_size));
    int top = ink(p->parts[WHOLE].ink_above, size);
    int raised = ink(p->parts[FRACTION].glyphs.count ? p->parts[FRACTION].ink_above
                                                     : p->parts[WHOLE].ink_above,
                     small);
    int sign = ds_min(small, p->has_unit ? ds_max(size / 4, label->least_size) : size * 2 / 5);
    bool stacks = sign >= label->least_size && p->parts[FRACTION].glyphs.count;
    arrangement a = {{[BEFORE] = {small, 0, raised},
                      [WHOLE] = {size, 0, top},
                      [MARK] = {small, 0, top},
                      [FRACTION] = {small, 0, raised},
                      [AFTER] = {stacks ? sign : small, 0, top}}};
    int widths[PARTS];
    int rise = 0;

    for (int i = 0; i < PARTS; i++)
        widths[i] = width_of(label, &p->parts[i], a.parts[i].size);
    a.parts[WHOLE].x = widths[BEFORE];
    a.parts[MARK].x = a.parts[WHOLE].x + widths[WHOLE];
    a.parts[FRACTION].x = a.parts[MARK].x + (stacks ? small / 12 : widths[MARK]);
    a.parts[AFTER].x = stacks ? ds_max(a.parts[MARK].x + widths[MARK],
                                       a.parts[FRACTION].x + widths[FRACTION] - widths[AFTER])
                              : a.parts[FRACTION].x + widths[FRACTION] + small / 8;
    for (int i = 0; i < PARTS; i++) {
        if (widths[i] > 0) {
            rise = ds_max(rise, ink(p->parts[i].ink_above, a.parts[i].size) - a.parts[i].baseline);
            a.width = ds_max(a.width, a.parts[i].x + widths[i]);
            a.height =
                ds_max(a.height, a.parts[i].baseline + ink(p->parts[i].ink_below, a.parts[i].size));
        }
    }
    for (int i = 0; i < PARTS; i++)
        a.parts[i].baseline += rise;
    a.height += rise;
    return a;
}

static arrangement arrange(const ds_label *label, const price *p, int size)
{
    if (p->shelf)
        return arrange_for_shelf(label, p, size);
    if (p->raised)
        return arrange_raised(label, p, size);

    ds_line_metrics line = ds_lines_metrics(&p->parts[WHOLE], size);
    return (arrangement){{[WHOLE] = {size, 0, line.above}},
                         width_of(label, &p->parts[WHOLE], size),
                         line.above + line.below};
}

static extent extent_at(const ds_label *label, const price *p, int size)
{
    extent *kept = &p->tried[size % KEPT_EXTENTS];

    if (kept->size != size || size == 0) {
        arrangement a = arrange(label, p, size);

        *kept = (extent){size, a.width, a.height};
    }
    return *kept;
}

typedef struct {
    const ds_label *label;
    const price *price;
    int width, height;
} trial;

static bool fits(const void *context, int size)
{
    const trial *t = context;
    extent a = extent_at(t->label, t->price, size);

    return a.width <= t->width && a.height <= t->height;
}

static int largest_size(const ds_label *label, const price *p, int width, int height)
{
    /* Digits are over half an em wide and tall. */
    return ds_largest_type_size(p->sizes.least, ds_min(p->sizes.most, 2 * ds_min(width, height)),
                                fits, &(trial){label, p, width, height});
}

static ds_need widths(ds_label *label, ds_item *item, int height)
{
    const price *p = item->state;
    int full = largest_size(label, p, DS_UNBOUNDED, height);
    /* A price outranks the text beside it. */
    int preferred = extent_at(label, p, ds_min(full, p->sizes.preferred)).width;

    return ds_need_of(extent_at(label, p, p->sizes.least).width, 0, item->look.fit ? 0 : preferred,
                      preferred, extent_at(label, p, full).width);
}

static ds_need heights(ds_label *label, ds_item *item, int width)
{
    const price *p = item->state;
    int full = largest_size(label, p, width, DS_UNBOUNDED);

    return ds_need_of(
        extent_at(label, p, p->sizes.least).height, 0,
        extent_at(label, p,
                  ds_min(full, item->look.fit ? 2 * label->usual_size : p->sizes.preferred))
            .height,
        extent_at(label, p, ds_min(full, p->sizes.preferred)).height,
        extent_at(label, p, full).height);
}

static bool settle(ds_label *label, ds_item *item, int width, int height, ds_error *err)
{
    price *p = item->state;

    item->type_dots = p->size = largest_size(label, p, width, height);
    ds_steady_price *kept = label->is_drawn ? NULL : steady_of(label, item->element);
    if (kept)
        *kept =
            (ds_steady_price){item->element, kept->element ? ds_min(kept->least, p->size) : p->size,
                              ds_max(kept->most, p->size)};

    arrangement a = arrange(label, p, p->size);
    item->content_width = a.width;
    item->content_height = a.height;
    if (a.width > width || a.height > height)
        return ds_fail(
            err, "no-room",
            "the price %s needs %.1f x %.1f mm in the smallest type, and has less; give it "
            "more room",
            p->text, ds_mm(a.width, label->pitch), ds_mm(a.height, label->pitch));
    return true;
}

static void remark(const ds_label *label, const ds_item *item, const ds_report *report)
{
    const price *p = item->state;

    if (!item->look.fit && !item->is_boxed && item->look.size.length.amount > 0 &&
        p->size < p->sizes.most)
        ds_warn(report, "price-shrunk", "the price %s has room only for %.0f pt", p->text,
                ds_mm(p->size, label->pitch) * 72 / 25.4);
}

static bool draw(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y, ds_error *err)
{
    const price *p = item->state;
    ds_type *type = label->layout->type;
    arrangement a = arrange(label, p, p->size);

    for (int i = 0; i < PARTS; i++) {
        ds_text_line line = {.end = a.parts[i].size > 0 ? p->parts[i].glyphs.count : 0};

        ds_lines_draw(type, &p->parts[i], &line, a.parts[i].size, &sheet->dots, x + a.parts[i].x,
                      y + a.parts[i].baseline);
    }
    /* A slanting stroke leaves every digit legible. */
    int thickness = ds_max(2, p->size / (p->shelf ? 20 : 14));
    for (int i = 0; item->element->strike && i < a.width; i++)
        ds_bitmap_fill(&sheet->dots,
                       ds_box_at(x + i,
                                 y + a.parts[WHOLE].baseline - p->size / 6 - thickness -
                                     i * (p->size * 2 / 5) / a.width,
                                 1, thickness),
                       true);
    return ds_type_check(type, err);
}

static bool tell(const ds_label *label, const ds_item *item, ds_error *err)
{
    const ds_statement_watcher *watcher = &label->layout->statements;
    const price *p = item->state;

    (void)err;
    if (watcher->text)
        watcher->text(watcher->context, item->element, p->text);
    return true;
}

const ds_item_kind ds_price_item = {bind, release, widths, heights, settle, remark, draw, tell};
