/* shaped.h - scripts that cannot be set in cells, since their letters join or run from the right.
 */
#ifndef DS_ESCPOS_SHAPED_H
#define DS_ESCPOS_SHAPED_H

#include "escpos/state.h"

/* Shortens *size to the UTF-8 before the next padding, and tells whether that has such a script. */
bool ds_escpos_needs_shaping(const uint8_t *bytes, size_t *size);

/* Sets them as a phrase. It takes at least `cell_width` for each character, as the till has
 * counted, so that what follows stays in its column. */
bool ds_escpos_add_shaped(ds_escpos_state *s, const uint8_t *bytes, size_t size, int cell_width,
                          ds_error *err);

#endif
