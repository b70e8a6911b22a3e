#include "page/picture.h"

#include <math.h>

#include "image/clean.h"
#include "image/picture.h"
#include "image/screen.h"
#include "page/place.h"

enum { FAINTEST_INK = 24 };

/* Catalogues round a pitch, and 200 dpi is what some carriers call 8 dots/mm. */
static double pixels_a_dot(double pitch, const ds_stock *stock, bool bilevel)
{
    double ratio = pitch / stock->pitch;
    double whole = fmax(1, round(ratio));

    return fabs(ratio / whole - 1) < (bilevel && whole == 1 ? 0.02 : 0.003) ? whole : ratio;
}

/* A grey picture that must be shrunk anyway keeps more of its symbols if it is enlarged smoothly.
 */
static bool fits_dot_for_dot(const ds_grey *grey, const ds_stock *stock)
{
    return ds_place_best_scale(stock, ds_page_to_pixels(ds_grey_ink(grey, FAINTEST_INK))) > 0.995;
}

bool ds_picture_page_take(const ds_page_source *source, const ds_grey *grey, double pitch_x,
                          double pitch_y, ds_page page, ds_error *err)
{
    bool bilevel = ds_grey_is_bilevel(grey);
    double across = pixels_a_dot(pitch_x, source->stock, bilevel);
    double down = pixels_a_dot(pitch_y, source->stock, bilevel);
    double width = fmax(1, round(grey->width * DS_GRAIN / across));
    double height = fmax(1, round(grey->height * DS_GRAIN / down));

    page.dot_for_dot =
        across == 1 && down == 1 && (bilevel || fits_dot_for_dot(grey, source->stock));
    page.step = DS_GRAIN;
    if (width * height > 8.0 * DS_BITMAP_MOST_BYTES)
        return ds_fail(err, "limit", "a page of %.0f x %.0f mm is too large; check its resolution",
                       grey->width * 254 / pitch_x, grey->height * 254 / pitch_y);

    bool ok = ds_screen(grey, (int)width, (int)height, !page.dot_for_dot, &page.fine, err) &&
              source->take(source->context, &page, err);
    ds_bitmap_free(&page.fine);
    return ok;
}

/* The least pitch at which so many pixels fit the stock, either way round. */
static double pitch_to_fit(const ds_stock *stock, double width, double height)
{
    double length = stock->length_dots ? stock->length_dots : DS_SHEET_MOST_ROWS;
    double upright = fmax(width / stock->width_dots, height / length);
    double turned = fmax(height / stock->width_dots, width / length);

    return stock->pitch * (stock->is_tape && width * 2 > height ? turned
                           : stock->length_dots                 ? fmin(upright, turned)
                                                                : upright);
}

/* The pitch at which the picture is a sheet of A4 or Letter, or 0 if it has another shape. */
static double office_pitch(const ds_grey *grey)
{
    double shorter = ds_min(grey->width, grey->height);
    double shape = ds_max(grey->width, grey->height) / shorter;

    if (fabs(shape - 297.0 / 210) < 0.003)
        return shorter * 254 / 210;
    return fabs(shape - 11 / 8.5) < 0.003 ? shorter * 10 / 8.5 : 0;
}

/* Carriers draw 4 inches and perhaps a margin, by 6 to 8, at 8 dots/mm or at 300 dpi. */
static double carriers_pitch(const ds_grey *grey, const ds_stock *stock)
{
    static const int pitches[] = {DS_PITCH_8_PER_MM, DS_PITCH_300_DPI};

    for (int i = 0; i < DS_COUNT(pitches) && ds_mm(stock->paper_dots, stock->pitch) > 70; i++) {
        double shorter = ds_mm(ds_min(grey->width, grey->height), pitches[i]);
        double longer = ds_mm(ds_max(grey->width, grey->height), pitches[i]);

        if (shorter >= 94 && shorter <= (i == 0 ? 125 : 110) && longer >= 140 && longer <= 210)
            return pitches[i];
    }
    return 0;
}

static double choose_pitch(const ds_grey *grey, const ds_stock *stock)
{
    if (grey->pitch >= DS_LEAST_MEANT_PITCH ||
        fabs(grey->pitch / pitch_to_fit(stock, grey->width, grey->height) - 1) < 0.02)
        return grey->pitch;

    /* A dot or two of a frame may be over. */
    ds_box ink = ds_grey_ink(grey, FAINTEST_INK);
    double least = pitch_to_fit(stock, ds_box_width(ink) - 2, ds_box_height(ink) - 2);
    ds_stock inner = *stock;

    inner.length_dots -= ds_place_tape_ends(stock);

    double fitted = pitch_to_fit(&inner, ds_box_width(ink) + 2, ds_box_height(ink) + 2);
    double carriers = carriers_pitch(grey, stock);

    if (carriers > 0)
        return least > carriers && least < 1.03 * carriers ? fitted : carriers;
    /* Other pictures that say nothing of their size may be drawn for 8 dots/mm or for the head. */
    if (least <= ds_min(DS_PITCH_8_PER_MM, stock->pitch))
        return ds_min(DS_PITCH_8_PER_MM, stock->pitch);
    if (least <= stock->pitch)
        return stock->pitch;
    if (office_pitch(grey) >= 1450)
        return office_pitch(grey);
    return fitted;
}

bool ds_picture_page_read(const ds_page_source *source, ds_error *err)
{
    ds_cleaning cleaning = {0};
    ds_grey grey;

    if (!ds_ranges_hold(source->wanted, 1))
        return true;
    if (!ds_picture_read(source->file, &grey, err))
        return false;

    bool ok = source->cleans ? ds_clean(&grey, false, &cleaning, err) : true;
    if (ok) {
        double pitch = choose_pitch(&grey, source->stock);
        ds_page page = {.number = 1, .copies = 1, .is_picture_file = true};

        ds_cleaning_tell(&cleaning, source->report);
        ok = ds_picture_page_take(source, &grey, pitch, pitch, page, err);
    }
    ds_grey_free(&grey);
    return ok;
}
