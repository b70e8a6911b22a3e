/* icons.h - the marks of the Material Icons font, in which each name is a ligature. */
#ifndef DS_TYPE_ICONS_H
#define DS_TYPE_ICONS_H

#include <stdbool.h>

#include "type/type.h"

enum { DS_LARGEST_ICON_DOTS = 4000 };

typedef struct {
    uint32_t id;
    int left, bottom, width, height; /* of its ink, in the font's units */
} ds_icon;

/* Capitals do not count, and a hyphen or a space is the font's underscore. */
bool ds_icon_find(ds_type *type, const char *name, ds_icon *icon, ds_error *err);

/* Stretches its ink over the box. */
bool ds_icon_draw(ds_type *type, const ds_icon *icon, ds_bitmap *bitmap, ds_box box, ds_error *err);

/* Gives the marks that shops look for, and then all of the font's. `text` is the font's own name.
 */
bool ds_icons_list(ds_type *type,
                   void (*take)(void *context, const char *name, const char *text, bool is_common),
                   void *context, ds_error *err);

#endif
