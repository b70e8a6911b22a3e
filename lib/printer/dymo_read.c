#include "printer/dymo_read.h"

#include "printer/canvas.h"
#include "printer/cursor.h"

/* The white that DYMO's driver leaves out beside the ink is paper all the same. */
enum { HEAD_DOTS = 672, MOST_ROW_BYTES = 255, MOST_DOTS = 1 << 16 };

static const char title[] = "DYMO";

typedef struct {
    ds_cursor in;
    const ds_sink *sink;
    ds_canvas canvas;
    int left_bytes, row_bytes;
    int tape_head_bytes; /* a LabelManager's job starts with so many zeros */
} reader;

static bool read_runs(reader *r, ds_error *err)
{
    uint8_t row[MOST_ROW_BYTES] = {0};

    for (int x = 0; x < 8 * r->row_bytes && !r->in.cut_short;) {
        int run = ds_cursor_number(&r->in, 1);

        for (int end = ds_min(8 * r->row_bytes, x + (run & 0x7F) + 1); x < end; x++)
            if (run & 0x80)
                ds_row_set(row, x);
    }
    return ds_canvas_add_row(&r->canvas, 8 * r->left_bytes, row, r->row_bytes, err);
}

static bool read_row(reader *r, ds_error *err)
{
    const uint8_t *row = ds_cursor_take(&r->in, (uint64_t)r->row_bytes);

    return !row || ds_canvas_add_row(&r->canvas, 8 * r->left_bytes, row, r->row_bytes, err);
}

static bool end_label(reader *r, ds_error *err)
{
    if (r->canvas.width > 0)
        r->canvas.width = ds_max(r->canvas.width, HEAD_DOTS);
    return ds_canvas_end_label(&r->canvas, DS_PITCH_300_DPI, r->sink, err);
}

/* `sizes` has the commands that take no bytes, then those that take one, and so on. */
static bool skip_setting(reader *r, int command, const char *const sizes[], int count,
                         ds_error *err)
{
    if (command == 'i')
        return ds_fail(err, "unreadable-stream",
                       "the job has 600 dpi along the feed, which cannot be read; print it at 300");
    for (int size = 0; size < count && command; size++) {
        if (sizes[size] && strchr(sizes[size], command)) {
            ds_cursor_take(&r->in, (uint64_t)size);
            return true;
        }
    }
    return ds_cursor_refuse(&r->in, title, DS_ESC, command, err);
}

static bool obey_escape(reader *r, ds_error *err)
{
    static const char *const settings[] = {"@*Acdeghyz", "q", "LQ"};
    int command = DS_ESC;

    while (command == DS_ESC)
        command = ds_cursor_number(&r->in, 1);
    if (command == 'B')
        r->left_bytes = ds_cursor_number(&r->in, 1);
    else if (command == 'D')
        r->row_bytes = ds_cursor_number(&r->in, 1);
    else if (command == 'f')
        ds_canvas_add_white(&r->canvas, ds_cursor_number(&r->in, 2) >> 8);
    else if (command == 'G' || command == 'E')
        return end_label(r, err);
    else
        return skip_setting(r, command, settings, DS_COUNT(settings), err);
    return true;
}

static bool obey(reader *r, int byte, ds_error *err)
{
    if (byte == DS_DYMO_ROW)
        return read_row(r, err);
    if (byte == DS_DYMO_RUNS)
        return read_runs(r, err);
    return byte == DS_ESC ? obey_escape(r, err) : ds_cursor_refuse(&r->in, title, byte, 0, err);
}

static bool read_550_picture(reader *r, ds_error *err)
{
    int depth = ds_cursor_number(&r->in, 2) & 0xFF;
    int rows = ds_cursor_number(&r->in, 4);
    int width = ds_cursor_number(&r->in, 4);

    if (depth != 1 || rows > MOST_DOTS || width > MOST_DOTS)
        return ds_cursor_refuse(&r->in, title, DS_ESC, 'D', err);

    int row_bytes = (width + 7) / 8;
    const uint8_t *bytes = ds_cursor_take(&r->in, (uint64_t)rows * (uint64_t)row_bytes);
    return !bytes || ds_canvas_put_bytes(&r->canvas, 0, 0, bytes, row_bytes, rows, err);
}

