/* state.h - the printer that a job's commands drive. Lengths are in the till's dots. */
#ifndef DS_ESCPOS_STATE_H
#define DS_ESCPOS_STATE_H

#include <glib.h>

#include "escpos/characters.h"
#include "escpos/command.h"
#include "escpos/receipt.h"
#include "escpos/setup.h"
#include "printer/language.h"

enum { DS_ESCPOS_MOST_TABS = 32, DS_ESCPOS_LINE_SPACING = 30, DS_ESCPOS_2D_KINDS = 7 };

/* What GS ( k has set for one kind of symbol. */
typedef struct {
    int shape; /* a model, a mode, or that it is truncated or oblong */
    int columns, rows;
    int module, row_modules;
    int level; /* of error correction; 0 leaves it open */
    int most_width;
} ds_escpos_2d;

/* All that ESC @ resets. */
typedef struct {
    int font, bold, underline, reverse, is_red, upside_down, turned, own_characters;
    int width, height; /* multiples of a cell */
    int letter_spacing, line_spacing;
    int wide_width, wide_height, wide_underline, wide_left, wide_right; /* of two-byte text */
    ds_escpos_charset charset;

    int align, margin, area_width;
    int units_across, units_down; /* in an inch; 0 for dots */
    int tabs[DS_ESCPOS_MOST_TABS + 1];

    int bar_height, bar_module, digits_place, digits_font;
    ds_escpos_2d symbols[DS_ESCPOS_2D_KINDS];

    ds_box page_area; /* empty until it is set */
    int page_direction;
} ds_escpos_modes;

/* Its marks are placed from the left of its area, and from its baseline. */
typedef struct {
    ds_escpos_marks marks;
    bool is_begun; /* which fixes the next four */
    int left, room, align;
    bool upside_down;
    int x, width;
    int quiet;         /* the white that a symbol on it needs on either side */
    bool holds_raster; /* which the next letter must not join */

    bool has_columns; /* so its width tells that of the paper */
    uint32_t last_character;
    int repeats;
    ds_box last_cell;
} ds_escpos_line;

typedef struct {
    bool is_on;
    bool is_printed; /* and has not been added to since */
    ds_escpos_marks marks;
    int y;      /* the row of the baseline, the way that the text runs */
    int length; /* down to the lowest area that has been used */
} ds_escpos_page;

enum { DS_ESCPOS_MOST_UPRIGHTS = 64 };

typedef struct {
    int x, top;
    int style; /* three thicknesses, and the same doubled */
} ds_escpos_upright;

/* Those that have begun; see stretches.h. */
typedef struct {
    ds_escpos_upright uprights[DS_ESCPOS_MOST_UPRIGHTS];
    int upright_count;
    bool is_turned;
    int first_turned, turned_top; /* a mark of the receipt, and a row */
} ds_escpos_stretches;

typedef struct {
    const ds_escpos_setup *setup;
    const ds_report *report;
    ds_escpos_command command; /* in hand */
    int code_before;           /* of the command before it */
    int64_t offset;            /* of the one in hand, in the file */

    ds_escpos_modes modes;
    ds_escpos_decoder decoder;
    GHashTable *pictures;                          /* and characters that the job has stored */
    ds_buffer symbol_data[DS_ESCPOS_2D_KINDS + 1]; /* the last is a composite's upper part */

    ds_escpos_line line;
    ds_escpos_page page;
    ds_escpos_stretches stretches;
    ds_escpos_receipt receipt;
    int y;
    double work; /* that the receipt will take to draw, in dots */

    bool is_survey; /* on the widest paper, only to find the next */
    int width_needed, width_proved;
    int width_centred; /* that a line was centred on with spaces */
    bool has_red;
} ds_escpos_state;

/* Obeys the command in hand, whose parameters follow the two bytes of its name. */
typedef bool ds_escpos_handler(ds_escpos_state *s, const uint8_t *parameters, ds_error *err);

/* A table of these ends in a row of zeros. */
typedef struct {
    int prefix, letter;
    ds_escpos_handler *obey;
} ds_escpos_row;

/* Most choices may be sent as the number or as its digit. */
static inline int ds_escpos_choice(int byte)
{
    return byte >= '0' ? byte - '0' : byte;
}

/* Motion units as dots. A till that asks for 180 or 203 to the inch means its own dots. */
static inline int ds_escpos_dots(const ds_escpos_state *s, int units, bool is_across)
{
    int in_an_inch = is_across ? s->modes.units_across : s->modes.units_down;

    if (in_an_inch == 0 || (in_an_inch >= 180 && in_an_inch <= 204))
        return units;
    return ds_clamp(units * 203 / in_an_inch, -UINT16_MAX, UINT16_MAX);
}

/* The same along a line or from one to the next, which in a page may lie either way. */
static inline int ds_escpos_along(const ds_escpos_state *s, int units, bool is_along)
{
    return ds_escpos_dots(s, units, is_along != (s->page.is_on && s->modes.page_direction % 2));
}

static inline bool ds_escpos_refuse_command(const ds_escpos_state *s)
{
    ds_refuse(s->report, "escpos-command", NULL, NULL,
              "%s is not known in that form, so the receipt would be wrong; set the program to "
              "Epson's ESC/POS, or send the file to the printer that it was made for",
              ds_escpos_name_of(&s->command).text);
    return true;
}

#endif
