#include "zpl/program.h"

#include <stdlib.h>

#include "base/text.h"
#include "zpl/clock.h"
#include "zpl/download.h"
#include "zpl/field_commands.h"
#include "zpl/graphic_commands.h"
#include "zpl/label_commands.h"

/* A recalled command counts as its text and this many bytes more. */
enum { MOST_DEPTH = 8, COMMAND_BYTES = 64 };

typedef struct {
    const ds_zpl_program *program;
    ds_zpl_state state;
    GHashTable *formats;   /* by name: arrays of commands that own their text */
    GArray *storing;       /* the one that ^DF has begun */
    size_t recalled_bytes; /* since the last label */
    int kept_fields;       /* from earlier formats, under ^MCN */
    bool enough;
} interpreter;

static void tell_with_line(void *context, const ds_diagnostic *diagnostic)
{
    const interpreter *in = context;
    ds_diagnostic placed = *diagnostic;

    placed.place.line = in->state.line;
    if (in->program->offset)
        *in->program->offset = in->state.offset;
    ds_tell(in->program->report, &placed);
}

static void free_command(void *command)
{
    g_free((char *)((ds_zpl_command *)command)->text);
}

static void free_array(void *array)
{
    g_array_unref(array);
}

static size_t cost_of(const ds_zpl_command *command)
{
    return command->size + COMMAND_BYTES;
}

static void start_storing(interpreter *in, const ds_zpl_command *command)
{
    ds_zpl_word name = ds_zpl_stored_name(command);
    const GArray *old = g_hash_table_lookup(in->formats, name.text);

    for (guint i = 0; old && i < old->len; i++)
        in->state.stored_bytes -= cost_of(&g_array_index(old, ds_zpl_command, i));
    in->storing = g_array_new(FALSE, FALSE, sizeof(ds_zpl_command));
    g_array_set_clear_func(in->storing, free_command);
    g_hash_table_insert(in->formats, g_strdup(name.text), in->storing);
}

static bool store(interpreter *in, const ds_zpl_command *command, ds_error *err)
{
    ds_zpl_command copy = *command;

    copy.text = g_memdup2(command->text, command->size + 1);
    g_array_append_val(in->storing, copy);
    return ds_zpl_reserve_storage(&in->state, in->formats, cost_of(command), err);
}

/* A numbered field takes the last data that was given for its number. One with data and no place
 * is there only to give it. */
static void fill_numbered_fields(ds_zpl_format *format)
{
    GHashTable *givers = g_hash_table_new(g_int_hash, g_int_equal);
    ds_zpl_field *fields = format->fields.items;
    int kept = 0;

    for (int i = 0; i < format->fields.count; i++)
        if (fields[i].number >= 0 && fields[i].data)
            g_hash_table_replace(givers, &fields[i].number, &fields[i]);
    for (int i = 0; i < format->fields.count; i++) {
        ds_zpl_field *f = &fields[i];
        const ds_zpl_field *giver = g_hash_table_lookup(givers, &f->number);

        if (!giver || giver == f || (f->data && !f->has_origin) || (f->data && giver->has_origin))
            continue;
        g_free(f->data);
        f->data = g_memdup2(giver->data, (gsize)giver->data_size + 1);
        f->data_size = giver->data_size;
        f->number = -1;
        if (giver->serial.kind != DS_ZPL_FIXED)
            f->serial = giver->serial;
        if (giver->clock_marks[0])
            memcpy(f->clock_marks, giver->clock_marks, sizeof f->clock_marks);
        if (giver->charset.number != 0)
            f->charset = giver->charset;
    }
    g_hash_table_destroy(givers);
    for (int i = 0; i < format->fields.count; i++) {
        if (fields[i].number >= 0 && !(fields[i].data && fields[i].has_origin))
            ds_zpl_field_free(&fields[i]);
        else
            fields[kept++] = fields[i];
    }
    format->fields.count = kept;
}

static void clear_fields(interpreter *in, bool keeps_fixed)
{
    ds_zpl_format *format = &in->state.format;
    int kept = 0;

    for (int i = 0; i < format->fields.count; i++) {
        if (keeps_fixed && !format->fields.items[i].is_variable)
            format->fields.items[kept++] = format->fields.items[i];
        else
            ds_zpl_field_free(&format->fields.items[i]);
    }
    in->kept_fields = format->fields.count = kept;
    if (kept == 0)
        in->state.format_bytes = 0;
}

static void start_format(ds_zpl_state *s)
{
    if (s->in_format && s->format.fields.count > 0)
        ds_refuse(
            s->report, "zpl-unended", NULL, NULL,
            "a label begins before the one from line %d has ended, so both would print on one; end "
            "the first with ^XZ",
            s->format.line);
    if (s->in_format)
        return;
    s->in_format = true;
    s->format.line = s->line;
    s->format.quantity = s->format.replicates = 1;
}

static bool check_recalled(const interpreter *in, ds_error *err)
{
    if (in->recalled_bytes > (size_t)DS_ZPL_MOST_COMMAND_MB << 20)
        return ds_fail(err, "limit", "a label recalls more than %d MB of formats; use fewer",
                       DS_ZPL_MOST_COMMAND_MB);
    return true;
}

