/* evidence.h - what makes a part of a page a label, or shows that it is none. */
#ifndef DS_CROP_EVIDENCE_H
#define DS_CROP_EVIDENCE_H

#include <stdbool.h>

#include "crop/ink_map.h"

/* A label needs no more shrinking than this on its own stock, and 4 x 8 in than this on 4 x 6. */
#define DS_GOOD_SCALE 0.9
#define DS_LONG_LABEL_SCALE 0.72

/* Carriers' labels are about 100 mm wide, and from 100 to 230 long. */
enum { DS_WIDEST_LABEL_MM = 115, DS_LONGEST_LABEL_MM = 235 };

/* What parts a label from the ink beside it, from the weakest sign to the strongest. */
typedef enum { DS_BY_WHITE, DS_BY_CUT_LINE, DS_BY_FRAME, DS_BY_FRAME_AND_CUT_LINE } ds_border;

/* The scale, above or below 1, at which a box just fits the stock. */
double ds_part_scale(const ds_ink_map *map, ds_box box);

/* Whether a box is no larger than one shipping label can be, or than the stock. */
bool ds_part_could_be_one_label(const ds_ink_map *map, ds_box box);

/* The largest labels, those of pallets, are A5. */
bool ds_part_fits_a5(const ds_ink_map *map, ds_box box);

/* Whether a part is a label by itself: it has the size, a symbol, and words of its own. */
bool ds_part_is_label(const ds_ink_map *map, const ds_part *part, ds_border border);

/* Whether a label has the size and the words to hold its own addresses. */
bool ds_part_is_complete(const ds_ink_map *map, const ds_part *part);

/* Whether a box is too wide and too flat for a label, as a row of a list is. */
bool ds_part_is_strip(const ds_ink_map *map, ds_box box);

/* Half an invoice has a large label's size, but not its tall bars. */
bool ds_part_is_office_paper(const ds_ink_map *map, const ds_part *part);

/* Whether a part is a wide list with the same kind of code on each row. */
bool ds_part_is_list(const ds_ink_map *map, const ds_part *part);

/* Many letters in long lines, as instructions and packing slips have. */
bool ds_part_is_prose(const ds_ink_map *map, const ds_part *part);

/* Whether there is positive evidence that `rest` is no part of `label`. */
bool ds_part_may_be_dropped(const ds_ink_map *map, const ds_part *rest, const ds_part *label,
                            ds_border border);

/* Whether the quarters or halves of a page are labels, though some have no symbol that reads. */
bool ds_parts_are_all_labels(const ds_ink_map *map, const ds_part *parts, int count);

/* Whether labels that look the same must stay together even so, as the rows of one label do. */
bool ds_parts_belong_together(const ds_ink_map *map, ds_box all, const ds_part *first);

#endif
