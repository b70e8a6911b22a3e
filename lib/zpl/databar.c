#include "zpl/databar.h"

#include <glib.h>
#include <zint.h>

#include "symbol/gtin.h"
#include "zpl/order.h"
#include "zpl/retail.h"

enum { GS = 0x1D, GTIN_BODY = 13, LEAST_LOWER_MODULES = 68 };
enum { EXPANDED = 6, WITH_PDF417 = 12, ONE_ROW_SEGMENTS = 22, USUAL_HEIGHT = 25 };

typedef struct {
    ds_symbology symbology;
    int id, composite_id;
    int height;     /* of the bars, in modules; 0 where a parameter gives it */
    int gap;        /* before the first bar, in modules */
    bool takes_gs1; /* identifiers and values, not one number */
} type;

static const type types[] = {
    {DS_DATABAR, BARCODE_DBAR_OMN, BARCODE_DBAR_OMN_CC, 33, 1},
    {DS_DATABAR, BARCODE_DBAR_OMN, BARCODE_DBAR_OMN_CC, 13, 1},
    {DS_DATABAR_STACKED, BARCODE_DBAR_STK, BARCODE_DBAR_STK_CC, 7},
    {DS_DATABAR_STACKED, BARCODE_DBAR_OMNSTK, BARCODE_DBAR_OMNSTK_CC, 33},
    {DS_DATABAR_LIMITED, BARCODE_DBAR_LTD, BARCODE_DBAR_LTD_CC, 10, 1},
    {DS_DATABAR_EXPANDED, BARCODE_DBAR_EXP, BARCODE_DBAR_EXP_CC, 34, 1, true},
    {DS_UPCA, 0, BARCODE_UPCA_CC, 74, 7},
    {DS_UPCE, 0, BARCODE_UPCE_CC, 74, 7},
    {DS_EAN13, 0, BARCODE_EANX_CC, 74, 7},
    {DS_EAN8, 0, BARCODE_EANX_CC, 60, 7},
    {DS_GS1_128, BARCODE_GS1_128, BARCODE_GS1_128_CC, 0, 10, true},
    {DS_GS1_128, BARCODE_GS1_128, BARCODE_GS1_128_CC, 0, 10, true}};

static const type expanded_stacked = {
    DS_DATABAR_STACKED, BARCODE_DBAR_EXPSTK, BARCODE_DBAR_EXPSTK_CC, 34, 0, true};

static bool make_linear(ds_zpl_encoding *e, const type *t, ds_zpl_order order, ds_error *err)
{
    order.symbology = t->symbology;
    order.id = t->id;
    order.is_gs1 = t->takes_gs1;
    if (!t->id)
        return ds_zpl_make_retail(e, t->symbology, err);
    if (t->takes_gs1 || e->size == 0 || e->size > GTIN_BODY ||
        strspn(e->data, "0123456789") < (size_t)e->size)
        return ds_zpl_order_plain(e, &order, err);

    /* Completed here, so that the plan lists the number that is scanned. */
    char gtin[GTIN_BODY + 1];
    memset(gtin, '0', GTIN_BODY);
    memcpy(gtin + GTIN_BODY - e->size, e->data, (size_t)e->size);
    gtin[GTIN_BODY] = ds_gtin_check_digit(gtin, GTIN_BODY);
    ds_buffer_add(&order.data, gtin, sizeof gtin);
    return ds_zpl_order_make(e, &order, err);
}

