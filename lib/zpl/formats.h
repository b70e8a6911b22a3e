/* formats.h - where a ZPL file's formats lie, and how many labels each prints. */
#ifndef DS_ZPL_FORMATS_H
#define DS_ZPL_FORMATS_H

#include <glib.h>
#include <stdbool.h>
#include <sys/types.h>

#include "zpl/command.h"

/* All from the end of one format to the end of the next. The last part of a file may have none. */
typedef struct {
    off_t start, end;
    bool is_format;
    int labels;
    off_t quantity_start, quantity_end; /* of the number in its ^PQ, or 0 */
    char
        quantity_prefix; /* unless 0, a stored format has the ^PQ, and those are where one may go */
    bool has_serials;
    bool recalls_unknown; /* a format that the file has not stored, which a printer may lack */
    bool passes_on;       /* its ink, or other prefixes, to the formats after it */
    /* It changes a prefix or asks a question itself, so that ours could be misread. */
    bool disturbs_status;
} ds_zpl_part;

/* Whether a format with this command prints a label. */
bool ds_zpl_makes_field(const char *name);

/* For what a file's stored formats do to the labels that recall them. */
GHashTable *ds_zpl_stored_formats_new(void);

/* The file must be where the last call left it. At its end, the part is empty. Fails if a format
 * is cut short. `stored` may be NULL. */
bool ds_zpl_next_part(ds_zpl_reader *reader, GHashTable *stored, ds_zpl_part *part, ds_error *err);

#endif
