#include "delivery/window.h"

static void tell(const ds_window *w, int64_t limit)
{
    if (w->device->advance)
        w->device->advance(w->device->context, &w->progress, limit);
}

int64_t ds_window_size(const ds_window *w)
{
    const ds_progress *p = &w->progress;

    return p->sent - (p->confirms || p->settled > w->read ? p->settled : w->read);
}

void ds_window_add(ds_window *w, int copies, int across, bool is_limited)
{
    int64_t limit = w->progress.sent - ds_window_size(w) + DS_WINDOW;

    w->progress.sent += (int64_t)copies * across;
    w->across[w->orders % DS_KEPT_ORDERS] = across;
    w->ends[w->orders++ % DS_KEPT_ORDERS] = w->progress.sent;
    w->may_be_at_rest = false;
    tell(w, !is_limited ? 0 : limit > w->progress.sent ? limit : w->progress.sent);
}

void ds_window_mark(ds_window *w)
{
    w->sent_when_asked = w->progress.sent;
    w->orders_when_asked = w->orders;
}

void ds_window_settle(ds_window *w, int64_t last, bool are_sure)
{
    ds_progress *p = &w->progress;
    int64_t first = p->settled + 1;

    if (last < first)
        return;
    p->settled = last;
    p->printed += are_sure ? last - first + 1 : 0;
    if (w->device->settle)
        w->device->settle(w->device->context, first, last, are_sure);
    tell(w, p->sent);
}

void ds_window_expect_proof(ds_window *w, bool confirms)
{
    if (w->progress.confirms == confirms)
        return;
    w->progress.confirms = confirms;
    tell(w, w->progress.sent);
}

void ds_window_take_back(ds_window *w)
{
    ds_progress *p = &w->progress;

    while (w->orders > 0 && w->ends[(w->orders - 1) % DS_KEPT_ORDERS] > p->settled)
        w->orders--;
    p->sent = p->settled;
    w->read = p->sent;
    ds_window_mark(w);
    tell(w, p->sent);
}

/* The formats that it holds are the latest, and the batch in hand is the one before them. */
static int64_t last_printed_by_counts(const ds_window *w, const ds_status *status)
{
    int64_t taken = w->orders_when_asked - status->formats_held;

    if (taken <= 0 || taken <= w->orders - DS_KEPT_ORDERS)
        return 0;

    int64_t in_hand = (taken - 1) % DS_KEPT_ORDERS;
    return w->ends[in_hand] - (int64_t)status->labels_left * w->across[in_hand];
}

static int64_t end_of_next_order(const ds_window *w)
{
    int64_t end = w->progress.sent;

    for (int64_t i = w->orders - 1; i >= 0 && i >= w->orders - DS_KEPT_ORDERS; i--)
        if (w->ends[i % DS_KEPT_ORDERS] > w->progress.settled)
            end = w->ends[i % DS_KEPT_ORDERS];
    return end;
}

static void learn_from_answer(ds_window *w, const ds_status *status, ds_proof proof)
{
    w->read = w->sent_when_asked;
    if (proof == DS_BY_REST || proof == DS_BY_ITS_ANSWER || status->has_counts)
        ds_window_expect_proof(w, true);
    if (status->has_counts)
        ds_window_settle(w, last_printed_by_counts(w, status), true);
    if (status->faults || status->is_busy) {
        w->may_be_at_rest = status->is_busy;
        return;
    }
    /* A question that is answered at once may overtake the label before it. */
    if (proof == DS_BY_ITS_ANSWER || (proof == DS_BY_REST && w->may_be_at_rest))
        ds_window_settle(w, w->sent_when_asked, true);
    w->may_be_at_rest = w->sent_when_asked == w->progress.sent;
}

void ds_window_learn(ds_window *w, ds_talk *talk)
{
    if (talk->has_forgotten && w->progress.confirms)
        ds_window_settle(w, w->progress.sent, false);
    talk->has_forgotten = false;
    for (; talk->receipts > 0; talk->receipts--)
        if (w->progress.confirms)
            ds_window_settle(w, end_of_next_order(w), true);
    if (talk->has_news && talk->answers)
        learn_from_answer(w, &talk->status, talk->language->proof);
    talk->has_news = false;
}
