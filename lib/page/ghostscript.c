#include "page/ghostscript.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/text.h"
#include "image/screen.h"

enum {
    GATHER_NS = 300000,
    POLL_MS = 100,
    PIPE_BYTES = 1 << 20,
    BLOCK_BYTES = 1 << 15,
    FILE_BYTES = DS_BITMAP_MOST_BYTES + BLOCK_BYTES,
    KEPT_BYTES = 20 << 20, /* of the file: A4 at 300 dpi. The rest is given back once it is read */
    MOST_MESSAGE_BYTES = 1 << 16,
    DOCUMENT_FD = 3,
};

#define DOCUMENT "/dev/fd/3"

/* Drivers install an error handler that prints the error as a page and ends as if all were well.
 * So errors are caught before it runs, and passed on to Ghostscript's own. */
static const char run_postscript[] =
    "/handleerror/stop load def"
    "/dotsnap-handler errordict/handleerror get def"
    "{{(" DOCUMENT ")run}stopped"
    "{errordict/handleerror{//dotsnap-handler exec}put stop}if}bind exec";

/* Install runs whenever a page device is set up, so a document's own setpagedevice keeps it.
 * Without a default screen, Ghostscript would search its folders for one on every page. */
static void write_screen(char *text, size_t size)
{
    snprintf(text, size, "/Default<</HalftoneType 3/Width 4/Height 4/Thresholds<");
    for (int i = 0; i < DS_GRAIN * DS_GRAIN; i++)
        ds_text_append(text, size, "%02x", 256 - ds_screen_thresholds[i / DS_GRAIN][i % DS_GRAIN]);
    ds_text_append(text, size,
                   ">>>/Halftone defineresource/dotsnap-screen exch def"
                   "<</Install{//dotsnap-screen sethalftone{}settransfer}>>setpagedevice");
}

void ds_ghostscript_limit_memory(void *unused)
{
    const rlim_t most_bytes = (rlim_t)DS_GHOSTSCRIPT_MOST_MB << 20;

    (void)unused;
    setrlimit(RLIMIT_AS, &(struct rlimit){most_bytes, most_bytes});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){most_bytes, most_bytes});
}

/* GLib closes all the child's descriptors but these, whichever thread opened them. */
static bool spawn(ds_ghostscript *gs, int output, int talk, ds_ghostscript_task task, ds_error *err)
{
    const ds_page_source *source = gs->source;
    char resolution[32], first[32], last[32], screen[256], scratch[PATH_MAX], home[PATH_MAX];
    g_autoptr(GError) error = NULL;

    snprintf(resolution, sizeof resolution, "-r%d.%d", task.pitch / 10, task.pitch % 10);
    snprintf(first, sizeof first, "-dFirstPage=%d", task.first_page);
    snprintf(last, sizeof last, "-dLastPage=%d", task.last_page);
    snprintf(scratch, sizeof scratch, "TMPDIR=%s", source->scratch_folder);
    snprintf(home, sizeof home, "HOME=%s", source->scratch_folder);
    write_screen(screen, sizeof screen);

    /* Without PDFSTOPONERROR, a damaged page comes out with parts missing and no word.
     * UseFastColor weighs colours as pictures are weighed; profiles would make yellow white.
     * Drawing in bands, or to a compressed format, costs more than the bytes that it saves.
     * SCANCONVERTERTYPE=0 fills bars sooner, but takes many times as long over intricate paths. */
    const char *words[] = {DS_GHOSTSCRIPT,
                           "-dSAFER",
                           "-dBATCH",
                           gs->takes_turns ? "-dBATCH" : "-dNOPAUSE",
                           ("--permit-file-read=" DOCUMENT),
                           "-dPDFSTOPONERROR",
                           "-dUseFastColor",
                           "-dUseCropBox",
                           "-dEPSCrop",
                           "-dMaxBitmap=50000000",
                           "-sstdout=%stderr",
                           "-sDEVICE=pbmraw",
                           "-sOutputFile=-",
                           resolution,
                           task.first_page > 1 ? first : "-dPrinted",
                           task.last_page > 0 ? last : "-dBATCH",
                           "-c",
                           screen,
                           gs->takes_turns ? "-f" : "-c",
                           gs->takes_turns ? DOCUMENT : run_postscript,
                           NULL};
    if (g_spawn_async_with_pipes_and_fds(NULL, words, (const char *[]){scratch, home, NULL},
                                         G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES,
                                         ds_ghostscript_limit_memory, NULL, talk, output, talk,
                                         (int[]){fileno(source->file)}, (int[]){DOCUMENT_FD}, 1,
                                         &gs->child, NULL, NULL, NULL, &error))
        return true;
    return ds_fail_system(err, "cannot start Ghostscript: %s", error->message);
}

/* The ends share one place in the file. It cannot outgrow the largest page, and takes memory only
 * where it is written. */
