#include "page/document.h"

#include <limits.h>

#include "base/text.h"
#include "page/ghostscript.h"
#include "page/pixel_grid.h"

enum { END_BYTES = 4096 };

/* Ghostscript keeps some 10 KB of every PDF page, so a long document gets a new one in turn. */
enum { PAGES_A_RUN = 200 };

static bool is_postscript(const uint8_t *bytes, size_t size)
{
    /* Windows drivers put a Ctrl-D or PJL first. */
    return (size >= 2 && memcmp(bytes, "%!", 2) == 0) ||
           (size >= 3 && memcmp(bytes, "\x04%!", 3) == 0) ||
           (size >= 9 && memcmp(bytes, "\x1B%-12345X", 9) == 0 && memmem(bytes, size, "%!PS", 4));
}

bool ds_document_opens(const uint8_t *bytes, size_t size)
{
    /* Web services let a blank line or a byte order mark slip in before the header. */
    size_t at = 0;

    while (at < size && (ds_is_space(bytes[at]) || bytes[at] >= 0x80))
        at++;
    return is_postscript(bytes, size) || (size - at >= 5 && memcmp(bytes + at, "%PDF-", 5) == 0);
}

/* Ghostscript would print what it can find in a truncated file. */
static bool check_ends(FILE *file, bool *is_pdf, ds_error *err)
{
    uint8_t bytes[END_BYTES];
    size_t size = fread(bytes, 1, sizeof bytes, file);
    bool promises_end = memmem(bytes, size, "%%Pages: (atend)", 16);

    *is_pdf = !is_postscript(bytes, size);
    if (fseek(file, -END_BYTES, SEEK_END) == 0)
        size = fread(bytes, 1, sizeof bytes, file);
    rewind(file);
    if ((*is_pdf || promises_end) && !memmem(bytes, size, "%%EOF", 5) &&
        !memmem(bytes, size, "%%Trailer", 9))
        return ds_fail(err, "the document is cut short; download or save it again");
    return true;
}

static bool explain(const char *messages, int page, ds_error *err)
{
    const char *error = strstr(messages, "Error: /");

    if (strstr(messages, "password"))
        return ds_fail(err, "the PDF is encrypted; save a copy without its password");
    if (strstr(messages, "/configurationerror"))
        return ds_fail(err, "page %d is too large, or has a size that cannot be; save it smaller",
                       page);
    error = error ? error + strlen("Error: /") : "unreadable data";
    return ds_fail(err,
                   "the document is damaged at page %d (%.*s); make it again, or save a copy from "
                   "a PDF viewer",
                   page, (int)strcspn(error, "\n"), error);
}

/* Ghostscript runs ahead, so what it says of later pages is not held against this one. */
static bool page_is_damaged(const char *messages, int page)
{
    char next[32];

    snprintf(next, sizeof next, "\nPage %d\n", page + 1);

    const char *end = strstr(messages, next);
    size_t size = end ? (size_t)(end - messages) : strlen(messages);
    return memmem(messages, size, "zlib error", 10) ||
           memmem(messages, size, "may be incorrect", 16);
}

static void forget_up_to(ds_buffer *messages, int page)
{
    char heading[32];

    snprintf(heading, sizeof heading, "\nPage %d\n", page);

    const char *start = strstr(ds_buffer_text(messages), heading);
    if (start) {
        size_t size = strlen(start);

        memmove(messages->bytes, start, size);
        ds_buffer_truncate(messages, size);
    }
}

static bool read_pages(ds_ghostscript *gs, ds_page *page, ds_buffer *messages, ds_error *err)
{
    const ds_page_source *source = gs->source;
    bool got = false;

    for (; page->number <= ds_ranges_last(source->wanted); page->number++) {
        if (!ds_ghostscript_read(gs, &page->fine, &got, err))
            return false;
        ds_ghostscript_messages(gs, messages);

        const char *text = ds_buffer_text(messages);
        if (ds_page_source_cancelled(source))
            break;
        if (gs->timed_out)
            return ds_fail(err, "page %d takes over %d seconds to draw; save it as a simpler file",
                           page->number, DS_SECONDS_A_PAGE);
        if (gs->failed || page_is_damaged(text, page->number))
            return explain(text, page->number, err);
        if (!got)
            break;
        forget_up_to(messages, page->number + 1);
        if (!ds_ranges_hold(source->wanted, page->number))
            continue;
        ds_pixel_grid_detect(page, source->stock->pitch);
        if (!source->take(source->context, page, err))
            return false;
    }
    return true;
}

static bool read_run(const ds_page_source *source, ds_page *page, int last, ds_error *err)
{
    ds_ghostscript gs;
    ds_buffer messages = {0};
    bool ok = ds_ghostscript_start(&gs, source, page->number, last, err) &&
              read_pages(&gs, page, &messages, err);

    ds_ghostscript_stop(&gs);
    ds_buffer_free(&messages);
    return ok;
}

bool ds_document_read(const ds_page_source *source, ds_error *err)
{
    bool is_pdf = false;
    bool ok = check_ends(source->file, &is_pdf, err);
    ds_page page = {.number = is_pdf ? ds_ranges_first(source->wanted) : 1, .copies = 1};

    for (bool more = ok; more;) {
        int last = is_pdf ? ds_min(page.number, INT_MAX - PAGES_A_RUN) + PAGES_A_RUN - 1 : 0;

        ok = read_run(source, &page, last, err);
        more = ok && page.number == last + 1 && is_pdf && last < ds_ranges_last(source->wanted) &&
               !ds_page_source_cancelled(source) && last < INT_MAX - 1;
    }
    ds_bitmap_free(&page.fine);
    return ok;
}