static bool end_format(interpreter *in, ds_error *err)
{
    ds_zpl_state *s = &in->state;
    bool ok = ds_zpl_end_field(s, err);
    bool has_new_fields = s->format.fields.count > in->kept_fields;

    s->in_format = false;
    in->storing = NULL;
    if (ok && has_new_fields)
        fill_numbered_fields(&s->format);
    ok = ok && ds_zpl_fill_in_dates(s, err);
    if (ok && s->image_name.text[0])
        ok = ds_zpl_save_image(s, &in->recalled_bytes, err) && check_recalled(in, err);
    if (ok && has_new_fields && !s->is_only_saved) {
        in->recalled_bytes = 0;
        ok = in->program->take(in->program->context, &s->format, &in->enough, err);
    }
    if (has_new_fields || !s->keeps_fields)
        clear_fields(in, s->keeps_fields);
    s->image_name = (ds_zpl_word){""};
    s->is_only_saved = false;
    return ok;
}

static const ds_zpl_action *find_action(const char *name)
{
    static const ds_zpl_action *const tables[] = {ds_zpl_label_actions, ds_zpl_field_actions,
                                                  ds_zpl_graphic_actions, ds_zpl_clock_actions};

    for (int i = 0; i < DS_COUNT(tables); i++)
        for (const ds_zpl_action *a = tables[i]; a->name[0]; a++)
            if (a->name[1] == name[1] && a->name[0] == name[0] &&
                (a->name[2] == name[2] || !a->name[2]))
                return a;
    return NULL;
}

static bool obey(interpreter *in, const ds_zpl_command *command, int depth, ds_error *err);

static bool recall(interpreter *in, const ds_zpl_command *command, int depth, ds_error *err)
{
    ds_zpl_word name = ds_zpl_stored_name(command);
    const GArray *commands = g_hash_table_lookup(in->formats, name.text);

    if (!commands)
        return ds_fail(err, "zpl-missing",
                       "the job recalls the format %s, which is not stored; send its ^DF first, in "
                       "the same file or to the same queue",
                       DS_QUOTED(name.text));
    if (depth == MOST_DEPTH)
        return ds_fail(err, "limit",
                       "formats recall each other more than %d deep; see that %s does not recall "
                       "itself",
                       MOST_DEPTH, DS_QUOTED(name.text));
    for (guint i = 0; i < commands->len; i++) {
        const ds_zpl_command *stored = &g_array_index(commands, ds_zpl_command, i);

        in->recalled_bytes += cost_of(stored);
        if (!check_recalled(in, err) || !obey(in, stored, depth + 1, err))
            return false;
    }
    return true;
}

static bool obey(interpreter *in, const ds_zpl_command *command, int depth, ds_error *err)
{
    ds_zpl_state *s = &in->state;
    const char *name = command->name;
    const ds_zpl_action *action = find_action(name);

    s->line = command->line;
    s->offset = command->offset;
    if (ds_cancelled(in->program->cancel))
        return ds_fail_cancelled(err);
    if (strcmp(name, "^XZ") == 0)
        return end_format(in, err);
    if (in->storing && name[0] == '^')
        return store(in, command, err);
    if (strcmp(name, "^XF") == 0)
        return recall(in, command, depth, err);
    if (action && action->run)
        return action->run(s, command, err);

    if (action)
        action->set(s, command);
    else if (strcmp(name, "^XA") == 0)
        start_format(s);
    else if (strcmp(name, "^DF") == 0 && depth == 0)
        start_storing(in, command);
    else if (name[1] && !ds_zpl_leaves_no_ink(name))
        ds_warn(s->report, "zpl-command",
                "dotsnap does not know the command %s, so whatever it would draw is missing; look "
                "at a preview",
                name);
    return true;
}

static bool run(interpreter *in, ds_zpl_reader *reader, ds_error *err)
{
    ds_zpl_command command;

    while (!in->enough) {
        if (!ds_zpl_reader_next(reader, &command, err))
            return false;
        if (!command.name[0])
            break;
        if ((ds_zpl_reader_has_ended(reader) && !ds_zpl_check_last_command(&command, err)) ||
            !obey(in, &command, 0, err))
            return ds_fail_at_line(err, err->place.line ? err->place.line : in->state.line);
    }
    if (!ds_zpl_end_field(&in->state, err))
        return ds_fail_at_line(err, in->state.line);
    if (!in->state.in_format)
        return true;
    ds_error_set(
        err, DS_FAULT_INPUT, "unreadable-stream", NULL,
        "the ZPL is cut short, and ends inside a label; end it with ^XZ, or fetch the file again");
    return ds_fail_at_line(err, in->state.format.line);
}

bool ds_zpl_program_run(const ds_zpl_program *program, ds_error *err)
{
    interpreter in = {.program = program};
    ds_report with_line = {tell_with_line, &in};
    ds_zpl_reader reader;

    in.formats = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_array);
    in.state = (ds_zpl_state){
        .report = program->report ? &with_line : NULL,
        .unit = 1,
        .density = 1,
        .font = {'A', 9, 5},
        .clock = {program->now},
        .barcode = {.module = 2, .ratio = 3, .height = 10},
        .graphics = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, ds_zpl_graphic_release),
        .images = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_array),
        .format = {.pitch = program->pitch},
        .field = {.number = -1}};
    ds_zpl_reader_start(&reader, program->file);

    bool ok = run(&in, &reader, err);
    ds_zpl_reader_free(&reader);
    ds_zpl_field_free(&in.state.field);
    clear_fields(&in, false);
    free(in.state.format.fields.items);
    g_hash_table_destroy(in.state.graphics);
    g_hash_table_destroy(in.state.images);
    g_hash_table_destroy(in.formats);
    return ok;
}
