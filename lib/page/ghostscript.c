#include "page/ghostscript.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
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
    MOST_MEMORY_MB = 2000,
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

static void become_ghostscript(const ds_ghostscript *gs, int output, int first_page, int last_page)
{
    const ds_page_source *source = gs->source;
    const rlim_t most_bytes = (rlim_t)MOST_MEMORY_MB << 20;
    char resolution[32], first[32], last[32], screen[256], scratch[PATH_MAX], home[PATH_MAX];

    snprintf(resolution, sizeof resolution, "-r%d.%d", DS_GRAIN * source->stock->pitch / 10,
             DS_GRAIN * source->stock->pitch % 10);
    snprintf(first, sizeof first, "-dFirstPage=%d", first_page);
    snprintf(last, sizeof last, "-dLastPage=%d", last_page);
    snprintf(scratch, sizeof scratch, "TMPDIR=%s", source->scratch_folder);
    snprintf(home, sizeof home, "HOME=%s", source->scratch_folder);
    write_screen(screen, sizeof screen);

    dup2(fileno(source->file), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(fileno(gs->messages), STDERR_FILENO);
    setrlimit(RLIMIT_AS, &(struct rlimit){most_bytes, most_bytes});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){most_bytes, most_bytes});
    /* Without PDFSTOPONERROR, a damaged page comes out with parts missing and no word. */
    execle(DS_GHOSTSCRIPT, "gs", "-dSAFER", "-dBATCH", "-dNOPAUSE", "-dPDFSTOPONERROR",
           "-dUseCropBox", "-dEPSCrop", "-dMaxBitmap=50000000", "-sstdout=%stderr",
           "-sDEVICE=pbmraw", "-sOutputFile=-", resolution, first_page > 1 ? first : "-dPrinted",
           last_page > 0 ? last : "-dBATCH", "-c", screen, "-f", "/dev/stdin", (char *)NULL,
           (char *[]){scratch, home, NULL});
    _exit(EXIT_FAILURE);
}

bool ds_ghostscript_start(ds_ghostscript *gs, const ds_page_source *source, int first_page,
                          int last_page, ds_error *err)
{
    int ends[2];

    *gs = (ds_ghostscript){.source = source, .pages = -1};
    if (access(DS_GHOSTSCRIPT, X_OK) != 0)
        return ds_fail_system(err, "PDF and PostScript need %s; install the package ghostscript",
                              DS_GHOSTSCRIPT);
    if (!ds_file_scratch(source->scratch_folder, &gs->messages, err))
        return false;
    if (pipe2(ends, O_CLOEXEC) != 0)
        return ds_fail_system(err, "cannot start Ghostscript: %s", strerror(errno));
    fcntl(ends[0], F_SETPIPE_SZ, PIPE_BYTES);
    fcntl(fileno(gs->messages), F_SETFL, O_APPEND);
    gs->pages = ends[0];
    gs->child = fork();
    if (gs->child == 0)
        become_ghostscript(gs, ends[1], first_page, last_page);
    close(ends[1]);
    return gs->child > 0 || ds_fail_system(err, "cannot start Ghostscript: %s", strerror(errno));
}

/* False on a cancel, and when the time is up. */
static bool wait_for_bytes(ds_ghostscript *gs, size_t wanted, int *polls_left)
{
    int ready = 0;

    while (poll(&(struct pollfd){.fd = gs->pages, .events = POLLIN}, 1, POLL_MS) <= 0) {
        gs->timed_out = --*polls_left <= 0;
        if (gs->timed_out || ds_page_source_cancelled(gs->source))
            return false;
    }
    /* Ghostscript writes 4 KB at a time, and waking up for each costs as much as the drawing. */
    if (ioctl(gs->pages, FIONREAD, &ready) == 0 && (size_t)ready < wanted && ready < PIPE_BYTES / 4)
        nanosleep(&(struct timespec){.tv_nsec = GATHER_NS}, NULL);
    return !ds_page_source_cancelled(gs->source);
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

    if (gs->child <= 0)
        return;
    if (force)
        kill(gs->child, SIGKILL);
    while (waitpid(gs->child, &status, 0) < 0 && errno == EINTR)
        continue;
    gs->child = 0;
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
            return ds_fail_again(err, "a page of %.0f x %.0f mm is too large; save it smaller",
                                 ds_mm(size[0], pitch), ds_mm(size[1], pitch));
    }
    *got = *got && read_rows(gs, page, &polls_left);
    if (!*got)
        reap(gs, gs->timed_out || ds_page_source_cancelled(gs->source));
    return true;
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
