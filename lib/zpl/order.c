#include "zpl/order.h"

bool ds_zpl_order_make(ds_zpl_encoding *encoding, ds_zpl_order *order, ds_error *err)
{
    const char *title = ds_symbology_get(order->symbology)->title;

    if (order->data.failed) {
        ds_buffer_free(&order->data);
        return ds_fail_memory(err);
    }
    if (!ds_symbol_order_fill(order, &encoding->symbol, encoding->row_heights))
        return ds_fail(err, "barcode-data",
                       "%s cannot be made from %s: %s; correct the data or the parameters of %s",
                       title, DS_QUOTED(encoding->data), order->reason, encoding->barcode->name);
    if (order->is_resized)
        ds_warn(encoding->report, "barcode-resized", "the %s %s cannot have the size asked for: %s",
                title, DS_QUOTED(encoding->data), order->reason);
    return true;
}

bool ds_zpl_order_plain(ds_zpl_encoding *encoding, ds_zpl_order *order, ds_error *err)
{
    ds_buffer_add(&order->data, encoding->data, (size_t)encoding->size);
    return ds_zpl_order_make(encoding, order, err);
}
