/* ink_map.h - a page as its marks and symbols, for telling labels from the rest.
 * Everything here is in dots. */
#ifndef DS_CROP_INK_MAP_H
#define DS_CROP_INK_MAP_H

#include <stdbool.h>

#include "base/cleanup.h"
#include "base/sheet.h"
#include "page/page.h"
#include "scan/found.h"

typedef DS_ARRAY(ds_box) ds_boxes;
DS_DEFINE_ARRAY_CLEANUP(ds_boxes)

typedef enum {
    DS_MARK_SPECK,
    DS_MARK_LETTER,
    DS_MARK_CAPTION, /* a letter close to a linear symbol, which may be its own digits */
    DS_MARK_SHAPE,
    DS_MARK_LINES, /* a rule, a frame or a table */
    DS_MARK_OF_SYMBOL,
} ds_mark_kind;

/* What kind of decoration a mark is, if it is no content. */
typedef enum { DS_CONTENT, DS_HEADER_OR_FOOTER, DS_CUT_LINE, DS_CROP_MARK } ds_decoration;

/* A connected patch of ink. */
typedef struct {
    ds_box box;
    int area;
    ds_mark_kind kind;
    ds_decoration decoration;
} ds_mark;

typedef struct {
    ds_box box;
    const ds_found *found;
} ds_map_symbol;

typedef struct {
    const ds_stock *stock;
    double mm;     /* dots in a millimetre */
    ds_bitmap ink; /* black where a dot has any ink, decorations apart */
    DS_ARRAY(ds_mark) marks;
    DS_ARRAY(ds_map_symbol) symbols;
} ds_ink_map;

/* What lies in a box. */
typedef struct {
    ds_box box; /* around the ink */
    int symbols;
    int letters;          /* captions apart */
    const ds_found *code; /* the longest linear symbol, or NULL */
} ds_part;

/* A page of dither or noise has too many marks to mean anything, and gets none. */
bool ds_ink_map_make(ds_ink_map *map, const ds_bitmap *fine, const ds_found_list *found,
                     const ds_stock *stock, ds_error *err);
void ds_ink_map_free(ds_ink_map *map);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_ink_map, ds_ink_map_free)

static inline int ds_map_dots(const ds_ink_map *map, double mm)
{
    return ds_round(mm * map->mm);
}

/* From x and y to along and across a line, and back. */
static inline ds_box ds_box_along(ds_box box, bool vertical)
{
    return vertical ? ds_box_transposed(box) : box;
}

/* Whether a cut through the mark would spoil something. */
static inline bool ds_mark_matters(const ds_mark *mark)
{
    return mark->decoration == DS_CONTENT && mark->kind != DS_MARK_SPECK &&
           mark->kind != DS_MARK_LINES;
}

void ds_map_exclude(ds_ink_map *map, ds_mark *mark, ds_decoration decoration);

ds_part ds_map_part(const ds_ink_map *map, ds_box within);

/* The box around the marks that matter. */
ds_box ds_map_marks_box(const ds_ink_map *map, ds_box within);

/* The lines of text, in whichever direction has more, that are longer than an address's. */
int ds_map_long_lines(const ds_ink_map *map, ds_box within);

/* All lines of text, in the direction in which they are longest. */
int ds_map_lines(const ds_ink_map *map, ds_box within);

#endif
