/* paragraph.h - a string in any script, shaped once and then wrapped and drawn at any size. */
#ifndef DS_TYPE_PARAGRAPH_H
#define DS_TYPE_PARAGRAPH_H

#include <stdbool.h>

#include "base/buffer.h"
#include "type/style.h"
#include "type/type.h"

/* Lengths are in ems. */
typedef struct {
    uint32_t id;
    int character; /* the first of the text's that it shows */
    float kerning, x, y;
    uint8_t font;
    uint8_t level; /* of the bidirectional algorithm; odd runs right to left */
    bool is_space : 1;
    bool starts_cluster : 1; /* a line may be forced to break before it */
    bool may_break : 1;      /* after it */
    bool must_break : 1;
    bool no_advance : 1;
} ds_shaped_glyph;

typedef struct {
    DS_ARRAY(ds_shaped_glyph) glyphs; /* in reading order */
    ds_shaped_glyph ellipsis;
    float ink_above, ink_below; /* from the baseline */
    bool right_to_left;
    bool keeps_end; /* when it is cut; for the caller to set */
} ds_paragraph;

/* A character that no font has prints as a box, with a warning that names the package for it. */
bool ds_paragraph_shape(ds_type *type, const char *text, const ds_style *style,
                        ds_paragraph *paragraph, const ds_report *report, ds_error *err);

void ds_paragraph_free(ds_paragraph *paragraph);

#endif
