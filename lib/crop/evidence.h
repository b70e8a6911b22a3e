/* evidence.h - what makes a part of a page plainly a label, a form, or neither.
 *
 * A label may have been enlarged or shrunk, so what holds one together goes by its proportions
 * and never by its size. */
#ifndef DS_CROP_EVIDENCE_H
#define DS_CROP_EVIDENCE_H

#include <stdbool.h>

#include "crop/ink_map.h"

/* A label needs no more shrinking than this on its own stock, and 4 x 8 in than this on 4 x 6. */
#define DS_GOOD_SCALE 0.9
#define DS_FITTING_SCALE 0.72

/* What is no wider than this, to a label's other lines, may be one of them. */
#define DS_SAME_WIDTH 1.15

/* Carriers' labels are about 100 mm wide, and from 100 to 230 long. Some are for 62 mm tape. */
enum { DS_NARROWEST_LABEL_MM = 55, DS_WIDEST_LABEL_MM = 115, DS_LONGEST_LABEL_MM = 235 };

/* Whether the stock is too small for a shipping label. */
bool ds_stock_is_small(const ds_ink_map *map);

/* The scale, above or below 1, at which a box just fits the stock. */
double ds_part_scale(const ds_ink_map *map, ds_box box);

/* Whether a box is no larger than one shipping label, or than the stock. */
bool ds_part_has_a_labels_size(const ds_ink_map *map, ds_box box);

/* Whether a box is too flat for a label, as a row of a list is. */
bool ds_part_is_strip(ds_box box);

/* Bars, unless they are low ones on office paper as an invoice's are; or matrix symbols on a page
 * that has no bars. */
bool ds_part_has_tracking_code(const ds_ink_map *map, const ds_part *part);

/* Whether one mark goes round all of it. */
bool ds_part_is_framed(const ds_ink_map *map, const ds_part *part);

/* Whether it has a label's extent, and the words of an address or else a frame. */
bool ds_part_is_addressed(const ds_ink_map *map, const ds_part *part);

/* Whether it has the words of two addresses, so that none lies outside it. */
bool ds_part_is_complete(const ds_part *part);

/* Whether it stands taller than wide on its tracking code, as no half of a label does. */
bool ds_part_is_upright(const ds_ink_map *map, const ds_part *part);

/* Whether it is framed, or upright on a tracking code. */
bool ds_part_stands_alone(const ds_ink_map *map, const ds_part *part);

/* Whether `more` lies in the label's column, and the two are no longer than one label can be.
 * Without bars to go by, the column runs across a cut that is `vertical` or not. */
bool ds_part_may_go_on(const ds_part *label, ds_box more, bool vertical);

/* Many letters in long lines, as instructions and receipts have. */
bool ds_part_is_prose(const ds_ink_map *map, const ds_part *part);

/* Whether it is too long to stick on, as a packing slip is, or has no block of short lines, as an
 * address or a declaration has. */
bool ds_part_is_notes(const ds_ink_map *map, const ds_part *part);

/* Whether it has boxes or lines to fill in, as every customs form has. */
bool ds_part_has_form(const ds_ink_map *map, const ds_part *part);

#endif