static bool open_page_file(ds_ghostscript *gs, int ends[2])
{
    ends[0] = memfd_create("dotsnap-page", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (ends[0] < 0 || ftruncate(ends[0], FILE_BYTES) != 0 ||
        fcntl(ends[0], F_ADD_SEALS, F_SEAL_GROW | F_SEAL_SHRINK) != 0)
        return false;

    uint8_t *file = mmap(NULL, FILE_BYTES, PROT_READ, MAP_SHARED, ends[0], 0);
    gs->file = file == MAP_FAILED ? NULL : file;
    ends[1] = gs->file ? fcntl(ends[0], F_DUPFD_CLOEXEC, 0) : -1;
    return ends[1] >= 0;
}

static bool open_page_pipe(int ends[2])
{
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    fcntl(ends[0], F_SETPIPE_SZ, PIPE_BYTES);
    return true;
}

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

bool ds_ghostscript_start(ds_ghostscript *gs, const ds_page_source *source,
                          ds_ghostscript_task task, ds_error *err)
{
    int pages[2] = {-1, -1};
    int talk[2] = {-1, -1};

    *gs = (ds_ghostscript){
        .source = source, .takes_turns = task.last_page > 0, .pages = -1, .talk = -1};
    if (access(DS_GHOSTSCRIPT, X_OK) != 0)
        return ds_fail_system(err, "PDF and PostScript need %s; install the package ghostscript",
                              DS_GHOSTSCRIPT);

    bool ok = (gs->takes_turns ? open_page_file(gs, pages) : open_page_pipe(pages)) &&
              socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, talk) == 0;
    ok = ok ? spawn(gs, pages[1], talk[1], task, err)
            : ds_fail_system(err, "cannot start Ghostscript: %s", strerror(errno));
    gs->pages = pages[0];
    gs->talk = talk[0];
    close_end(&pages[1]);
    close_end(&talk[1]);
    /* A program that reads its standard input must not wait there. */
    if (ok && !gs->takes_turns)
        shutdown(gs->talk, SHUT_WR);
    return ok;
}

static void start_clock(ds_ghostscript *gs)
{
    gs->deadline_us = g_get_monotonic_time() + (int64_t)DS_SECONDS_A_PAGE * G_USEC_PER_SEC;
}

/* False on a cancel, and when the time is up. */
static bool may_go_on(ds_ghostscript *gs)
{
    gs->timed_out = g_get_monotonic_time() > gs->deadline_us;
    return !gs->timed_out && !ds_cancelled(gs->source->cancel);
}

/* Takes what has been said so far. Of a flood, the middle is lost. */
static void listen_to(ds_ghostscript *gs)
{
    ds_buffer *messages = &gs->messages;
    char block[BLOCK_BYTES];

    while (gs->talk >= 0 && may_go_on(gs)) {
        ssize_t size = recv(gs->talk, block, sizeof block, MSG_DONTWAIT);

        if (size < 0 && errno == EAGAIN)
            return;
        if (size == 0 || (size < 0 && errno != EINTR))
            close_end(&gs->talk);
        if (messages->size > 2 * MOST_MESSAGE_BYTES) {
            memmove(messages->bytes + MOST_MESSAGE_BYTES,
                    messages->bytes + messages->size - BLOCK_BYTES, BLOCK_BYTES);
            ds_buffer_truncate(messages, MOST_MESSAGE_BYTES + BLOCK_BYTES);
        }
        if (size > 0)
            ds_buffer_add(messages, block, (size_t)size);
    }
}

/* Waits a short while for messages, or for bytes in `pipe` if that is not -1. True if it has any.*/
static bool wait_for(ds_ghostscript *gs, int pipe)
{
    struct pollfd ends[] = {{.fd = pipe, .events = POLLIN}, {.fd = gs->talk, .events = POLLIN}};

    if (poll(ends, 2, POLL_MS) > 0 && ends[1].revents)
        listen_to(gs);
    return ends[0].revents != 0;
}

/* Ghostscript's prompt, which follows each page, ends the wait. */
static const uint8_t *take_from_file(ds_ghostscript *gs, size_t count)
{
    off_t end = gs->taken + (off_t)count;

    while (gs->written < end && (gs->written = lseek(gs->pages, 0, SEEK_CUR)) < end) {
        if (gs->talk < 0 || !may_go_on(gs))
            return NULL;
        wait_for(gs, -1);
    }
    if (gs->taken > KEPT_BYTES)
        fallocate(gs->pages, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, KEPT_BYTES,
                  gs->taken - KEPT_BYTES);
    gs->taken = end;
    return end <= FILE_BYTES ? gs->file + end - count : NULL;
}

static ssize_t read_pipe(ds_ghostscript *gs, uint8_t *bytes, size_t most)
{
    int ready = 0;

    do {
        if (!may_go_on(gs))
            return 0;
    } while (!wait_for(gs, gs->pages));
    /* Ghostscript writes 4 KB at a time, and waking up for each costs as much as the drawing. */
    if (ioctl(gs->pages, FIONREAD, &ready) == 0 && (size_t)ready < most)
        nanosleep(&(struct timespec){.tv_nsec = GATHER_NS}, NULL);
    return read(gs->pages, bytes, most);
}

