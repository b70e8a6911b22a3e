#include "page/slips.h"

enum {
    /* Carriers ask for bars of 19 mm and more, and an order's number has about half of that. */
    LEAST_PARCEL_BARS_MM = 14,
    /* Without a title, more codes than these are a sheet of labels. */
    MOST_UNTITLED_CODES = 2,
    LEAST_OFFICE_SIDE_MM = 140
};

/* Shops put QR codes on their slips, and carriers the other square and stacked ones. */
static bool is_for_a_parcel(const ds_found *found, ds_pitch pitch)
{
    if (!ds_symbol_is_linear(&found->symbol))
        return found->symbol.symbology != DS_QR;
    return ds_mm(ds_box_height(found->box), DS_GRAIN * pitch) >= LEAST_PARCEL_BARS_MM;
}

/* A page without a title is what the page before it was, if that runs on to it. */
static bool is_untitled_slip(const ds_slips *before, unsigned said)
{
    const unsigned all_three = DS_SAYS_ORDER | DS_SAYS_GOODS | DS_SAYS_RECIPIENT;

    if (before->said & DS_SAYS_PARCEL || said & DS_SAYS_INVOICE)
        return false;
    return (said & all_three) == all_three ||
           (before->is_slip && said & DS_HAS_TEXT &&
            (said & DS_SAYS_LATER_PAGE || before->said & DS_IS_FULL));
}

bool ds_page_is_slip(ds_slips *before, const ds_page_context *ctx, const ds_page *page)
{
    ds_pitch pitch = ctx->stock->pitch;
    bool is_office_page = ds_mm(ds_min(page->fine.width, page->fine.height), DS_GRAIN * pitch) >=
                          LEAST_OFFICE_SIDE_MM;
    bool is_plain = is_office_page && ctx->found.count <= MOST_UNTITLED_CODES;

    for (int i = 0; i < ctx->found.count; i++) {
        if (is_for_a_parcel(&ctx->found.items[i], pitch))
            return false;
        is_plain &= ds_symbol_is_linear(&ctx->found.items[i].symbol);
    }
    if (before->page != page->number - 1)
        *before = (ds_slips){0};

    unsigned said = ds_page_says(ctx->words, page->number);
    /* A label may mention the slip that is in its parcel, but lists no goods. */
    bool has_title = said & DS_SAYS_SLIP && (is_office_page || said & DS_SAYS_GOODS);
    bool is_slip =
        !(said & DS_SAYS_PARCEL) && (has_title || (is_plain && is_untitled_slip(before, said)));

    *before = (ds_slips){page->number, said, is_slip};
    return is_slip;
}
