/* format.h - what one ^XA ... ^XZ asks for. Lengths are in the dots that it was written for. */
#ifndef DS_ZPL_FORMAT_H
#define DS_ZPL_FORMAT_H

#include <math.h>
#include <stdbool.h>

#include "base/length.h"
#include "zpl/characters.h"
#include "zpl/command.h"
#include "zpl/graphic.h"

enum { DS_ZPL_MOST_DOTS = 32000, DS_ZPL_MOST_DATA = 8192, DS_ZPL_MOST_FIELDS = 10000 };
enum { DS_ZPL_MOST_MODULE_DOTS = 100, DS_ZPL_CLOCKS = 3 };

typedef enum {
    DS_ZPL_TEXT,
    DS_ZPL_SYMBOL,
    DS_ZPL_BOX,
    DS_ZPL_ELLIPSE,
    DS_ZPL_DIAGONAL,
    DS_ZPL_GRAPHIC
} ds_zpl_field_kind;

/* The font of ^GS, which has no letter. */
enum { DS_ZPL_SIGNS_FONT = '*' };

typedef struct {
    char name;
    int height, width; /* 0 follows the other */
} ds_zpl_font;

typedef struct {
    int lines; /* 0 where there is no block */
    int width, spacing, indent;
    char alignment;
    bool is_text_block; /* made by ^TB, not by ^FB */
} ds_zpl_block;

/* A printer draws no curve thinner, and no corner tighter. */
enum { DS_ZPL_LEAST_CURVE_DOTS = 2 };

typedef struct {
    int width, height, thickness;
    int rounding; /* eighths */
    bool white, leans_left;
} ds_zpl_shape;

/* Each symbology reads its own parameters, which stay as they were written. */
typedef struct {
    char name[4];
    char parameters[64];
    char delimiter;
    double unit; /* dots in one of the lengths among them */
    int module, height;
    double ratio;
} ds_zpl_barcode;

typedef struct {
    enum { DS_ZPL_FIXED, DS_ZPL_COUNTED, DS_ZPL_MASKED } kind;
    int64_t step; /* of ^SN */
    bool keeps_zeros;
    char mask[64], increment[64]; /* of ^SF */
} ds_zpl_serial;

typedef struct {
    ds_zpl_field_kind kind;
    int line;
    off_t offset; /* of the command on that line */

    int x, y, turns;
    bool has_origin;
    bool on_baseline;          /* placed by ^FT */
    bool follows_x, follows_y; /* the text before it */
    bool ends_at_origin;
    bool reversed;

    char *data; /* bytes, with a zero after them; NULL if none were given */
    int data_size;
    bool is_variable;
    int number; /* of ^FN, or -1 */
    ds_zpl_serial serial;
    char clock_marks[DS_ZPL_CLOCKS]; /* of ^FC; zero for a clock that is not used */
    ds_zpl_charset charset;

    ds_zpl_font font;
    bool has_own_font;
    char direction; /* of ^FP: V runs down and R backwards */
    int spacing;    /* that ^FP adds after each character */
    ds_zpl_block block;
    ds_zpl_barcode barcode;
    ds_zpl_shape shape;
    ds_zpl_graphic *graphic;
    int magnify_x, magnify_y;
} ds_zpl_field;

typedef struct {
    DS_ARRAY(ds_zpl_field) fields;
    int line;
    int width, length; /* 0 unless stated */
    ds_pitch pitch;
    bool states_pitch; /* as only dotsnap's own output does */
    bool upside_down, mirrored;
    int quantity;
    int replicates; /* of each serial number */
} ds_zpl_format;

static inline int ds_zpl_in_dots(double length, double unit, int least)
{
    /* Parts of a dot are dropped, but millimetres and inches go to the nearest dot. */
    double dots = unit > 4 ? round(length * unit) : length * unit;

    return (int)fmax(least, fmin(DS_ZPL_MOST_DOTS, dots));
}

/* The module of a symbol that ^BY does not size: 2 at 203 dpi, 3 at 300 and 6 at 600, unless the
 * parameter gives one. */
static inline int ds_zpl_magnification(const ds_zpl_command *command, int index, ds_pitch pitch)
{
    int given = ds_zpl_integer(command, index, 0, 0, DS_ZPL_MOST_MODULE_DOTS);

    return given ? given : ds_max(1, pitch / 1000);
}

static inline ds_zpl_command ds_zpl_barcode_command(const ds_zpl_barcode *barcode)
{
    return (ds_zpl_command){.delimiter = barcode->delimiter,
                            .text = barcode->parameters,
                            .size = strlen(barcode->parameters)};
}

#endif
