#include "zpl/stacked.h"

#include <glib.h>
#include <zint.h>

#include "zpl/order.h"

enum { PDF417_WORD_MODULES = 17, PDF417_FRAME_MODULES = 69, PDF417_MOST_ROWS = 90 };

/* \& ends a line and \\ is a backslash. */
static bool make_unescaped(ds_zpl_encoding *e, ds_zpl_order order, ds_error *err)
{
    for (int i = 0; i < e->size; i++) {
        bool ends_line = e->data[i] == '\\' && e->data[i + 1] == '&';
        bool is_doubled = e->data[i] == '\\' && e->data[i + 1] == '\\';

        ds_buffer_add(&order.data, ends_line ? "\r\n" : e->data + i, ends_line ? 2 : 1);
        i += ends_line || is_doubled;
    }
    return ds_zpl_order_make(e, &order, err);
}

/* With no height of their own, the rows share that of ^BY. */
static void read_row_sizes(ds_zpl_encoding *e)
{
    e->module = e->barcode->module;
    e->height = ds_zpl_given_dots(e, 1);
    if (e->height == 0)
        e->height = ds_max(1, e->barcode->height / e->symbol.rows);
}

/* Left to itself, a printer makes the symbol twice as wide as high, were its rows 3 modules high.
 */
static int usual_columns(const ds_symbol *trial)
{
    int words = trial->rows * (trial->columns - PDF417_FRAME_MODULES) / PDF417_WORD_MODULES;
    int columns = ds_divide_up(words, PDF417_MOST_ROWS);

    while ((columns + 0.5) * (PDF417_WORD_MODULES * (columns + 0.5) + PDF417_FRAME_MODULES) <=
           2 * 3 * words)
        columns++;
    return columns;
}

bool ds_zpl_encode_pdf417(ds_zpl_encoding *e, ds_error *err)
{
    int rows = ds_zpl_integer(&e->parameters, 4, 0, 0, PDF417_MOST_ROWS);
    ds_zpl_order order = {DS_PDF417, BARCODE_PDF417, ds_zpl_integer(&e->parameters, 2, 0, 0, 8),
                          ds_zpl_integer(&e->parameters, 3, 0, 0, 30), rows < 3 ? 0 : rows};

    if (order.option_2 == 0 && order.option_3 == 0) {
        if (!make_unescaped(e, order, err))
            return false;
        order.option_2 = usual_columns(&e->symbol);
    }
    if (ds_zpl_is_on(e, 5, 'N'))
        order.id = BARCODE_PDF417COMP;
    if (!make_unescaped(e, order, err))
        return false;
    read_row_sizes(e);
    return true;
}

/* A mode names the columns and the rows. libzint takes only as many rows as it needs. */
bool ds_zpl_encode_micro_pdf417(ds_zpl_encoding *e, ds_error *err)
{
    int mode = ds_zpl_integer(&e->parameters, 2, 0, 0, 33);
    int columns = 1 + (mode >= 6) + (mode >= 13) + (mode >= 23);

    if (!make_unescaped(e, (ds_zpl_order){DS_MICRO_PDF417, BARCODE_MICROPDF417, -1, columns}, err))
        return false;
    read_row_sizes(e);
    return true;
}

/* In modules: the white beside the rows, and how much of each end the rules between them spare. */
typedef struct {
    int quiet_left, quiet_right;
    int start, stop;
} ruling;

/* Puts a rule of one module above, between and below the rows. */
static bool add_rules(ds_zpl_encoding *e, ruling r, int row_height, ds_error *err)
{
    ds_symbol *symbol = &e->symbol;
    const ds_symbol bare = *symbol;

    symbol->columns += r.quiet_left + r.quiet_right;
    symbol->rows = 2 * bare.rows + 1;
    if (symbol->columns * symbol->rows > DS_MOST_GRID_MODULES)
        return ds_fail(err, "barcode-data", "%s is too long for %s; shorten it", DS_QUOTED(e->data),
                       e->barcode->name);
    memset(symbol->grid, 0, sizeof symbol->grid);
    for (int row = 0; row < symbol->rows; row++) {
        bool is_outer = row == 0 || row == symbol->rows - 1;

        e->row_heights[row] = row % 2 ? row_height : e->module;
        for (int x = -r.quiet_left; x < bare.columns + r.quiet_right; x++) {
            bool in_row = x >= 0 && x < bare.columns;
            bool is_rule = row % 2 == 0 && x >= r.start && x < bare.columns - r.stop;

            if (is_outer || is_rule || (in_row && ds_symbol_module(&bare, x, row / 2)))
                ds_symbol_set_module(symbol, r.quiet_left + x, row);
        }
    }
    e->has_uneven_rows = true;
    e->height = bare.rows * (row_height + e->module) + e->module;
    return true;
}

