#include "printer/stock.h"

#include <stdlib.h>

#include "base/text.h"

/* On a receipt printer, a page this long or longer is taken to mean the roll. */
enum { RECEIPT_PAGE_UM = 200000 };

/* A receipt printer narrows its printing area for narrow paper, and drops the dots beyond it. */
static int reach(const ds_model *model, ds_media media)
{
    enum { NARROW_UM = 60000, USUAL_REACH_UM = 48000 };

    if (!(model->traits & DS_RECEIPTS) || media.width_um > NARROW_UM)
        return model->head_dots;
    if (model->dots_at_58mm)
        return model->dots_at_58mm;
    return ds_min(model->head_dots, ds_dots_nearest(USUAL_REACH_UM, model->pitch));
}

static bool is_among(const ds_roll *roll, const ds_roll *rolls)
{
    while (rolls->names && rolls != roll)
        rolls++;
    return rolls->names;
}

/* Another maker's name stands only for its size and shape. */
static const ds_roll *choose_roll(const ds_roll *rolls, ds_media media, const ds_roll *usual)
{
    if (!rolls)
        return NULL;
    if (is_among(media.roll, rolls))
        return media.roll;
    if (is_among(usual, rolls) && !usual->length_um && ds_roll_has_size(usual, media.width_um, 0))
        return usual;
    /* A box may give the sides in either order. */
    if (is_among(usual, rolls) && !media.roll &&
        ds_roll_has_size(usual, media.length_um, media.width_um))
        return usual;

    const ds_roll *die_cut = ds_roll_sized(rolls, media.width_um, media.length_um);
    return die_cut ? die_cut : ds_roll_sized(rolls, media.width_um, 0);
}

/* A piece of tape or a narrow label is as often given with its length first. */
static bool has_length_first(const ds_model *model, ds_media media)
{
    if (model->traits & DS_TAPE)
        return !ds_roll_sized(model->rolls, media.width_um, 0) &&
               ds_roll_sized(model->rolls, media.length_um, 0);
    return model->traits & DS_READ_ALONG && media.length_um > 0 &&
           media.length_um < media.width_um &&
           media.length_um <= model->widest_paper_mm * 1000 + 500;
}

static ds_media settle(const ds_model *model, ds_media media, const ds_roll *usual)
{
    if (has_length_first(model, media))
        media = (ds_media){media.length_um, media.width_um};

    const ds_roll *roll = choose_roll(ds_model_rolls(model), media, usual);

    if (roll && (roll->length_um || (!media.roll && abs(media.length_um - DS_ROLL_PAGE_UM) < 500)))
        return ds_roll_media(roll);
    if (model->traits & DS_RECEIPTS && media.length_um >= RECEIPT_PAGE_UM)
        media.length_um = 0;
    return (ds_media){roll ? roll->width_um : media.width_um, media.length_um, roll};
}

static bool is_round(const ds_roll *roll)
{
    return roll && roll->traits & DS_ROLL_ROUND;
}

static void keep_to_roll(const ds_roll *roll, ds_stock *stock)
{
    stock->width_dots = roll->width_dots;
    stock->top_rows = roll->top_dots;
    stock->paper_rows = stock->length_dots;
    stock->is_tape = roll->traits & DS_ROLL_TAPE;
    stock->turns = stock->is_tape ? 1 : roll->traits & DS_ROLL_LENGTHWISE ? 3 : 0;
    if (stock->length_dots)
        stock->length_dots = roll->length_um ? roll->length_dots
                                             : ds_max(1, stock->length_dots - 2 * roll->top_dots);
}

static bool check_room(const ds_model *model, const ds_stock *stock, ds_error *err)
{
    enum { LEAST_UM = 4000 };
    int least = ds_dots_floor(LEAST_UM, stock->pitch);

    if ((stock->width_dots < least && !stock->is_tape) ||
        (stock->length_dots && stock->length_dots < least))
        return ds_fail_option(
            err, "media-size", "media",
            "%s can reach less than %d mm of such a label; set media= to the size "
            "that is loaded",
            model->name, LEAST_UM / 1000);
    return true;
}