/* The linear part has been made, which has checked and completed its data. */
static bool make_composite(ds_zpl_encoding *e, const type *t, ds_zpl_order order, const char *upper,
                           ds_error *err)
{
    g_autofree char *lower = g_strdup(e->symbol.data);
    g_autofree char *primary =
        t->takes_gs1 ? ds_symbol_order_gs1(lower, strlen(lower)) : g_strdup(lower);

    /* libzint 2.11 divides by zero if the upper part has no room for a column. */
    if (t->symbology == DS_GS1_128 &&
        ds_symbol_modules_before(&e->symbol, e->symbol.element_count) < LEAST_LOWER_MODULES)
        return ds_fail(err, "barcode-data",
                       "%s has too little before its |; give an identifier and its value",
                       DS_QUOTED(e->data));
    /* With its check digit, libzint would take an EAN-8 for a short EAN-13. */
    if (t->symbology == DS_EAN8)
        primary[strlen(primary) - 1] = '\0';
    if (g_strlcpy(order.primary, primary, sizeof order.primary) >= sizeof order.primary)
        return ds_fail(err, "barcode-data", "%s is too long for ^BR; shorten it",
                       DS_QUOTED(e->data));
    order.symbology = DS_COMPOSITE;
    order.id = t->composite_id;
    order.is_gs1 = true;
    ds_buffer_add_text(&order.data, upper);
    if (!ds_zpl_order_make(e, &order, err))
        return false;
    snprintf(e->symbol.data, sizeof e->symbol.data, "%s|%s", lower, upper);
    e->symbol.data_size = (int)strlen(e->symbol.data);
    return true;
}

/* Turns libzint's heights into dots. A row of one module is a separator. */
static void size_rows(ds_zpl_encoding *e, int bar_height)
{
    int separator = ds_zpl_integer(&e->parameters, 3, 1, 1, 2);

    e->has_uneven_rows = true;
    e->height = 0;
    for (int row = 0; row < e->symbol.rows; row++) {
        int modules = e->row_heights[row];

        e->row_heights[row] = e->module * (modules == 0   ? bar_height
                                           : modules == 1 ? separator
                                                          : modules);
        e->height += e->row_heights[row];
    }
}

static int white_before_last_row(const ds_symbol *symbol)
{
    int column = 0;

    while (column < symbol->columns && !ds_symbol_module(symbol, column, symbol->rows - 1))
        column++;
    return column;
}

bool ds_zpl_encode_databar(ds_zpl_encoding *e, ds_error *err)
{
    int number = ds_zpl_integer(&e->parameters, 1, 1, 1, DS_COUNT(types));
    int segments = ds_zpl_integer(&e->parameters, 5, ONE_ROW_SEGMENTS, 2, ONE_ROW_SEGMENTS);
    bool is_stacked = number == EXPANDED && segments < ONE_ROW_SEGMENTS;
    const type *t = is_stacked ? &expanded_stacked : &types[number - 1];
    int height = t->height ? t->height
                           : ds_zpl_integer(&e->parameters, 4, USUAL_HEIGHT, 1, DS_ZPL_MOST_DOTS);
    ds_zpl_order order = {.option_1 = number == WITH_PDF417 ? 3 : -1,
                          .option_2 = is_stacked ? segments / 2 : 0};
    const char *whole = e->data;

    if (strlen(whole) != (size_t)e->size)
        return ds_fail(err, "barcode-data", "^BR cannot hold a zero byte; correct the data");

    /* No GS1 value has a #, so programs write FNC1 as that. A composite's upper part follows a |.
     */
    g_autofree char *lower = g_strdelimit(g_strdup(whole), "#", GS);
    char *bar = strchr(lower, '|');
    if (bar)
        *bar = '\0';
    e->data = lower;
    e->size = (int)strlen(lower);

    bool ok = make_linear(e, t, order, err);
    e->data = whole;
    if (!ok || (bar && bar[1] && !make_composite(e, t, order, bar + 1, err)))
        return false;
    e->module = ds_zpl_magnification(&e->parameters, 2, e->pitch);
    e->height = height * e->module;
    e->gap_before = t->gap * e->module;
    if (!ds_symbol_is_linear(&e->symbol)) {
        size_rows(e, height);
        e->gap_before = ds_max(0, t->gap - white_before_last_row(&e->symbol)) * e->module;
    }
    return true;
}