bool ds_zpl_encode_code49(ds_zpl_encoding *e, ds_error *err)
{
    char caption = ds_zpl_letter(&e->parameters, 2, 'N');
    char mode = ds_zpl_letter(&e->parameters, 3, 'A');
    int modules = ds_zpl_integer(&e->parameters, 1, e->barcode->height, 1, DS_ZPL_MOST_DOTS);

    /* In the other modes the data is the symbol's own shifts and digit groups. */
    if (mode != 'A' && (mode != '0' || strpbrk(e->data, ":;<=>?")))
        return ds_zpl_fail_to_draw(e, "a Code 49 that is shifted by hand", err);
    if (caption != 'N')
        ds_buffer_add(&e->caption, e->data, (size_t)e->size);
    e->caption_above = caption == 'A';
    e->module = e->barcode->module;
    return ds_zpl_order_plain(e, &(ds_zpl_order){DS_CODE49, BARCODE_CODE49, -1}, err) &&
           add_rules(e, (ruling){.quiet_left = 10, .quiet_right = 1}, modules * e->module, err);
}

bool ds_zpl_encode_codablock(ds_zpl_encoding *e, ds_error *err)
{
    enum { FRAME_CHARACTERS = 5, USUAL_ROW_DOTS = 8 };
    int columns = ds_zpl_integer(&e->parameters, 3, 0, 0, 62);
    int height = ds_zpl_given_dots(e, 1);
    ds_zpl_order order = {DS_CODABLOCK, BARCODE_CODABLOCKF, -1};

    if (ds_zpl_letter(&e->parameters, 5, 'F') != 'F')
        return ds_zpl_fail_to_draw(e, "Codablock A or E", err);
    if (columns > 0)
        order.option_2 = ds_max(4, columns) + FRAME_CHARACTERS;
    else if (ds_zpl_integer(&e->parameters, 4, 0, 0, 44) > 1)
        order.option_1 = ds_zpl_integer(&e->parameters, 4, 0, 0, 44);
    e->module = e->barcode->module;
    return ds_zpl_order_plain(e, &order, err) &&
           add_rules(e, (ruling){.start = 11, .stop = 13},
                     ds_max(1, (height ? height : USUAL_ROW_DOTS) - e->module), err);
}

bool ds_zpl_encode_postal(ds_zpl_encoding *e, ds_error *err)
{
    enum { POSTNET, PLANET, INTELLIGENT_MAIL = 3, TRACKING_DIGITS = 20 };
    bool is_planet = e->barcode->name[2] == '5';
    int type = is_planet ? PLANET : ds_zpl_integer(&e->parameters, 4, POSTNET, 0, 9);
    int first = type == INTELLIGENT_MAIL ? ds_min(e->size, TRACKING_DIGITS) : e->size;
    ds_zpl_order order = {DS_POSTNET, BARCODE_POSTNET};

    if (type == PLANET)
        order = (ds_zpl_order){DS_PLANET, BARCODE_PLANET};
    else if (type == INTELLIGENT_MAIL)
        order = (ds_zpl_order){DS_INTELLIGENT_MAIL, BARCODE_USPS_IMAIL};
    else if (type != POSTNET)
        return ds_zpl_fail_to_draw(e, "that type of postal code", err);
    /* libzint wants a hyphen before the routing code. */
    ds_buffer_add(&order.data, e->data, (size_t)first);
    if (first < e->size)
        ds_buffer_format(&order.data, "-%s", e->data + first + (e->data[first] == '-'));
    if (!ds_zpl_order_make(e, &order, err))
        return false;
    if (ds_zpl_is_on(e, 2, is_planet ? 'Y' : 'N'))
        ds_buffer_add(&e->caption, e->data, (size_t)e->size);
    e->caption_above = ds_zpl_is_on(e, 3, 'N');
    ds_zpl_read_sizes(e, 1);
    e->is_postal = e->has_uneven_rows = true;
    if (type == INTELLIGENT_MAIL) {
        e->row_heights[0] = e->row_heights[2] = e->height / 3;
        e->row_heights[1] = e->height - 2 * (e->height / 3);
        e->stands_on_last_row = false;
    } else {
        e->row_heights[1] = ds_divide_nearest(2 * e->height, 5);
        e->row_heights[0] = e->height - e->row_heights[1];
    }
    return true;
}
