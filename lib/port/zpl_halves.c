#include "port/zpl_halves.h"

#include "zpl/formats.h"

bool ds_zpl_piece_halve(const ds_piece_sent *piece, ds_piece_sent halves[2])
{
    g_autoptr(GArray) rests = g_array_new(FALSE, FALSE, sizeof(ds_piece_sent));
    ds_zpl_reader reader;
    ds_zpl_part part = {.is_format = true};
    ds_error told_when_first_read;

    ds_zpl_reader_start_over(&reader, piece->bytes.bytes, piece->bytes.size, piece->syntax);
    while (part.is_format && ds_zpl_next_part(&reader, NULL, &part, &told_when_first_read)) {
        ds_piece_sent rest = {DS_OPENS_ZPL,
                              {piece->bytes.bytes + part.end, piece->bytes.size - (size_t)part.end},
                              reader.syntax};

        if (part.labels > 0)
            g_array_append_val(rests, rest);
    }
    ds_zpl_reader_free(&reader);
    if (rests->len < 2)
        return false;
    halves[1] = g_array_index(rests, ds_piece_sent, rests->len / 2 - 1);
    halves[0] = *piece;
    halves[0].bytes.size -= halves[1].bytes.size;
    return true;
}
