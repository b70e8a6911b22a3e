#include "zpl/formats.h"

#include <string.h>

#include "base/value.h"
#include "zpl/download.h"

bool ds_zpl_makes_field(const char *name)
{
    return ds_value_is(name, "^FD|^FV|^SN|^FN|^GB|^GC|^GD|^GE|^GF|^XF|^XG|^IL|^IM");
}

bool ds_zpl_next_part(ds_zpl_reader *reader, ds_zpl_part *part, ds_error *err)
{
    enum { MOST_QUANTITY = 99999999 };
    ds_zpl_command command = {"^"};
    int opened_at = 0;
    int quantity = 1;
    bool has_field = false;
    bool is_stored = false;

    *part = (ds_zpl_part){ds_zpl_reader_offset(reader)};
    while (command.name[0] && !part->is_format) {
        off_t before = ds_zpl_reader_offset(reader);

        if (!ds_zpl_reader_next(reader, &command, err) ||
            (ds_zpl_reader_has_ended(reader) && !ds_zpl_check_last_command(&command, err)))
            return false;
        if (strcmp(command.name, "^XA") == 0 && !opened_at)
            opened_at = command.line;
        part->is_format = opened_at && strcmp(command.name, "^XZ") == 0;
        has_field |= opened_at && ds_zpl_makes_field(command.name);
        is_stored |= strcmp(command.name, "^DF") == 0 ||
                     (strcmp(command.name, "^IS") == 0 && ds_zpl_letter(&command, 1, 'Y') == 'N');
        part->has_serials |= ds_value_is(command.name, "^SN|^SF|^XF");
        part->disturbs_status |= command.name[0] && command.name[1] == 'H';
        if (strcmp(command.name, "^PQ") == 0) {
            quantity = ds_zpl_integer(&command, 0, 1, 1, MOST_QUANTITY);
            part->quantity_start = before + (off_t)strlen("^PQ");
            part->quantity_end = part->quantity_start + (off_t)strspn(command.text, "0123456789 ");
        }
    }
    part->end = ds_zpl_reader_offset(reader);
    part->labels = has_field && !is_stored ? quantity : 0;
    part->disturbs_status |= reader->syntax.control_prefix != '~';
    if (part->is_format || !opened_at)
        return true;
    ds_error_set(
        err, DS_FAULT_INPUT, "damaged-file", NULL,
        "the ZPL is cut short, since the format that begins here has no ^XZ; fetch the file again");
    return ds_fail_at_line(err, opened_at);
}