static const uint8_t *take_from_pipe(ds_ghostscript *gs, size_t count)
{
    ds_buffer_truncate(&gs->block, 0);

    uint8_t *bytes = ds_buffer_extend(&gs->block, count);
    for (size_t done = 0; bytes && done < count;) {
        ssize_t size = read_pipe(gs, bytes + done, count - done);

        if (size == 0 || (size < 0 && errno != EINTR))
            return NULL;
        done += (size_t)MAX(size, 0);
    }
    return bytes;
}

/* The next bytes of the output. NULL at its end, on a cancel, and when the time is up. */
static const uint8_t *take(ds_ghostscript *gs, size_t count)
{
    return gs->takes_turns ? take_from_file(gs, count) : take_from_pipe(gs, count);
}

/* "P4", a comment line, the width and the height. */
static bool read_header(ds_ghostscript *gs, int size[2])
{
    bool in_comment = true;

    size[0] = size[1] = 0;
    for (int field = 0; field < 2;) {
        const uint8_t *c = take(gs, 1);

        if (!c)
            return false;
        if (*c == '#' || in_comment)
            in_comment = *c != '\n';
        else if (ds_is_digit(*c))
            size[field] = ds_min(size[field], INT_MAX / 20) * 10 + (*c - '0');
        else
            field += size[field] > 0;
    }
    return true;
}

static bool read_rows(ds_ghostscript *gs, ds_bitmap *page)
{
    size_t size = ds_bitmap_row_bytes(page);
    uint8_t last_dots = (uint8_t)(0xFF << (-page->width & 7));
    int rows = (int)((gs->takes_turns ? BLOCK_BYTES / 4 : PIPE_BYTES / 4) / size) + 1;

    for (int top = 0; top < page->height; top += rows) {
        int count = ds_min(rows, page->height - top);
        const uint8_t *block = take(gs, (size_t)count * size);

        if (!block)
            return false;
        for (int y = top; y < top + count; y++, block += size) {
            memcpy(ds_bitmap_row(page, y), block, size);
            ds_bitmap_row(page, y)[size - 1] = block[size - 1] & last_dots;
        }
        ds_bitmap_find_repeats(page, top, top + count);
    }
    return true;
}

/* It draws the next page, over the last, while that is turned into labels. */
static void give_turn(ds_ghostscript *gs)
{
    gs->taken = gs->written = lseek(gs->pages, 0, SEEK_SET);
    send(gs->talk, "\n", 1, MSG_NOSIGNAL | MSG_DONTWAIT);
}

static void reap(ds_ghostscript *gs, bool force)
{
    int status = 0;
    pid_t ended = 0;

    if (gs->child <= 0)
        return;
    if (force)
        kill(gs->child, SIGKILL);
    do
        ended = waitpid(gs->child, &status, 0);
    while (ended < 0 && errno == EINTR);
    gs->child = 0;
    gs->outcome_lost = ended < 0;
    gs->failed = status != 0;
}

bool ds_ghostscript_read(ds_ghostscript *gs, ds_bitmap *page, bool *got, ds_error *err)
{
    int size[2];

    start_clock(gs);
    *got = read_header(gs, size);
    if (*got && (size[0] != page->width || size[1] != page->height)) {
        ds_pitch pitch = DS_GRAIN * gs->source->stock->pitch;

        ds_bitmap_free(page);
        if (!ds_bitmap_create(page, size[0], size[1], err))
            return ds_fail(err, "limit", "a page of %.0f x %.0f mm is too large; save it smaller",
                           ds_mm(size[0], pitch), ds_mm(size[1], pitch));
    }
    *got = *got && read_rows(gs, page);
    listen_to(gs);
    if (*got && gs->takes_turns)
        give_turn(gs);
    while (!*got && gs->talk >= 0 && may_go_on(gs))
        wait_for(gs, -1);
    if (!*got)
        reap(gs, gs->talk >= 0);
    return ds_buffer_check(&gs->block, err) && ds_buffer_check(&gs->messages, err);
}

int ds_ghostscript_count_pages(ds_ghostscript *gs, int most)
{
    static const uint8_t header[] = "P4\n# Image generated";
    uint8_t block[BLOCK_BYTES];
    size_t matched = 0;
    int count = 0;

    while (count < most) {
        start_clock(gs);

        ssize_t size = read_pipe(gs, block, sizeof block);
        if (size == 0 || (size < 0 && errno != EINTR))
            break;
        for (ssize_t i = 0; i < size; i++) {
            matched = block[i] == header[matched] ? matched + 1 : block[i] == header[0];
            count += !header[matched];
            matched %= sizeof header - 1;
        }
    }
    return count;
}

void ds_ghostscript_stop(ds_ghostscript *gs)
{
    reap(gs, true);
    close_end(&gs->pages);
    close_end(&gs->talk);
    if (gs->file)
        munmap(gs->file, FILE_BYTES);
    ds_buffer_free(&gs->block);
    ds_buffer_free(&gs->messages);
}
