/* lines.h - a shaped paragraph as lines of dots. Sizes are in dots to the em. */
#ifndef DS_TYPE_LINES_H
#define DS_TYPE_LINES_H

#include <stdbool.h>

#include "type/paragraph.h"

typedef struct {
    int first, end; /* its glyphs, without the spaces at its end */
    int next;       /* where the next line starts */
    int width;
    bool broke_word;
    bool ellipsis;
    int tail, tail_end; /* the glyphs after the ellipsis */
} ds_text_line;

/* The line that starts at glyph `first`. If it is the last allowed and more follows, it has an
 * ellipsis: at its end, or before the end of a paragraph that keeps that. */
ds_text_line ds_lines_next(ds_type *type, const ds_paragraph *p, int size, int width, int first,
                           bool is_last);

/* So many ems in dots, rounded up. */
static inline int ds_lines_dots(float ems, int size)
{
    float dots = ems * (float)size;

    return (int)dots + ((float)(int)dots < dots);
}

typedef struct {
    int above, below; /* the baseline */
    int step;         /* from one line to the next */
} ds_line_metrics;

ds_line_metrics ds_lines_metrics(const ds_paragraph *p, int size);

typedef struct {
    int count, width, height;
    bool broke_word, cut;
} ds_lines;

ds_lines ds_lines_measure(ds_type *type, const ds_paragraph *p, int size, int width,
                          int most_lines);

/* Its width if it is not wrapped. */
int ds_lines_width(ds_type *type, const ds_paragraph *p, int size);

/* The least width at which the text takes no more lines than it does at `width`. */
int ds_lines_balanced_width(ds_type *type, const ds_paragraph *p, int size, int width);

/* The widest stretch that has no place to break. */
int ds_lines_widest_word(ds_type *type, const ds_paragraph *p, int size);

void ds_lines_draw(ds_type *type, const ds_paragraph *p, const ds_text_line *line, int size,
                   ds_bitmap *dots, int x, int baseline);

#endif
