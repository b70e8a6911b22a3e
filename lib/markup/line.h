/* line.h - one line of markup to an element. */
#ifndef DS_MARKUP_LINE_H
#define DS_MARKUP_LINE_H

#include <stdbool.h>

#include "markup/element.h"

/* Adds each of the line's errors to the list, and gives an element even so; NULL only if memory
 * ran out. `file` and `number` are its place, and `file` must outlive it. */
ds_element *ds_markup_parse_line(const char *line, const char *file, int number, ds_errors *errors);

/* Where the parts of a line are, for an editor. Offsets are in bytes. */
typedef struct {
    const char *name, *value; /* the value is NULL if there is none */
    size_t start, end;
} ds_written_setting;

typedef struct {
    size_t name_start, name_end; /* of the tag */
    size_t close;                /* of its bracket */
} ds_written_tag;

/* Gives each setting to `take`, which may be NULL. False unless the line has a whole tag. */
bool ds_markup_scan_line(const char *line, ds_written_tag *tag,
                         void (*take)(void *context, const ds_written_setting *setting),
                         void *context);

/* Whether the line opens with a tag that we know, or with a slip for one. */
bool ds_line_has_tag(const char *line);

/* Whether it opens with this very tag. */
bool ds_line_opens_with(const char *line, ds_tag tag);

/* Adds a setting's value in quotes, so that it is read back as it is. A line break becomes a space.
 */
void ds_markup_add_quoted(ds_buffer *line, const char *value);

/* Cuts the spaces off both ends of a text, as off an element's content. */
char *ds_markup_trim(char *text);

#endif
