/* state.h - what a printer remembers while it reads a program. */
#ifndef DS_ZPL_STATE_H
#define DS_ZPL_STATE_H

#include <glib.h>
#include <time.h>

#include "zpl/format.h"

enum { DS_ZPL_MOST_STORED = 1000, DS_ZPL_MOST_MEMORY_MB = 128 };

typedef struct {
    int months, days, years, hours, minutes, seconds;
} ds_zpl_clock_offset;

typedef struct {
    struct tm now; /* the year is 0 if it is not known */
    ds_zpl_clock_offset offsets[DS_ZPL_CLOCKS];
    bool is_foreign; /* ^SL asks for a language other than English */
} ds_zpl_clock;

typedef struct {
    const ds_report *report; /* which adds the line */
    int line;
    off_t offset; /* of the command in hand */

    /* These outlive a format. */
    double unit, density; /* dots in a unit of ^MU, and 2 under ^JMB */
    int home_x, home_y, shift_x, shift_y;
    int turns;
    bool ends_at_origin, reversed, keeps_fields;
    ds_zpl_font font;
    bool is_loaded_font[128]; /* ^CW has given that letter to a font file */
    ds_zpl_charset charset;
    ds_zpl_barcode barcode;
    ds_zpl_clock clock;
    GHashTable *graphics; /* by name */
    GHashTable *images;   /* by name: arrays of the fields that ^IS has saved */
    size_t stored_bytes;

    ds_zpl_format format;
    size_t format_bytes;
    bool in_format;
    ds_zpl_word image_name; /* that ^IS saves the format under; empty for none */
    bool is_only_saved;

    /* The field that has not ended yet. */
    ds_zpl_field field;
    bool has_turns, has_justification;
    bool is_for_tag; /* its data goes to an RFID tag, not onto the label */
    char hex_marker;
} ds_zpl_state;

/* What a command does, in a table that ends with an empty name. */
typedef struct {
    char name[4];
    void (*set)(ds_zpl_state *state, const ds_zpl_command *command);
    bool (*run)(ds_zpl_state *state, const ds_zpl_command *command, ds_error *err);
} ds_zpl_action;

/* A parameter that is a length. `otherwise` is in dots. */
static inline int ds_zpl_length(const ds_zpl_state *state, const ds_zpl_command *command, int index,
                                int otherwise, int least)
{
    double unit = state->unit * state->density;

    return ds_zpl_in_dots(ds_zpl_number(command, index, otherwise / unit), unit, least);
}

/* N, R, I or B as quarter turns; -1 for any other letter. */
static inline int ds_zpl_turns(const ds_zpl_command *command, int index)
{
    static const char letters[] = "NRIB";
    const char *found = strchr(letters, ds_zpl_letter(command, index, '?'));

    return found ? (int)(found - letters) : -1;
}

#endif
