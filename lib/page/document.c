#include "page/document.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "image/screen.h"
#include "page/ghostscript.h"
#include "page/pixel_grid.h"

/* A web service may let a page of HTML or a run of zeros follow the end. */
enum { START_BYTES = 4096, END_BYTES = 1 << 16 };

/* Ghostscript keeps some 10 KB of every PDF page, so a long document gets a new one in turn. */
enum { PAGES_A_RUN = 200 };

/* Starting it afresh takes about as long as drawing this many pages that are not wanted. */
enum { LONGEST_GAP_PAGES = 10 };

/* A PostScript file is a program, which may never end. One that describes each page in turn stays
 * well within the limit. Its pages are counted at a pitch that leaves nothing to draw. */
enum { FREE_PAGES = 10000, BYTES_A_PAGE = 50, COUNTING_PITCH = 100 };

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

bool ds_document_is_pdf(FILE *file)
{
    uint8_t bytes[START_BYTES];
    ssize_t size = pread(fileno(file), bytes, sizeof bytes, 0);

    return size > 0 && ds_document_opens(bytes, (size_t)size) &&
           !is_postscript(bytes, (size_t)size);
}

/* An end that a later revision's objects follow is not the file's, nor is a prologue's string. */
static bool holds_the_end(const uint8_t *bytes, size_t size)
{
    const uint8_t *end = NULL;

    for (const uint8_t *at = bytes; (at = memmem(at, size - (size_t)(at - bytes), "%%EOF", 5));
         at++)
        end = at > bytes && at[-1] == '(' ? end : at;
    return end ? !memmem(end, size - (size_t)(end - bytes), " 0 obj", 6)
               : memmem(bytes, size, "%%Trailer", 9) != NULL;
}

static bool fail_cut_short(ds_error *err)
{
    return ds_fail(err, "damaged-file", "the document is cut short; download or save it again");
}

/* Ghostscript would print what it can find in a truncated file. PostScript need not mark its end,
 * but if it does not, it owes the pages that its header promises. */
static bool check_ends(FILE *file, bool *is_pdf, long *pages_owed, ds_error *err)
{
    uint8_t bytes[END_BYTES];
    size_t size = fread(bytes, 1, START_BYTES, file);
    const char *pages = memmem(bytes, size, "%%Pages:", 8);
    bool promises_end = memmem(bytes, size, "%%Pages: (atend)", 16);

    bytes[size] = 0;
    *pages_owed = pages ? strtol(pages + 8, NULL, 10) : 0;
    *is_pdf = !is_postscript(bytes, size);
    if (fseek(file, -END_BYTES, SEEK_END) != 0)
        rewind(file);
    size = fread(bytes, 1, sizeof bytes, file);
    rewind(file);
    if (holds_the_end(bytes, size))
        *pages_owed = 0;
    else if (*is_pdf || promises_end)
        return fail_cut_short(err);
    return true;
}

/* A program that catches an error itself reports it as a printer does, and may draw it as a page.
 */
static const char *reported_error(const char *messages)
{
    static const char *const openings[] = {"%%[ Error", "%%[Error", "%%[ PrinterError"};

    for (int i = 0; i < DS_COUNT(openings); i++)
        if (strstr(messages, openings[i]))
            return strstr(strstr(messages, openings[i]), "Error");
    return NULL;
}

static bool explain(const char *messages, ds_error *err)
{
    const char *error = strstr(messages, "Error: /");

    if (strstr(messages, "/configurationerror"))
        return ds_fail(err, "limit",
                       "the page is too large, or has a size that cannot be; save it smaller");
    if (strstr(messages, "VMerror"))
        return ds_fail(err, "limit",
                       "drawing the page takes more memory than there is, or than the limit of %d "
                       "MB; save it as a simpler file, or with smaller pictures",
                       DS_GHOSTSCRIPT_MOST_MB);
    error = error ? error + strlen("Error: /") : reported_error(messages);
    error = error ? error : "unreadable data";
    return ds_fail(
        err, "damaged-file",
        "the document is damaged (%.*s); make it again, or save a copy from a PDF viewer",
        (int)strcspn(error, ";]\n"), error);
}

static bool fail_too_slow(ds_error *err)
{
    return ds_fail(err, "limit",
                   "the page takes over %d seconds to draw; save it as a simpler file",
                   DS_SECONDS_A_PAGE);
}

static bool fail_endless(int most_pages, ds_error *err)
{
    return ds_fail(
        err, "limit",
        "the PostScript makes over %d pages, which is the limit for its size, and may never end; "
        "mend its loop, or print a part with page-ranges",
        most_pages);
}

static int most_postscript_pages(FILE *file)
{
    uint64_t earned = ds_file_size(file) / BYTES_A_PAGE;

    return FREE_PAGES + (earned < INT_MAX / 2 ? (int)earned : INT_MAX / 2);
}

