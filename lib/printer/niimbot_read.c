/* A page starts with its size. Commands that leave no mark are passed over. */
#include "printer/niimbot_read.h"

#include "printer/cursor.h"
#include "printer/niimbot_packet.h"

static const char title[] = "Niimbot";

/* The one sequence that gives no width is that of printers with this head. */
enum { UNSAID_WIDTH = 96, MOST_WIDTH = 8 * (UINT8_MAX - DS_NIIMBOT_ROW_HEAD_BYTES) };

static bool fail_damaged(ds_error *err)
{
    return ds_fail(err, "unreadable-stream", "the Niimbot job is damaged; capture it again");
}

static bool start_page(ds_niimbot_packet packet, ds_sheet *page, ds_error *err)
{
    int rows = ds_niimbot_number(packet, 0);
    int width = packet.size > 2 ? ds_niimbot_number(packet, 2) : UNSAID_WIDTH;

    if (page->dots.bits || rows == 0 || width == 0 || width > MOST_WIDTH)
        return fail_damaged(err);
    if (!ds_sheet_create(page, width, rows, 0, err))
        return false;
    page->copies = ds_clamp(ds_niimbot_number(packet, 4), 1, DS_MOST_COPIES);
    return true;
}

static bool read_row(ds_niimbot_packet packet, ds_bitmap *dots, ds_error *err)
{
    enum { HEAD = DS_NIIMBOT_ROW_HEAD_BYTES };
    uint8_t bits[MOST_WIDTH / 8 + sizeof(uint64_t)] = {0};
    int top = ds_niimbot_number(packet, 0);

    if (packet.size < HEAD || top + packet.data[HEAD - 1] > dots->height)
        return fail_damaged(err);
    if (packet.code == DS_NIIMBOT_ROW_OF_BITS)
        memcpy(bits, packet.data + HEAD, (size_t)packet.size - HEAD);
    for (int at = HEAD; packet.code == DS_NIIMBOT_ROW_OF_PLACES && at < packet.size; at += 2) {
        if (at + 2 > packet.size || ds_niimbot_number(packet, at) >= dots->width)
            return fail_damaged(err);
        ds_row_set(bits, ds_niimbot_number(packet, at));
    }
    if (ds_row_find(bits, dots->width, MOST_WIDTH, true) < MOST_WIDTH)
        return fail_damaged(err);
    for (int y = top; y < top + packet.data[HEAD - 1]; y++)
        memcpy(ds_bitmap_row(dots, y), bits, ds_bitmap_row_bytes(dots));
    return true;
}

static bool obey(ds_niimbot_packet packet, ds_sheet *page, const ds_sink *sink, ds_error *err)
{
    enum { ROW_OF_TWO_COLOURS = 0x8A };
    bool ok = true;

    switch (packet.code) {
    case DS_NIIMBOT_PAGE_SIZE:
        return start_page(packet, page, err);
    case DS_NIIMBOT_COPIES:
        page->copies = ds_clamp(ds_niimbot_number(packet, 0), 1, DS_MOST_COPIES);
        return true;
    case DS_NIIMBOT_ROW_OF_BITS:
    case DS_NIIMBOT_ROW_OF_PLACES:
        return read_row(packet, &page->dots, err);
    case ROW_OF_TWO_COLOURS:
        return ds_cursor_refuse(&(ds_cursor){0}, title, packet.code, packet.size, err);
    case DS_NIIMBOT_END_PAGE:
        ok = !page->dots.bits || sink->take(sink->context, page, err);
        ds_sheet_free(page);
        *page = (ds_sheet){0};
        return ok;
    default:
        return true;
    }
}

bool ds_niimbot_read_job(const uint8_t *bytes, size_t size, ds_pitch pitch, const ds_sink *sink,
                         ds_error *err)
{
    (void)pitch;
    ds_cursor in = {bytes, bytes + size};
    ds_sheet page = {0};
    bool ok = true;

    while (ok && in.at < in.end && !in.cut_short) {
        ds_niimbot_packet packet;

        in.at += *in.at == DS_NIIMBOT_WAKE;

        ds_niimbot_frame frame = ds_niimbot_packet_read(in.at, (size_t)(in.end - in.at), &packet);
        in.cut_short = frame == DS_NIIMBOT_PART;
        if (frame == DS_NIIMBOT_BROKEN)
            ok = fail_damaged(err);
        if (frame == DS_NIIMBOT_WHOLE) {
            in.at += packet.size + DS_NIIMBOT_FRAME_BYTES;
            ok = obey(packet, &page, sink, err);
        }
    }
    in.cut_short |= page.dots.bits != NULL;
    ds_sheet_free(&page);
    return ok && ds_cursor_check(&in, title, err);
}
