#include "dots/retail_text.h"

#include "symbol/ean.h"

typedef enum { STARTS, CENTRED, ENDS } anchor;

typedef struct {
    ds_bitmap *dots;
    ds_type *type;

    int left;   /* of the first bar */
    int module; /* in dots */
    int baseline;
    int height;

} pen;

/* Places a character by its ink, not by the font's side bearings. */
static void put(pen *p, char character, int x, anchor how)
{
    const ds_glyph *glyph = ds_type_ocrb(p->type, (uint8_t)character, p->height);
    ds_box ink = ds_bitmap_ink(&glyph->dots, ds_bitmap_box(&glyph->dots));
    x -= how == STARTS ? 0 : how == CENTRED ? ds_box_width(ink) / 2 : ds_box_width(ink);
    ds_bitmap_stamp_part(p->dots, x, p->baseline + glyph->top + ink.top, &glyph->dots, ink);
}

/* Centres each digit on its own character, the first of which starts at `module`. */
static void put_digits(pen *p, const char *digits, int count, int module, int step_modules)
{
    for (int i = 0; i < count; i++)
        put(p, digits[i], p->left + (2 * (module + i * step_modules) + 7) * p->module / 2, CENTRED);
}

/* UPC's first and last digits stand outside the guards, at most four modules wide. */
static void put_outer_digits(pen *p, const ds_symbol *symbol, int modules)
{
    bool upca = symbol->symbology == DS_UPCA;
    int gap_modules = (upca ? 5 : 3) - (symbol->addon_element ? 2 : 0);
    int full_height = p->height;

    p->height = p->module * 6;
    put(p, symbol->data[0], p->left - 7 * p->module, CENTRED);
    put(p, symbol->data[upca ? 11 : 7], p->left + (modules + gap_modules + 2) * p->module, CENTRED);
    p->height = full_height;
}

static void put_main_digits(pen *p, const ds_symbol *symbol, const ds_fit *fit)
{
    const char *digits = symbol->data;

    switch (symbol->symbology) {
    case DS_EAN13:
        put(p, digits[0], p->left - 11 * p->module, STARTS);
        put_digits(p, digits + 1, 6, 3, 7);
        put_digits(p, digits + 7, 6, 50, 7);
        break;
    case DS_EAN8:
        put(p, '<', p->left - fit->quiet_left, STARTS);
        put_digits(p, digits, 4, 3, 7);
        put_digits(p, digits + 4, 4, 36, 7);
        break;
    case DS_UPCA:
        put_digits(p, digits + 1, 5, 10, 7);
        put_digits(p, digits + 6, 5, 50, 7);
        put_outer_digits(p, symbol, 95);
        break;
    default:
        put_digits(p, digits + 1, 6, 3, 7);
        put_outer_digits(p, symbol, 51);
    }
}

static void put_caption(pen *p, const char *caption)
{
    int count = (int)strlen(caption);
    int step = ds_min(p->height, 95 * p->module / count);
    int x = p->left + (95 * p->module - (count - 1) * step) / 2;

    for (int i = 0; i < count; i++)
        put(p, caption[i], x + i * step, CENTRED);
}

void ds_draw_retail_text(ds_bitmap *dots, int x, int y, const ds_symbol *symbol, const ds_fit *fit,
                         ds_type *type)
{
    ds_retail_parts parts = ds_shape_retail_parts(fit->grid.module_dots);
    pen p = {.dots = dots,
             .type = type,

             .left = x + fit->quiet_left,
             .module = fit->grid.module_dots,
             .baseline = y + ds_fit_height(fit),
             .height = parts.digit_height};

    put_main_digits(&p, symbol, fit);
    if (symbol->addon_element) {
        const char *addon = ds_ean_addon(symbol);

        p.baseline = y + fit->above + parts.addon_drop - parts.text_gap;
        put_digits(&p, addon, (int)strlen(addon),
                   ds_symbol_modules_before(symbol, symbol->addon_element) + 4, 9);
        /* The add-on's narrow quiet zone has room only for a small mark. */
        p.baseline -= p.module;
        p.height = 6 * p.module;
    }
    /* The tip of the mark shows where the quiet zone ends. */
    if (symbol->addon_element || symbol->symbology == DS_EAN13 || symbol->symbology == DS_EAN8)
        put(&p, '>', x + fit->width, ENDS);
    if (symbol->caption[0]) {
        p.baseline = y + parts.caption_height;
        p.height = parts.caption_height;
        put_caption(&p, symbol->caption);
    }
}
