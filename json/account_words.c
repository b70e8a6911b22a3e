#include "json/account_words.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

#include "base/arith.h"
#include "options/kept.h"
#include "json/account_keys.h"

static const char *const advice[][2] = {
    {"paper-out", "The printer is out of paper. Load paper, and it goes on."},
    {"head-open", "The printer is open. Close it, and it goes on."},
    {"ribbon-out", "The printer is out of ribbon. Load a ribbon, and it goes on."},
    {"paused", "The printer is paused. Press its pause button, and it goes on."},
    {"jammed", "The printer is jammed. Clear it, and it goes on."},
    {"wrong-roll", "The printer refuses its roll. Seat or change it, and it goes on."},
    {"in-use", "Another computer is using the printer. This job goes on after it."},
    {"battery", "The printer's battery is low. Charge it, and it goes on."},
    {"hot", "The printer is too hot. It goes on when it has cooled."},
    {"other", "The printer reports a fault. Look at its lights; it goes on when that is cleared."},
    {"no-answer", "The printer does not answer. See whether it is on, or has a label to be taken."},
    {"unreachable", "The printer cannot be reached. Switch it on and connect it, and it goes on."},
    {"queue-paused", "Printing is paused. Resume it, and the job goes on."}};

static const char *plural(long long count)
{
    return count == 1 ? "" : "s";
}

static void add_count(GString *words, const json_t *a)
{
    bool confirms = json_is_integer(json_object_get(a, "printed"));
    long long count = account_number(a, confirms ? "printed" : "sent");
    long long labels = account_number(a, "labels");

    if (account_number(a, "sent") == 0 && account_is(a, "state", "done") &&
        account_is(a, "kind", "escpos")) {
        g_string_append(words, "The job had no receipt, and at most opened the cash drawer. ");
        return;
    }
    if (account_number(a, "sent") == 0 && account_is(a, "state", "done") &&
        json_object_get(json_object_get(a, "again"), DS_KEPT_DIGEST)) {
        g_string_append(words, "The job had no label, and only stored or deleted formats or "
                               "graphics. ");
        return;
    }
    if (account_number(a, "sent") == 0) {
        g_string_append(words, account_is(a, "state", "done") ? "There was no label to print. "
                               : account_is(a, "state", "cancelled|failed")
                                   ? "Nothing was printed. "
                                   : "Nothing has been printed yet. ");
        return;
    }
    g_string_append_printf(words, "%lld ", count);
    if (labels > count)
        g_string_append_printf(words, "of %lld ", labels);
    g_string_append_printf(words, "label%s %s. ", plural(MAX(labels, count)),
                           !confirms ? "sent, not confirmed"
                           : account_number(a, "holds") > 0 ||
                                   json_is_array(json_object_get(a, "unsure"))
                               ? "surely came out"
                               : "came out");
    if (account_number(a, "holds") > 0)
        g_string_append_printf(words, "The printer holds up to %lld more. ",
                               account_number(a, "holds"));
}

static void add_doubts(GString *words, const json_t *a)
{
    enum { MOST_NAMED = 6 };
    const json_t *doubts = json_object_get(a, "doubts");
    const json_t *span = json_object_get(a, "unsure");
    bool is_one = json_equal(json_array_get(span, 0), json_array_get(span, 1));
    size_t count = json_array_size(doubts);

    if (count == 0 || !json_is_integer(json_object_get(a, "printed")))
        return;
    g_string_append(words, is_one ? "Label " : "Labels ");
    for (size_t i = 0; i < count && i < MOST_NAMED; i++) {
        long long first = json_integer_value(json_array_get(json_array_get(doubts, i), 0));
        long long last = json_integer_value(json_array_get(json_array_get(doubts, i), 1));

        g_string_append_printf(words, "%s%lld",
                               i == 0           ? ""
                               : i + 1 == count ? " and "
                                                : ", ",
                               first);
        if (last > first)
            g_string_append_printf(words, " to %lld", last);
    }
    g_string_append_printf(words, "%s may or may not have come out, so look for %s. ",
                           count > MOST_NAMED ? " and more" : "", is_one ? "it" : "them");
}

static bool ended_in_a_fault(const json_t *a)
{
    const json_t *faults = json_object_get(a, "faults");

    for (size_t i = 0; i < json_array_size(faults); i++)
        if (json_is_null(json_object_get(json_array_get(faults, i), "ended")))
            return true;
    return false;
}

static void add_advice(GString *words, const json_t *a)
{
    bool has_stopped = account_is(a, "state", "cancelled|failed");

    for (int i = 0; i < DS_COUNT(advice); i++)
        if (account_is(a, "fault", advice[i][0]))
            g_string_append_printf(words, "%s ", advice[i][1]);
    if (account_is(a, "state", "cancelled|done") && json_is_array(json_object_get(a, "unsure")) &&
        ended_in_a_fault(a))
        g_string_append(words,
                        "The printer may still hold some, so clear its fault before you look. ");
    if (json_is_true(json_object_get(a, "retries")))
        g_string_append_printf(
            words, "The job will go on by itself from label %lld, so do not print the rest. ",
            account_number(a, "sent") + 1);
    else if (has_stopped && account_number(a, "sent") > 0 && account_number(a, "next") > 0)
        g_string_append_printf(words, "From label %lld on, none was printed. ",
                               account_number(a, "next"));
    if (account_is(a, "state", "held"))
        g_string_append(words, "The job is on hold. ");
    if (account_is(a, "state", "waiting") && !json_is_string(json_object_get(a, "fault")))
        g_string_append(words, "The job is waiting for its turn. ");
}

char *account_in_words(const json_t *a)
{
    GString *words = g_string_new("");

    if (account_is(a, "state", "unknown"))
        return g_string_free(g_string_append(words, "Nothing is known of this job."), FALSE);
    if (account_is(a, "code", "printer-lost"))
        g_string_append(words, "The connection to the printer was lost. ");
    else if (account_is(a, "state", "failed") && !json_is_integer(json_object_get(a, "created")))
        g_string_append(words, "The printing system has lost this job. ");
    add_count(words, a);
    add_doubts(words, a);
    add_advice(words, a);
    return g_strchomp(g_string_free(words, FALSE));
}
