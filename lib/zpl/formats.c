#include "zpl/formats.h"

#include <glib.h>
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
        part->passes_on |=
            strcmp(command.name, "^IS") == 0 ||
            (strcmp(command.name, "^MC") == 0 && ds_zpl_letter(&command, 0, 'Y') == 'N');
        part->disturbs_status |= command.name[0] && command.name[1] == 'H';
        if (strcmp(command.name, "^PQ") == 0) {
            quantity = ds_zpl_integer(&command, 0, 1, 1, MOST_QUANTITY);
            part->quantity_start = before + (off_t)strlen("^PQ");
            part->quantity_end = part->quantity_start + (off_t)strspn(command.text, "0123456789 ");
        }
    }
    part->end = ds_zpl_reader_offset(reader);
    part->labels = has_field && !is_stored ? quantity : 0;
    part->passes_on |= reader->syntax.format_prefix != '^' ||
                       reader->syntax.control_prefix != '~' || reader->syntax.delimiter != ',';
    part->disturbs_status |= reader->syntax.control_prefix != '~';
    if (part->is_format || !opened_at)
        return true;
    ds_error_set(
        err, DS_FAULT_INPUT, "damaged-file", NULL,
        "the ZPL is cut short, since the format that begins here has no ^XZ; fetch the file again");
    return ds_fail_at_line(err, opened_at);
}

static gboolean is_deleted(void *name, void *unused, void *pattern)
{
    (void)unused;
    return g_pattern_match_simple(pattern, name);
}

static char *name_in(const ds_zpl_command *command)
{
    return g_utf8_make_valid(ds_zpl_stored_name(command).text, -1);
}

static bool deletes_formats(const ds_zpl_command *command)
{
    ds_zpl_word file = ds_zpl_word_at(command, 0);

    return strcmp(command->name, "^ID") == 0 &&
           ds_value_is(file.text + strcspn(file.text, "."), ".ZPL|.*");
}

bool ds_zpl_recalls_unknown(FILE *file)
{
    g_autoptr(GHashTable) stored = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    /* What a stored format recalls may be stored after it. */
    g_autoptr(GHashTable) awaited = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    ds_zpl_reader reader;
    ds_zpl_command command;
    ds_error told_when_first_read;
    bool is_storing = false;
    bool is_unknown = false;

    ds_zpl_reader_start(&reader, file);
    while (!is_unknown && ds_zpl_reader_next(&reader, &command, &told_when_first_read) &&
           command.name[0]) {
        is_storing &= strcmp(command.name, "^XZ") != 0;
        if (!ds_value_is(command.name, "^DF|^XF") && !deletes_formats(&command))
            continue;

        g_autofree char *name = name_in(&command);
        if (strcmp(command.name, "^DF") == 0) {
            is_storing = true;
            g_hash_table_remove(awaited, name);
            g_hash_table_add(stored, g_strdup(name));
        } else if (strcmp(command.name, "^ID") == 0) {
            g_hash_table_foreach_remove(stored, is_deleted, name);
        } else if (!g_hash_table_contains(stored, name)) {
            is_unknown = !is_storing;
            g_hash_table_add(awaited, g_strdup(name));
        }
    }
    ds_zpl_reader_free(&reader);
    return g_hash_table_size(awaited) > 0;
}
