#include "layout/making.h"

#include <glib.h>

#include "base/message_parts.h"
#include "layout/bind.h"
#include "layout/canvas.h"
#include "layout/frame.h"
#include "layout/kinds.h"
#include "layout/origin.h"
#include "layout/wrap.h"

static bool settle(ds_making *m, ds_error *err)
{
    int width = ds_within_margins(m->paper.width, m->paper.margin_x);
    int height = ds_within_margins(m->paper.height, m->paper.margin_y);

    if (!ds_item_settle(&m->label, &m->root, width, height, width >= DS_UNBOUNDED, err))
        return false;
    if (height < DS_UNBOUNDED)
        m->root.box.bottom = height;
    return true;
}

/* Quiet zones are white, so where a symbol needs the margins too, it may have them. */
static bool settle_or_yield(ds_making *m, ds_error *err)
{
    ds_error again;

    if (settle(m, err))
        return true;

    ds_item *culprit = m->label.culprit;
    if (ds_size_is_set(m->element.margin) || m->paper.margin_x == 0)
        return false;

    int least = ds_item_widths(&m->label, &m->root, m->paper.width,
                               ds_within_margins(m->paper.height, m->paper.margin_y))
                    .at[DS_LEAST];
    m->paper.margin_x = ds_clamp((m->paper.width - least) / 2, 0, m->paper.margin_x);
    m->root.at_x = m->paper.margin_x;
    if (settle(m, &again))
        return true;
    m->label.culprit = culprit;
    return false;
}

/* For content that is too wide for the label, but not too wide for its length. */
static void suggest_turn(ds_making *m, ds_error *err)
{
    int least = ds_item_widths(&m->label, &m->root, m->paper.width, m->paper.width).at[DS_LEAST];

    if (err->fault == DS_FAULT_INPUT && m->root.turns % 4 == 0 && least > m->paper.width &&
        least <= m->paper.height) {
        ds_error_extend_hint(err, "landscape", ", or turn it");
        ds_error_suggest(err, "on");
    }
}

static const ds_item *find_whole_text(const ds_item *item)
{
    const ds_item *found = NULL;

    for (; item && !found; item = item->next)
        found = item->kind == &ds_text_item && ds_element_is_whole(item->element)
                    ? item
                    : find_whole_text(item->first);
    return found;
}

/* The dots of height that a symbol lacks, if that is what failed; or else 0. */
static int height_lacking(const ds_error *err, int pitch)
{
    enum { SIDE = 2, NEEDS = 3, HAS = 5 }; /* among the message's values */
    ds_message_part part;

    if (strcmp(err->code, "barcode-too-large") != 0 || err->parts.value_count <= HAS ||
        strcmp(ds_message_value(err, SIDE, part), "height") != 0)
        return 0;

    double mm = g_ascii_strtod(ds_message_value(err, NEEDS, part), NULL);
    mm -= g_ascii_strtod(ds_message_value(err, HAS, part), NULL);
    return ds_round(mm / ds_mm(1, pitch));
}

/* No longer label would help. */
static bool explain_narrow_tape(ds_making *m, ds_error *err)
{
    int room = ds_within_margins(m->paper.height, m->paper.margin_y);
    int least = ds_item_heights(&m->label, &m->root, DS_UNBOUNDED, room).at[DS_LEAST];
    ds_place place = err->place;

    /* A symbol that is as high as the tape claims less than it needs. Whichever row it is in, the
     * tape is at fault. */
    int lacking = m->stock->length_dots ? 0 : height_lacking(err, m->label.pitch);
    if (lacking > 0) {
        least = ds_max(least, room + lacking);
        place.field[0] = '\0';
    }
    if (least <= room || err->fault != DS_FAULT_INPUT)
        return false;
    ds_error_set(
        err, DS_FAULT_INPUT, "narrow-tape", NULL,
        "this needs a height of %.1f mm, with its smallest type and symbols and their quiet zones, "
        "but %g mm tape has room for %.1f mm; load a wider tape, or put less on it",
        ds_mm(least, m->label.pitch) + 0.049, m->stock->media.width_um / 1000.0,
        ds_mm(room, m->label.pitch));
    err->place = place;
    return true;
}

static void explain_failure(ds_making *m, ds_error *err)
{
    if (m->label.is_tape && explain_narrow_tape(m, err))
        return;
    if (strcmp(err->code, "no-room") == 0 && find_whole_text(m->root.first))
        ds_error_extend_hint(err, NULL, " (its text that must print whole is never cut)");
    if (m->label.is_tape && strcmp(err->code, "barcode-too-large") == 0)
        ds_error_extend_hint(err, NULL, ", or a wider tape");
    suggest_turn(m, err);
}

/* For a label that has settled. Rows of shares claim its whole width, and need less. */
static bool take_back_margin(ds_making *m, int most, ds_error *err)
{
    int least = m->paper.margin_x;

    while (least < most) {
        m->root.at_x = m->paper.margin_x = (least + most + 1) / 2;
        if (settle(m, err))
            least = m->paper.margin_x;
        else
            most = m->paper.margin_x - 1;
    }
    m->root.at_x = m->paper.margin_x = least;
    return settle(m, err);
}

/* Rows wrap only as a last resort. If that does not help, the error is that of the label as it was
 * written. */
static bool settle_or_wrap(ds_making *m, ds_error *err)
{
    int margin = m->paper.margin_x;
    ds_error again;

    if (settle_or_yield(m, err))
        return true;

    ds_item *culprit = m->label.culprit;
    explain_failure(m, err);
    while (ds_wrap_cramped_row(&m->root)) {
        m->root.at_x = m->paper.margin_x = margin;
        if (settle_or_yield(m, &again))
            return take_back_margin(m, margin, err);
    }
    m->label.culprit = culprit;
    m->root.at_x = m->paper.margin_x = margin;
    return false;
}

static bool make_qr_codes(ds_label *label, ds_item *item)
{
    bool made = item->kind == &ds_symbol_item && ds_symbol_item_become_qr(label, item);

    for (ds_item *child = item->first; child; child = child->next)
        made |= make_qr_codes(label, child);
    return made;
}

/* After a failure, changes what can be changed in the item; false if there is nothing. */
static bool relent(ds_making *m, ds_item *item, ds_error *err)
{
    ds_item *culprit = m->label.culprit;

    if (!make_qr_codes(&m->label, item)) {
        if (!m->label.layout->inspector || !culprit || culprit == &m->root || culprit->has_failed)
            return false;

        const ds_item *written = culprit->is_line && culprit->first ? culprit->first : culprit;
        if (!ds_label_bear(&m->label, written->element, err))
            return false;
        ds_item_give_up(culprit);
    }
    item->widths_for = item->heights_for = -1;
    ds_items_forget_measures(item->first);
    m->label.culprit = NULL;
    return true;
}

static bool settle_placed(ds_making *m, ds_item *item, ds_error *err)
{
    ds_error again;

    if (ds_canvas_settle(&m->label, item, m->whole, err))
        return true;

    ds_item *culprit = m->label.culprit;
    while (ds_wrap_cramped_row(&(ds_item){.first = item}))
        if (ds_canvas_settle(&m->label, item, m->whole, &again))
            return true;
    m->label.culprit = culprit;
    return false;
}

bool ds_making_settle(ds_making *m, ds_error *err)
{
    m->root.widths_for = m->root.heights_for = -1;
    while (!settle_or_wrap(m, err))
        if (!relent(m, &m->root, err))
            return false;
    for (ds_item *item = m->placed; item; item = item->next)
        while (!settle_placed(m, item, err))
            if (!relent(m, item, err))
                return false;
    return true;
}
