#include "page/ghostscript.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "image/screen.h"

enum {
    GATHER_NS = 300000,
    POLL_MS = 100,
    PIPE_BYTES = 1 << 20,

    MOST_MESSAGE_BYTES = 1 << 16
};

/* Install runs whenever a page device is set up, so a document's own setpagedevice keeps it. */
static void write_screen(char *text, size_t size)
{
    snprintf(text, size, "<</Install{<</HalftoneType 3/Width 4/Height 4/Thresholds<");
    for (int i = 0; i < DS_GRAIN * DS_GRAIN; i++)
        ds_text_append(text, size, "%02x", 256 - ds_screen_thresholds[i / DS_GRAIN][i % DS_GRAIN]);
    ds_text_append(text, size, ">>>sethalftone{}settransfer}>>setpagedevice");
}

/* Runs in the child, between fork and exec. */
static void limit_child(void *unused)
{
    const rlim_t most_bytes = (rlim_t)DS_GHOSTSCRIPT_MOST_MB << 20;

    (void)unused;
    setrlimit(RLIMIT_AS, &(struct rlimit){most_bytes, most_bytes});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){most_bytes, most_bytes});
}

/* GLib closes all the child's descriptors but these three, whichever thread opened them. */
static bool spawn(ds_ghostscript *gs, int output, ds_ghostscript_task task, ds_error *err)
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
     * UseFastColor weighs colours as pictures are weighed; profiles would make yellow white. */
    char *words[] = {DS_GHOSTSCRIPT,
                     "-dSAFER",
                     "-dBATCH",
                     "-dNOPAUSE",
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
                     "-f",
                     "/dev/stdin",
                     NULL};
    if (g_spawn_async_with_fds(NULL, words, (char *[]){scratch, home, NULL},
                               G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES, limit_child, NULL,
                               &gs->child, fileno(source->file), output, fileno(gs->messages),
                               &error))
        return true;
    return ds_fail_system(err, "cannot start Ghostscript: %s", error->message);
}

bool ds_ghostscript_start(ds_ghostscript *gs, const ds_page_source *source,
                          ds_ghostscript_task task, ds_error *err)
{
    int ends[2];

    *gs = (ds_ghostscript){.source = source, .pages = -1};
    if (access(DS_GHOSTSCRIPT, X_OK) != 0)
        return ds_fail_system(err, "PDF and PostScript need %s; install the package ghostscript",
                              DS_GHOSTSCRIPT);
    if (!ds_file_scratch(source->scratch_folder, DS_UNKNOWN_SIZE, &gs->messages, err))
        return false;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return ds_fail_system(err, "cannot start Ghostscript: %s", strerror(errno));
    fcntl(ends[0], F_SETPIPE_SZ, PIPE_BYTES);
    fcntl(fileno(gs->messages), F_SETFL, O_APPEND);
    gs->pages = ends[0];

    bool ok = spawn(gs, ends[1], task, err);
    close(ends[1]);
    return ok;
}

/* False on a cancel, and when the time is up. */
static bool wait_for_bytes(ds_ghostscript *gs, size_t wanted, int *polls_left)
{
    int ready = 0;

    while (poll(&(struct pollfd){.fd = gs->pages, .events = POLLIN}, 1, POLL_MS) <= 0) {
        gs->timed_out = --*polls_left <= 0;
        if (gs->timed_out || ds_cancelled(gs->source->cancel))
            return false;
    }
    /* Ghostscript writes 4 KB at a time, and waking up for each costs as much as the drawing. */
    if (ioctl(gs->pages, FIONREAD, &ready) == 0 && (size_t)ready < wanted && ready < PIPE_BYTES / 4)
        nanosleep(&(struct timespec){.tv_nsec = GATHER_NS}, NULL);
    return !ds_cancelled(gs->source->cancel);
}

