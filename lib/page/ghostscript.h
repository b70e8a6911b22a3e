/* ghostscript.h - Ghostscript as a child process that renders screened pages.
 * Its licence is the AGPL, so it is never linked.
 *
 * A PDF's pages come one at a time through a file in memory, which costs less than a pipe:
 * Ghostscript pauses after each until it has been read. PostScript needs the pipe, since it
 * may ask for any number of copies between two pauses.
 *
 * Only its exit status tells a whole document from a broken one, so the process must not ignore
 * SIGCHLD. */
#ifndef DS_PAGE_GHOSTSCRIPT_H
#define DS_PAGE_GHOSTSCRIPT_H

#include <stdbool.h>
#include <sys/types.h>

#include "base/buffer.h"
#include "page/page.h"

enum { DS_SECONDS_A_PAGE = 30, DS_GHOSTSCRIPT_MOST_MB = 2000 };

typedef struct {
    const ds_page_source *source;
    pid_t child;
    bool takes_turns;
    int pages;            /* the file or the pipe */
    uint8_t *file;        /* mapped */
    ds_buffer block;      /* the latest bytes from the pipe */
    off_t written, taken; /* of the file */
    int talk;             /* its standard input and its messages; -1 once it has ended */
    ds_buffer messages;   /* what it has said, until the caller empties it */
    int64_t deadline_us;
    bool timed_out;
    bool failed, outcome_lost; /* known once it has ended */
} ds_ghostscript;

/* Only a PDF can be drawn in parts; for PostScript, the last page is 0. */
typedef struct {
    ds_pitch pitch;
    int first_page, last_page;
} ds_ghostscript_task;

/* Runs in the child, between fork and exec. */
void ds_ghostscript_limit_memory(void *unused);

/* Whatever happens, stop it. */
bool ds_ghostscript_start(ds_ghostscript *gs, const ds_page_source *source,
                          ds_ghostscript_task task, ds_error *err);

/* Throws the pages of PostScript away and counts them, until there are `most`. */
int ds_ghostscript_count_pages(ds_ghostscript *gs, int most);

/* Reads the next page into *page, reusing its memory. *got is false after the last. */
bool ds_ghostscript_read(ds_ghostscript *gs, ds_bitmap *page, bool *got, ds_error *err);

void ds_ghostscript_stop(ds_ghostscript *gs);

#endif