/* Before the first label, since the printer would else run through its roll. */
static bool check_postscript_ends(const ds_page_source *source, long pages_owed, int most_pages,
                                  ds_error *err)
{
    ds_ghostscript gs;
    bool ok = ds_ghostscript_start(&gs, source, (ds_ghostscript_task){COUNTING_PITCH}, err);
    int count = ok ? ds_ghostscript_count_pages(&gs, most_pages + 1) : 0;

    ds_ghostscript_stop(&gs);
    if (gs.timed_out) {
        fail_too_slow(err);
        return ds_fail_on_page(err, count + 1);
    }
    if (count > most_pages)
        return fail_endless(most_pages, err);
    return ok && count < pages_owed && !ds_cancelled(source->cancel) ? fail_cut_short(err) : ok;
}

static bool tells_of_damage(const char *messages)
{
    return strstr(messages, "zlib error") || strstr(messages, "may be incorrect") ||
           reported_error(messages);
}

static bool judge_page(ds_ghostscript *gs, int page, ds_error *err)
{
    const char *messages = ds_buffer_text(&gs->messages);

    if (gs->timed_out)
        fail_too_slow(err);
    else if (gs->outcome_lost)
        return ds_fail_system(err, "how Ghostscript ended is not known, since SIGCHLD is ignored");
    else if (!gs->failed && !tells_of_damage(messages))
        return true;
    else if (strstr(messages, "password"))
        return ds_fail(err, "encrypted", "the PDF is encrypted; save a copy without its password");
    else
        explain(messages, err);
    return ds_fail_on_page(err, page);
}

static bool read_pages(ds_ghostscript *gs, ds_page *page, int most_pages, ds_error *err)
{
    const ds_page_source *source = gs->source;
    bool got = false;

    /* A PDF's run stops by itself, and Ghostscript's last words matter. */
    for (; gs->takes_turns || page->number <= ds_ranges_last(source->wanted); page->number++) {
        if (!ds_ghostscript_read(gs, &page->fine, &got, err))
            return ds_fail_on_page(err, page->number);
        if (ds_cancelled(source->cancel))
            break;
        if (!judge_page(gs, page->number, err))
            return false;
        if (!got)
            break;
        if (page->number > most_pages)
            return fail_endless(most_pages, err);
        if (gs->takes_turns)
            ds_buffer_truncate(&gs->messages, 0);
        if (!ds_ranges_hold(source->wanted, page->number))
            continue;
        ds_pixel_grid_detect(page, source->stock->pitch);
        if (!source->take(source->context, page, err))
            return false;
    }
    return true;
}

/* From page->number, which ends up as that of the first page that was not drawn. */
static bool read_run(const ds_page_source *source, ds_page *page, int last, int most_pages,
                     ds_error *err)
{
    ds_ghostscript_task task = {DS_GRAIN * source->stock->pitch, page->number, last};
    ds_ghostscript gs;
    bool ok =
        ds_ghostscript_start(&gs, source, task, err) && read_pages(&gs, page, most_pages, err);

    /* It goes on without a picture that is damaged or too large for its memory, and says so only
     * at the end. */
    if (ok && strstr(ds_buffer_text(&gs.messages), "recoverable image error"))
        ds_refuse(source->report, "picture-lost", NULL, NULL,
                  "a picture in the document is damaged or takes too much memory, so a label may "
                  "lack it; "
                  "look at the labels, and save the document with smaller pictures");
    ds_ghostscript_stop(&gs);
    return ok;
}

static int end_of_run(const ds_ranges *wanted, int first)
{
    for (int last = first;;) {
        int next = ds_ranges_next(wanted, last + 1);

        if (next == INT_MAX || next - last > LONGEST_GAP_PAGES || next - first >= PAGES_A_RUN)
            return last;
        last = next;
    }
}

static bool read_pdf(const ds_page_source *source, ds_page *page, ds_error *err)
{
    for (page->number = ds_ranges_next(source->wanted, 1); page->number < INT_MAX;
         page->number = ds_ranges_next(source->wanted, page->number)) {
        int last = end_of_run(source->wanted, page->number);

        if (!read_run(source, page, last, INT_MAX, err))
            return false;
        if (page->number <= last || ds_cancelled(source->cancel))
            break;
    }
    return true;
}

static bool read_postscript(const ds_page_source *source, ds_page *page, long pages_owed,
                            ds_error *err)
{
    int most_pages = most_postscript_pages(source->file);

    if (ds_ranges_last(source->wanted) > most_pages &&
        !check_postscript_ends(source, pages_owed, most_pages, err))
        return false;
    page->number = 1;
    return read_run(source, page, 0, most_pages, err);
}

bool ds_document_read(const ds_page_source *source, ds_error *err)
{
    ds_page page = {.copies = 1};
    bool is_pdf = false;
    long pages_owed = 0;

    if (!check_ends(source->file, &is_pdf, &pages_owed, err))
        return false;

    bool ok =
        is_pdf ? read_pdf(source, &page, err) : read_postscript(source, &page, pages_owed, err);
    ds_bitmap_free(&page.fine);
    return ok;
}