/* Fills the parts, and changes them. False also at the end of the output. */
static bool read_parts(ds_ghostscript *gs, struct iovec *parts, int count, int *polls_left)
{
    while (count > 0 && wait_for_bytes(gs, parts[count - 1].iov_len * (size_t)count, polls_left)) {
        ssize_t size = readv(gs->pages, parts, count);

        if (size == 0 || (size < 0 && errno != EINTR))
            return false;
        for (; count > 0 && size >= (ssize_t)parts->iov_len; count--)
            size -= (ssize_t)parts++->iov_len;
        if (count > 0 && size > 0)
            *parts =
                (struct iovec){(uint8_t *)parts->iov_base + size, parts->iov_len - (size_t)size};
    }
    return count == 0;
}

/* "P4", a comment line, the width and the height. */
static bool read_header(ds_ghostscript *gs, int size[2], int *polls_left)
{
    bool in_comment = true;
    uint8_t c = 0;

    size[0] = size[1] = 0;
    for (int field = 0; field < 2;) {
        if (!read_parts(gs, &(struct iovec){&c, 1}, 1, polls_left))
            return false;
        if (c == '#' || in_comment)
            in_comment = c != '\n';
        else if (ds_is_digit(c))
            size[field] = ds_min(size[field], INT_MAX / 20) * 10 + (c - '0');
        else
            field += size[field] > 0;
    }
    return true;
}

static bool read_rows(ds_ghostscript *gs, ds_bitmap *page, int *polls_left)
{
    size_t size = ds_bitmap_row_bytes(page);

    for (int top = 0; top < page->height; top += IOV_MAX) {
        struct iovec rows[IOV_MAX];
        int count = ds_min(IOV_MAX, page->height - top);

        for (int i = 0; i < count; i++)
            rows[i] = (struct iovec){ds_bitmap_row(page, top + i), size};
        if (!read_parts(gs, rows, count, polls_left))
            return false;
        for (int i = 0; i < count; i++)
            ds_bitmap_row(page, top + i)[size - 1] &= (uint8_t)(0xFF << (-page->width & 7));
    }
    return true;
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
    int polls_left = DS_SECONDS_A_PAGE * 1000 / POLL_MS;
    int size[2];

    *got = read_header(gs, size, &polls_left);
    if (*got && (size[0] != page->width || size[1] != page->height)) {
        ds_pitch pitch = DS_GRAIN * gs->source->stock->pitch;

        ds_bitmap_free(page);
        if (!ds_bitmap_create(page, size[0], size[1], err))
            return ds_fail(err, "limit", "a page of %.0f x %.0f mm is too large; save it smaller",
                           ds_mm(size[0], pitch), ds_mm(size[1], pitch));
    }
    *got = *got && read_rows(gs, page, &polls_left);
    if (!*got)
        reap(gs, gs->timed_out || ds_cancelled(gs->source->cancel));
    return true;
}

int ds_ghostscript_count_pages(ds_ghostscript *gs, int most)
{
    static const char header[] = "P4\n# Image generated";
    char block[MOST_MESSAGE_BYTES];
    size_t matched = 0;
    int count = 0;

    while (count < most) {
        int polls_left = DS_SECONDS_A_PAGE * 1000 / POLL_MS;
        ssize_t size = wait_for_bytes(gs, sizeof block, &polls_left)
                           ? read(gs->pages, block, sizeof block)
                           : 0;

        if (size == 0 || (size < 0 && errno != EINTR))
            break;
        for (ssize_t i = 0; i < size; i++) {
            matched = block[i] == header[matched] ? matched + 1 : block[i] == header[0];
            count += !header[matched];
            matched %= strlen(header);
        }
    }
    return count;
}

void ds_ghostscript_messages(ds_ghostscript *gs, ds_buffer *text)
{
    char block[MOST_MESSAGE_BYTES];
    ssize_t size = pread(fileno(gs->messages), block, sizeof block, (off_t)gs->messages_read);

    if (size > 0) {
        ds_buffer_add(text, block, (size_t)size);
        gs->messages_read += (size_t)size;
    }
}

void ds_ghostscript_stop(ds_ghostscript *gs)
{
    reap(gs, true);
    if (gs->pages >= 0)
        close(gs->pages);
    if (gs->messages)
        fclose(gs->messages);
}
