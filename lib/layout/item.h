/* item.h - an element with its fields filled in, as it is measured, placed and drawn.
 *
 * Each item says what it needs at five tiers, from the least that it can do with to all that it
 * could use. A row or column gives everyone one tier before anyone gets the next. */
#ifndef DS_LAYOUT_ITEM_H
#define DS_LAYOUT_ITEM_H

#include <stdbool.h>

#include "dots/fit.h"
#include "layout/layout.h"
#include "markup/element.h"
#include "markup/fill.h"

typedef enum {
    DS_LEAST,     /* the smallest legal symbols; one line of the smallest type */
    DS_SYMBOLS,   /* symbols at the module wanted, with bars that scan well */
    DS_UNCUT,     /* all of each text, if only in small type */
    DS_PREFERRED, /* type at its size */
    DS_FULL,      /* bars at their standard height; type that may grow */
    DS_TIERS
} ds_tier;

typedef struct {
    int at[DS_TIERS];
} ds_need;

typedef struct ds_item ds_item;

/* All that is known of the label in hand. Sizes are in dots, as the label is read. */
typedef struct {
    ds_layout *layout;
    const ds_fields *fields;
    ds_pitch pitch;
    int width, height; /* the height of a roll is a nominal one, for shares and type sizes */
    bool roll;
    bool is_tape;
    int sheet_width, sheet_height; /* DS_UNBOUNDED along a roll */
    int turns;                     /* of the whole sheet */
    bool is_canvas;
    bool has_borne_faults;
    ds_item *culprit;           /* the item that settling last failed at */
    int usual_size, least_size; /* of type */
    const ds_report *report;
    const ds_element *speaker; /* the element that what is reported now is about */
    size_t filled_bytes;       /* that fields have added to its texts */
    int item_count;
    bool is_drawn;  /* and not only planned */
    bool must_draw; /* only drawing can tell whether all is well */
} ds_label;

typedef struct {
    /* Sets item->state from the content; leaving it NULL drops the item. */
    bool (*bind)(ds_label *label, ds_item *item, const char *content, ds_error *err);
    void (*release)(void *state);

    /* `height` is only the most that there could be. */
    ds_need (*widths)(ds_label *label, ds_item *item, int height);
    ds_need (*heights)(ds_label *label, ds_item *item, int width);
    /* Chooses its size within these, and sets item->content_width and content_height. */
    bool (*settle)(ds_label *label, ds_item *item, int width, int height, ds_error *err);
    /* Tells the user how it came out. May be NULL. */
    void (*remark)(const ds_label *label, const ds_item *item, const ds_report *report);
    bool (*draw)(ds_label *label, const ds_item *item, ds_sheet *sheet, int x, int y,
                 ds_error *err);
    /* Tells the layout's watcher of statements what it says, once settled. May be NULL. */
    bool (*tell)(const ds_label *label, const ds_item *item, ds_error *err);
} ds_item_kind;

struct ds_item {
    const ds_element *element;
    const ds_item_kind *kind;
    void *state;
    ds_item *first, *next;
    ds_look look;           /* with what it inherits */
    bool in_row;            /* its parent is a row */
    bool is_table_row;      /* whose empty cells keep their places */
    bool is_cramped;        /* a row that is too narrow for its items, as last measured */
    bool is_line;           /* of a wrapped row */
    bool fills_line;        /* it is alone on one, so its share of the row's width is void */
    bool is_boxed;          /* on a canvas, with a width and a height that its content fits */
    bool is_centred;        /* in that box, unless it says otherwise */
    bool has_failed;        /* and has been left out, for an inspector to see the rest */
    int column_width;       /* that its table has given it, or 0 */
    int field_widths_um;    /* the sum of those that fields have given its items so far */
    int turns;              /* on the sheet, with its parents' */
    bool widens, lengthens; /* it takes room that nobody needs */

    /* The latest measurements, since settling asks for them again. */
    ds_need widths, heights;
    int widths_for, heights_for;

    ds_box box; /* within its parent's content, with border and padding */
    int content_width, content_height;
    int type_dots;
    int at_x, at_y; /* the label's margins: at= counts from its very edge, and may use them */
};

/* A length in dots; a share is one of `whole`. */
static inline int ds_label_dots(const ds_label *label, ds_size size, int whole)
{
    return size.permille ? (int)((int64_t)whole * size.permille / 1000)
                         : ds_length_dots(size.length, label->pitch);
}

static inline ds_need ds_need_of(int least, int symbols, int uncut, int preferred, int full)
{
    ds_need need = {{least, symbols, uncut, preferred, full}};

    for (int tier = 1; tier < DS_TIERS; tier++)
        need.at[tier] = ds_clamp(need.at[tier], need.at[tier - 1], DS_UNBOUNDED);
    return need;
}

static inline ds_need ds_need_exactly(int size)
{
    return ds_need_of(size, 0, 0, 0, 0);
}

/* Where `size` starts in `room`. */
static inline int ds_align_in(ds_align align, int size, int room)
{
    return align == DS_ALIGN_END ? room - size : align == DS_ALIGN_MIDDLE ? (room - size) / 2 : 0;
}

static inline bool ds_item_has_width(const ds_item *item)
{
    return ds_size_is_set(item->element->width) && !item->fills_line;
}

static inline bool ds_item_is_placed(const ds_item *item)
{
    return ds_size_is_set(item->element->x);
}

#endif
