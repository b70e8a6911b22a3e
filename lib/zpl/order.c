#include "zpl/order.h"

#include <glib.h>
#include <zint.h>

#include "symbol/zint_encode.h"

enum { GS = 0x1D };

char *ds_zpl_order_gs1(const char *data, size_t size)
{
    if (strcspn(data, "[]") < size)
        return NULL;

    /* libzint writes FNC1 for an empty pair of brackets. */
    GString *bracketed = g_string_new("[]");
    for (size_t i = 0; i < size; i++) {
        if (data[i] != GS)
            g_string_append_c(bracketed, data[i]);
        else if (i + 1 < size)
            g_string_append(bracketed, "[]");
    }
    return g_string_free(bracketed, FALSE);
}

static int encode(struct zint_symbol *zint, const ds_zpl_order *o)
{
    const char *data = ds_buffer_text(&o->data);

    zint->symbology = o->id;
    zint->option_1 = o->option_1;
    zint->option_2 = o->option_2;
    zint->option_3 = o->option_3;
    /* The fast way of packing a Data Matrix is the standard's own, which printers follow. */
    zint->input_mode = FAST_MODE | (o->is_gs1 ? GS1_MODE | GS1NOCHECK_MODE : DATA_MODE);
    memcpy(zint->primary, o->primary, sizeof o->primary);
    if (o->count > 1)
        zint->structapp = (struct zint_structapp){o->index, o->count};
    if (o->count > 1 && o->id == BARCODE_QRCODE)
        snprintf(zint->structapp.id, sizeof zint->structapp.id, "%d", o->parity);
    if (!o->is_gs1 && o->data.size > 0)
        return ZBarcode_Encode(zint, (const unsigned char *)data, (int)o->data.size);

    g_autofree char *bracketed = o->data.size > 0 ? ds_zpl_order_gs1(data, o->data.size) : NULL;
    if (bracketed)
        return ZBarcode_Encode(zint, (const unsigned char *)bracketed, (int)strlen(bracketed));
    g_strlcpy(zint->errtxt, o->data.size > 0 ? "it has a bracket or a zero byte" : "it is empty",
              sizeof zint->errtxt);
    return ZINT_ERROR_INVALID_DATA;
}

bool ds_zpl_order_make(ds_zpl_encoding *encoding, ds_zpl_order *order, ds_error *err)
{
    const char *title = ds_symbology_get(order->symbology)->title;
    struct zint_symbol *zint = order->data.failed ? NULL : ZBarcode_Create();

    if (!zint) {
        ds_buffer_free(&order->data);
        return ds_fail_memory(err);
    }
    ds_symbol_start(&encoding->symbol, order->symbology);

    int status = encode(zint, order);
    const char *colon = strstr(zint->errtxt, ": ");
    const char *reason = colon ? colon + 2 : status ? zint->errtxt : "it is too long";
    bool ok = status < ZINT_ERROR && ds_zint_copy(zint, &encoding->symbol);
    if (!ok)
        ds_error_set(err, DS_FAULT_INPUT, "barcode-data", NULL,
                     "%s cannot be made from %s: %s; correct the data or the parameters of %s",
                     title, DS_QUOTED(encoding->data), reason, encoding->barcode->name);
    else if (status == ZINT_WARN_INVALID_OPTION)
        ds_warn(encoding->report, "barcode-resized", "the %s %s cannot have the size asked for: %s",
                title, DS_QUOTED(encoding->data), reason);
    for (size_t i = 0; i < order->data.size; i++)
        ds_symbol_add_data(&encoding->symbol, order->data.bytes[i]);
    for (int row = 0; row < zint->rows; row++)
        encoding->row_heights[row] = ds_round(zint->row_height[row]);
    g_strlcpy(order->text, (const char *)zint->text, sizeof order->text);
    ZBarcode_Delete(zint);
    ds_buffer_free(&order->data);
    return ok;
}

bool ds_zpl_order_plain(ds_zpl_encoding *encoding, ds_zpl_order *order, ds_error *err)
{
    ds_buffer_add(&order->data, encoding->data, (size_t)encoding->size);
    return ds_zpl_order_make(encoding, order, err);
}
