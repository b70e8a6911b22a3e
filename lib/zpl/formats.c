#include "zpl/formats.h"

#include <glib.h>
#include <string.h>

#include "base/value.h"
#include "zpl/download.h"

bool ds_zpl_makes_field(const char *name)
{
    return ds_value_is(name, "^FD|^FV|^SN|^FN|^GB|^GC|^GD|^GE|^GF|^XF|^XG|^IL|^IM");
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

/* A ^PQ, an ^XF, or else a serial number. */
typedef struct {
    int quantity;
    char *recalled;
} step;

typedef struct {
    GHashTable *stored;
    GArray *storing; /* the steps of the format that the part stores */
    ds_zpl_part *part;
    int quantity, steps;
} tally;

static void clear_step(void *item)
{
    g_free(((step *)item)->recalled);
}

GHashTable *ds_zpl_stored_formats_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_array_unref);
}

static void take_step(tally *t, const step *s, int depth)
{
    enum { MOST_DEPTH = 8, MOST_STEPS = 10000 };
    const GArray *steps = s->recalled && t->stored && depth < MOST_DEPTH && t->steps < MOST_STEPS
                              ? g_hash_table_lookup(t->stored, s->recalled)
                              : NULL;

    t->steps++;
    t->part->recalls_unknown |= s->recalled && !steps;
    t->part->has_serials |= !s->recalled && !s->quantity;
    if (s->quantity) {
        t->quantity = s->quantity;
        t->part->quantity_prefix = depth > 0 ? '^' : '\0';
    }
    for (guint i = 0; steps && i < steps->len; i++)
        take_step(t, &g_array_index(steps, step, i), depth + 1);
}

static void count(tally *t, const ds_zpl_command *command)
{
    enum { MOST_QUANTITY = 99999999 };
    step s = {0};

    if (t->stored && !t->storing && strcmp(command->name, "^DF") == 0) {
        t->storing = g_array_new(FALSE, FALSE, sizeof(step));
        g_array_set_clear_func(t->storing, clear_step);
        g_hash_table_insert(t->stored, name_in(command), t->storing);
    } else if (t->stored && !t->storing && deletes_formats(command)) {
        g_autofree char *pattern = name_in(command);

        g_hash_table_foreach_remove(t->stored, is_deleted, pattern);
    }
    if (strcmp(command->name, "^PQ") == 0)
        s.quantity = ds_zpl_integer(command, 0, 1, 1, MOST_QUANTITY);
    else if (strcmp(command->name, "^XF") == 0)
        s.recalled = name_in(command);
    else if (!ds_value_is(command->name, "^SN|^SF"))
        return;
    if (t->storing) {
        g_array_append_val(t->storing, s);
        return;
    }
    take_step(t, &s, 0);
    clear_step(&s);
}

bool ds_zpl_next_part(ds_zpl_reader *reader, GHashTable *stored, ds_zpl_part *part, ds_error *err)
{
    tally t = {stored, .part = part, .quantity = 1};
    ds_zpl_command command = {"^"};
    int opened_at = 0;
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
        count(&t, &command);
        part->passes_on |=
            strcmp(command.name, "^IS") == 0 ||
            (strcmp(command.name, "^MC") == 0 && ds_zpl_letter(&command, 0, 'Y') == 'N');
        part->disturbs_status |= command.name[0] && command.name[1] == 'H';
        if (strcmp(command.name, "^PQ") == 0) {
            part->quantity_start = before + (off_t)strlen("^PQ");
            part->quantity_end = part->quantity_start + (off_t)strspn(command.text, "0123456789 ");
        }
        if (part->is_format && part->quantity_prefix) {
            part->quantity_start = part->quantity_end = before;
            part->quantity_prefix = (char)reader->syntax.format_prefix;
        }
    }
    part->end = ds_zpl_reader_offset(reader);
    part->labels = has_field && !is_stored ? t.quantity : 0;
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