static bool obey_550(reader *r, int byte, ds_error *err)
{
    static const char *const settings[] = {"ehQ", "ACTt", "Ln", [4] = "s", [8] = "M"};
    int command = ds_cursor_number(&r->in, 1);

    if (byte != DS_ESC)
        return ds_cursor_refuse(&r->in, title, byte, command, err);
    if (command == 'D')
        return read_550_picture(r, err);
    if (command == 'G' || command == 'E')
        return end_label(r, err);
    return skip_setting(r, command, settings, DS_COUNT(settings), err);
}

static bool end_tape_label(reader *r, ds_error *err)
{
    if (r->canvas.width > 0)
        r->canvas.width = ds_max(r->canvas.width, 8 * r->tape_head_bytes);
    return ds_canvas_end_label(&r->canvas, DS_PITCH_180_DPI, r->sink, err);
}

/* A dashed line across the whole head parts two labels, and is on neither. */
static bool read_tape_row(reader *r, ds_error *err)
{
    enum { NARROWEST_HEAD_BYTES = 8 };
    int dashes = 0;

    if (r->row_bytes == 0) {
        ds_canvas_add_white(&r->canvas, 1);
        return true;
    }
    while (dashes < r->row_bytes && dashes < r->in.end - r->in.at &&
           r->in.at[dashes] == DS_DYMO_DASHES)
        dashes++;
    if (dashes < ds_max(r->row_bytes, NARROWEST_HEAD_BYTES))
        return read_row(r, err);
    ds_cursor_take(&r->in, (uint64_t)dashes);
    return end_tape_label(r, err);
}

static bool obey_tape(reader *r, int byte, ds_error *err)
{
    enum { WIDEST_HEAD_BYTES = 16 };
    static const char *const settings[] = {"A", "C"};

    if (byte == 0) {
        r->tape_head_bytes += r->row_bytes < 0 && r->tape_head_bytes < WIDEST_HEAD_BYTES;
        return end_tape_label(r, err);
    }
    if (byte == DS_DYMO_ROW && r->row_bytes >= 0)
        return read_tape_row(r, err);
    if (byte != DS_ESC)
        return ds_cursor_refuse(&r->in, title, byte, 0, err);

    int command = ds_cursor_number(&r->in, 1);
    if (command == 'B' || command == 'D')
        *(command == 'B' ? &r->left_bytes : &r->row_bytes) = ds_cursor_number(&r->in, 1);
    else if (command == 'E')
        return end_tape_label(r, err);
    else
        return skip_setting(r, command, settings, DS_COUNT(settings), err);
    return true;
}

static bool read_all(reader r, bool (*obey_byte)(reader *r, int byte, ds_error *err), ds_error *err)
{
    bool ok = true;

    while (ok && r.in.at < r.in.end)
        ok = obey_byte(&r, ds_cursor_number(&r.in, 1), err);
    /* Without a cutter, nothing marks the end of a tape's job. */
    if (ok && obey_byte == obey_tape && !r.in.cut_short)
        ok = end_tape_label(&r, err);
    r.in.cut_short |= r.canvas.width > 0;
    ds_canvas_clear(&r.canvas);
    return ok && ds_cursor_check(&r.in, title, err);
}

bool ds_dymo_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch, const ds_sink *sink,
                      ds_error *err)
{
    (void)pitch;
    return read_all((reader){{bytes, bytes + size}, sink, .row_bytes = HEAD_DOTS / 8}, obey, err);
}

bool ds_dymo550_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch, const ds_sink *sink,
                         ds_error *err)
{
    (void)pitch;
    return read_all((reader){{bytes, bytes + size}, sink}, obey_550, err);
}

bool ds_labelmanager_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch,
                              const ds_sink *sink, ds_error *err)
{
    (void)pitch;
    return read_all((reader){{bytes, bytes + size}, sink, .row_bytes = -1}, obey_tape, err);
}
