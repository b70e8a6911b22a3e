#include "base/ranges.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"

static int scan_page(const char **text, int otherwise)
{
    char *end = NULL;

    *text += strspn(*text, " ");
    if (!ds_is_digit(**text))
        return otherwise;

    long page = strtol(*text, &end, 10);
    *text = end + strspn(end, " ");
    return page > INT_MAX ? INT_MAX : (int)page;
}

bool ds_ranges_parse(const char *text, ds_ranges *pages, ds_error *err)
{
    const char *at = text;

    for (pages->count = 0; pages->count < DS_MOST_RANGES; at++) {
        int first = scan_page(&at, *at == '-');
        int last = first;

        if (*at == '-') {
            at++;
            last = scan_page(&at, INT_MAX);
        }
        if (first < 1 || last < first || (*at && *at != ','))
            break;
        pages->ranges[pages->count].first = first;
        pages->ranges[pages->count++].last = last;
        if (!*at)
            return true;
    }
    return ds_fail(err, "bad-value",
                   "%s is not a list of up to %d numbers or ranges; write it as 1-4,7,20-",
                   DS_QUOTED(text), DS_MOST_RANGES);
}

bool ds_ranges_hold(const ds_ranges *pages, int page)
{
    if (pages->parity && page % 2 != pages->parity % 2)
        return false;
    for (int i = 0; i < pages->count; i++)
        if (page >= pages->ranges[i].first && page <= pages->ranges[i].last)
            return true;
    return pages->count == 0;
}

int64_t ds_ranges_most(const ds_ranges *pages, int64_t total)
{
    int64_t chosen = pages->count ? 0 : total;

    for (int i = 0; i < pages->count; i++)
        chosen += ds_max(0, (int)(total < pages->ranges[i].last ? total : pages->ranges[i].last) -
                                pages->ranges[i].first + 1);
    return chosen < total ? chosen : total;
}

int64_t ds_ranges_count(const ds_ranges *pages, int64_t first, int64_t last)
{
    int64_t count = 0;

    if (pages->count == 0 && !pages->parity)
        return last - first + 1;
    for (int64_t page = first; page <= last && page <= INT_MAX; page++)
        count += ds_ranges_hold(pages, (int)page);
    return count;
}

int ds_ranges_next(const ds_ranges *pages, int from)
{
    int next = pages->count ? INT_MAX : from;

    for (int i = 0; i < pages->count; i++)
        if (pages->ranges[i].last >= from)
            next = ds_min(next, ds_max(from, pages->ranges[i].first));
    return next;
}

int ds_ranges_last(const ds_ranges *pages)
{
    int last = pages->count ? 0 : INT_MAX;

    for (int i = 0; i < pages->count; i++)
        last = ds_max(last, pages->ranges[i].last);
    return last;
}

/* Ranges may overlap and come in any order. This is the end of the run that has the page. */
static int end_of_run(const ds_ranges *pages, int page)
{
    for (int next = page; next < INT_MAX && ds_ranges_next(pages, next) == next; next = page + 1) {
        page = pages->count ? next : INT_MAX;
        for (int i = 0; i < pages->count; i++)
            if (pages->ranges[i].first <= next)
                page = ds_max(page, pages->ranges[i].last);
        if (page == INT_MAX)
            break;
    }
    return page;
}

int ds_ranges_nth(const ds_ranges *pages, int64_t n)
{
    int step = pages->parity ? 2 : 1;

    for (int first = ds_ranges_next(pages, 1); first < INT_MAX && n > 0;) {
        int last = end_of_run(pages, first);

        first += pages->parity && first % 2 != pages->parity % 2;

        int64_t count = first > last ? 0 : (last - first) / step + 1;
        if (n <= count)
            return first + (int)(n - 1) * step;
        n -= count;
        first = last < INT_MAX ? ds_ranges_next(pages, last + 1) : INT_MAX;
    }
    return 0;
}

bool ds_ranges_within(const char *inner, const char *outer, ds_buffer *text, ds_error *err)
{
    ds_ranges chosen = {0};
    ds_ranges part = {0};
    size_t start = text->size;

    if (!ds_ranges_parse(inner, &chosen, err) || (outer && !ds_ranges_parse(outer, &part, err)))
        return false;
    for (int n = ds_ranges_next(&chosen, 1), first;
         n < INT_MAX && (first = ds_ranges_nth(&part, n)) > 0;) {
        int more = ds_min(end_of_run(&chosen, n) - n, end_of_run(&part, first) - first);
        bool is_open = first + more == INT_MAX || n + more == INT_MAX;

        ds_buffer_format(text, "%s%d", text->size > start ? "," : "", first);
        if (is_open)
            ds_buffer_add_byte(text, '-');
        else if (more > 0)
            ds_buffer_format(text, "-%d", first + more);
        n = is_open ? INT_MAX : ds_ranges_next(&chosen, n + more + 1);
    }
    if (text->size == start)
        return ds_fail_option(err, "empty-range", "labels",
                              "the job has none of the labels %s; give smaller numbers",
                              DS_QUOTED(inner));
    return ds_buffer_check(text, err);
}
