#include "dots/readable_line.h"

#include "base/text.h"

enum { LEAST_HEIGHT_UM = 1400, MOST_HEIGHT_UM = 3000, GTIN_CHARACTERS = 18 };

static const char *text_of(const ds_symbol *symbol)
{
    if (symbol->symbology == DS_GS1_LINK)
        return symbol->caption;
    return ds_symbol_is_linear(symbol) || symbol->symbology == DS_GS1_DATAMATRIX ? symbol->data
                                                                                 : "";
}

/* Closer than the font's own spacing, as under an EAN. */
static int step_of(int height)
{
    return (height * 5 + 5) / 6;
}

static int line_height(int height)
{
    return height + height / 3;
}

/* The characters of the line that starts at *text. A GS1 identifier starts a line if it can. */
static int take_line(const char **text, int most)
{
    const char *at = *text;
    const char *bracket = NULL;
    int before_bracket = 0;
    int count = 0;

    for (; *at && count < most; count++) {
        ds_utf8_next(&at);
        if (*at == '(') {
            bracket = at;
            before_bracket = count + 1;
        }
    }
    *text = *at && bracket ? bracket : at;
    return *at && bracket ? before_bracket : count;
}

int ds_readable_line_measure(const ds_symbol *symbol, ds_fit *fit, ds_pitch pitch)
{
    const char *text = text_of(symbol);
    const char *end = text;
    int count = take_line(&end, DS_MOST_DATA);
    int least = ds_dots_nearest(LEAST_HEIGHT_UM, pitch);
    int lines = 0;

    if (count == 0)
        return 0;

    int extra = ds_max(0, ds_min(count, GTIN_CHARACTERS) * step_of(least) - fit->width);
    fit->quiet_left += extra / 2;
    fit->quiet_right += extra - extra / 2;
    fit->width += extra;

    fit->text_height = ds_clamp(6 * fit->grid.module_dots, least + least / 4,
                                ds_dots_nearest(MOST_HEIGHT_UM, pitch));
    while (fit->text_height > least && count * step_of(fit->text_height) > fit->width)
        fit->text_height--;
    for (; *text; lines++)
        take_line(&text, fit->width / step_of(fit->text_height));
    /* Brackets reach below the last line. */
    return lines * line_height(fit->text_height) + fit->text_height / 5;
}

void ds_readable_line_draw(ds_bitmap *dots, int x, int y, const ds_symbol *symbol,
                           const ds_fit *fit, ds_type *type)
{
    int step = step_of(fit->text_height);

    for (const char *text = text_of(symbol); *text;) {
        const char *at = text;
        int left = x + (fit->width - take_line(&text, fit->width / step) * step) / 2;

        y += line_height(fit->text_height);
        for (; at < text; left += step) {
            uint32_t c = ds_utf8_next(&at);
            const ds_glyph *glyph = ds_type_ocrb(type, c < ' ' ? ' ' : c, fit->text_height);

            ds_bitmap_stamp(dots, left + (step - glyph->dots.width) / 2, y + glyph->top,
                            &glyph->dots);
        }
    }
}
