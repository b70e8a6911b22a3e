#include "page/receipt.h"

static bool lengthen(ds_sheet *sheet, const ds_sheet *more, ds_error *err)
{
    int end = sheet->dots.height;
    ds_bitmap longer;

    if (!ds_bitmap_crop(&longer, &sheet->dots,
                        (ds_box){0, 0, sheet->dots.width, end + more->dots.height}, err))
        return false;
    ds_bitmap_free(&sheet->dots);
    sheet->dots = longer;
    return ds_sheet_stamp(sheet, 0, end, more, err);
}

static bool hand_over(ds_receipt *receipt, const ds_sink *sink, ds_error *err)
{
    bool ok = !receipt->so_far.dots.bits || sink->take(sink->context, &receipt->so_far, err);

    ds_sheet_free(&receipt->so_far);
    return ok;
}

bool ds_receipt_take(ds_receipt *receipt, ds_sheet *sheet, const ds_sink *sink, ds_error *err)
{
    if (receipt->continues) {
        if (!lengthen(&receipt->so_far, sheet, err))
            return false;
    } else {
        if (!hand_over(receipt, sink, err))
            return false;
        receipt->so_far = *sheet;
        *sheet = (ds_sheet){0};
    }
    return receipt->runs_on || hand_over(receipt, sink, err);
}

bool ds_receipt_end(ds_receipt *receipt, bool send, const ds_sink *sink, ds_error *err)
{
    bool ok = !send || hand_over(receipt, sink, err);

    ds_sheet_free(&receipt->so_far);
    *receipt = (ds_receipt){0};
    return ok;
}
