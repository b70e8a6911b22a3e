#include "symbol/order.h"

#include <glib.h>
#include <stdio.h>
#include <zint.h>

#include "base/arith.h"
#include "symbol/zint_encode.h"

enum { GS = 0x1D };

char *ds_symbol_order_gs1(const char *data, size_t size)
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

static int encode(struct zint_symbol *zint, const ds_symbol_order *o)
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

    g_autofree char *bracketed = o->data.size > 0 ? ds_symbol_order_gs1(data, o->data.size) : NULL;
    if (bracketed)
        return ZBarcode_Encode(zint, (const unsigned char *)bracketed, (int)strlen(bracketed));
    g_strlcpy(zint->errtxt, o->data.size > 0 ? "it has a bracket or a zero byte" : "it is empty",
              sizeof zint->errtxt);
    return ZINT_ERROR_INVALID_DATA;
}

bool ds_symbol_order_fill(ds_symbol_order *order, ds_symbol *symbol, int *row_heights)
{
    struct zint_symbol *zint = order->data.failed ? NULL : ZBarcode_Create();

    ds_symbol_start(symbol, order->symbology);
    if (!zint) {
        g_strlcpy(order->reason, "there is no memory left", sizeof order->reason);
        ds_buffer_free(&order->data);
        return false;
    }

    int status = encode(zint, order);
    const char *colon = strstr(zint->errtxt, ": ");
    bool ok = status < ZINT_ERROR && ds_zint_copy(zint, symbol);
    g_strlcpy(order->reason,
              colon    ? colon + 2
              : status ? zint->errtxt
                       : "it is too long",
              sizeof order->reason);
    order->is_resized = status == ZINT_WARN_INVALID_OPTION;
    for (size_t i = 0; i < order->data.size; i++)
        ds_symbol_add_data(symbol, order->data.bytes[i]);
    for (int row = 0; row < zint->rows; row++)
        row_heights[row] = ds_round(zint->row_height[row]);
    g_strlcpy(order->text, (const char *)zint->text, sizeof order->text);
    ZBarcode_Delete(zint);
    ds_buffer_free(&order->data);
    return ok;
}