/* Adds to a refusal. Boxes give the longer side first as often as not. */
static bool suggest_roll(const ds_model *model, ds_media media, ds_error *err)
{
    const ds_roll *roll = ds_roll_like(ds_model_rolls(model), media, model->widest_paper_mm * 1000);

    if (!roll)
        return false;

    ds_choice_name name = ds_roll_name(ds_roll_media(roll));
    ds_error_extend_hint(err, NULL, ". The nearest roll is media=%s", name.text);
    ds_error_suggest(err, name.text);
    return false;
}

static bool check_width(const ds_model *model, ds_media media, ds_error *err)
{
    /* Sizes that have been through whole points come back a little off. */
    if (media.width_um <= model->widest_paper_mm * 1000 + 500)
        return true;
    return ds_fail_option(
        err, "media-size", "media",
        "the media is %.1f mm wide, but %s takes at most %d mm; set media= to the "
        "size that is loaded, with the width across the head first",
        media.width_um / 1000.0, model->name, model->widest_paper_mm);
}

static bool check_tape(const ds_model *model, ds_media media, ds_error *err)
{
    int widest_um = model->widest_paper_mm * 1000;
    char widths[80] = "";

    if (!(model->traits & DS_TAPE) || (media.roll && media.width_um <= widest_um))
        return true;
    for (const ds_roll *tape = model->rolls; tape->names && tape->width_um <= widest_um; tape++)
        ds_text_append(widths, sizeof widths, "%s%g", *widths ? ", " : "", tape->width_um / 1000.0);
    return ds_fail_option(err, "media-size", "media",
                          "%s takes tapes of %s mm, and none of %g mm; set media= to the width on "
                          "the cassette, as in 12mm, or to a piece of that, as in 12x50mm",
                          model->name, widths, media.width_um / 1000.0);
}

bool ds_stock_make(const ds_model *model, ds_media media, const ds_roll *usual, ds_pitch pitch,
                   ds_stock *stock, ds_error *err)
{
    bool receipts = model->traits & DS_RECEIPTS;

    if (media.width_um == 0 && !ds_roll_parse_media(model->media, &media, err))
        return false;
    if (pitch == 0)
        pitch = model->pitch;

    const ds_roll *named = media.roll;
    media = settle(model, media, usual);

    int paper_dots = ds_dots_nearest(media.width_um, pitch);
    *stock = (ds_stock){.pitch = pitch,
                        .width_dots = ds_min(paper_dots, reach(model, media)),
                        .paper_dots = paper_dots,
                        .length_dots = ds_dots_nearest(media.length_um, pitch),
                        .continuous = receipts || media.length_um == 0,
                        .media = media,
                        .most_rows = model->most_rows,
                        .turns = model->traits & DS_READ_ALONG ? 1 : 0,
                        .is_round = is_round(named) || is_round(media.roll),
                        .is_tape = model->traits & DS_READ_ALONG};
    if (media.roll)
        keep_to_roll(media.roll, stock);

    if (!check_tape(model, media, err) || !check_width(model, media, err))
        return suggest_roll(model, media, err);

    int most_rows = model->most_rows ? model->most_rows : DS_SHEET_MOST_ROWS;
    if (stock->length_dots > most_rows)
        return ds_fail_option(
            err, "media-size", "media",
            "the media is %.0f mm long, but the limit on this printer is %.0f mm; set "
            "media= to the size that is loaded",
            media.length_um / 1000.0, ds_mm(most_rows, pitch));
    if (model->language->fit_stock && !model->language->fit_stock(model, stock, err))
        return media.roll ? false : suggest_roll(model, media, err);
    return check_room(model, stock, err);
}
