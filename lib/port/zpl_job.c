#include "port/zpl_job.h"

#include "base/value.h"
#include "port/settings.h"
#include "port/zpl_ram.h"
#include "zpl/formats.h"

enum { MOST_DEPTH = 8, MOST_JOB_MB = 64, MOST_BACKGROUND_KB = 1024, MOST_STEPS = 1 << 22 };

typedef struct {
    ds_buffer text;
    GHashTable *present; /* the keys of the files that its text has stored */
} program;

/* The format in hand. */
typedef struct {
    bool is_open, has_fields, has_fixed_fields;
    ds_buffer text;
    size_t stored_at; /* where its ^DF is, or 0 */
    ds_zpl_file stored, image;
    bool is_only_saved;
} format;

/* For a file, whose stored files go before all of it. */
typedef struct {
    ds_zpl_use *use;
    GHashTable *known; /* the keys that it has stored, or has been given */
    ds_buffer drawn, others;
} gathering;

typedef struct {
    ds_zpl_memory *memory;
    ds_zpl_sender *sender;
    GArray *settings;
    GArray *shared; /* those that later senders start with */
    program job;
    GHashTable *ours;    /* the keys of all the files that the job stores */
    GHashTable *deleted; /* and of those that it takes from the memory */
    format format;
    int formats, steps;
    bool prints, stores, recalls, must_be_drawn, recalls_unknown;
    gathering *gathering; /* NULL for a piece of a stream */
} maker;

typedef void visitor(maker *m, const ds_zpl_command *effect, void *context);

static GHashTable *new_set(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static void add_bytes(ds_buffer *out, GBytes *bytes)
{
    ds_buffer_add(out, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

/* A picture is found whichever kind it is asked for as. */
static const ds_kept_file *find(maker *m, ds_zpl_file *file)
{
    const ds_kept_file *kept = ds_zpl_memory_find(m->memory, file->key);
    bool is_png = g_str_has_suffix(file->key, ".PNG");

    if (kept || (!is_png && !g_str_has_suffix(file->key, ".GRF")))
        return kept;
    memcpy(file->key + strlen(file->key) - 3, is_png ? "GRF" : "PNG", 4);
    return ds_zpl_memory_find(m->memory, file->key);
}

/* Visits each effect, and those of the formats that it recalls. */
static void walk(maker *m, const GArray *effects, int depth, visitor *visit, void *context)
{
    for (guint i = 0; i < effects->len && ++m->steps < MOST_STEPS; i++) {
        const ds_zpl_command *effect = &g_array_index(effects, ds_zpl_command, i);

        visit(m, effect, context);
        if (strcmp(effect->name, "^XF") != 0 || depth == MOST_DEPTH)
            continue;

        const ds_kept_file *kept = ds_zpl_memory_find(m->memory, ds_zpl_file_of(effect).key);
        /* A format may delete itself. */
        g_autoptr(GArray) inner = kept ? g_array_ref(kept->effects) : NULL;
        if (inner)
            walk(m, inner, depth + 1, visit, context);
    }
}

typedef struct {
    program *to;
    bool drawn_ones;
    int count;
} supply;

static void supply_file(maker *m, const ds_zpl_command *effect, void *context)
{
    supply *s = context;
    ds_zpl_file file = ds_zpl_file_of(effect);
    const ds_kept_file *kept = ds_effect_of(effect) == DS_DELETES ? NULL : find(m, &file);

    m->recalls |= file.key[0] != '\0';
    m->recalls_unknown |= !kept && strcmp(effect->name, "^XF") == 0;
    if (!kept || kept->is_drawn != s->drawn_ones || s->to->text.size > (size_t)MOST_JOB_MB << 20 ||
        !g_hash_table_add(s->to->present, g_strdup(file.key)))
        return;
    g_hash_table_add(m->ours, g_strdup(file.key));
    add_bytes(&s->to->text, kept->zpl);
    s->count++;
}

static void gather_file(maker *m, const ds_zpl_command *effect, void *context)
{
    gathering *g = context;
    ds_zpl_file file = ds_zpl_file_of(effect);
    const ds_kept_file *kept = ds_effect_of(effect) == DS_DELETES ? NULL : find(m, &file);

    if (!kept || !g_hash_table_add(g->known, g_strdup(file.key)))
        return;
    add_bytes(kept->is_drawn ? &g->drawn : &g->others, kept->zpl);
    if (!g_hash_table_contains(m->memory->changed, file.key))
        ds_zpl_memory_restore(g->use->recalled, file.key, kept, &g->use->overflow);
}

static void write_settings(maker *m, program *to)
{
    walk(m, m->settings, 0, supply_file, &(supply){to});
    ds_zpl_settings_write(m->settings, &to->text);
}

static gboolean is_not_drawn(void *key, void *unused, void *memory)
{
    const ds_kept_file *kept = g_hash_table_lookup(((ds_zpl_memory *)memory)->files, key);

    (void)unused;
    return !kept || !kept->is_drawn;
}

/* Writes the files that a format needs and the program lacks. */
static void supply_files(maker *m, const GArray *effects, program *to)
{
    supply images = {to, true};

    walk(m, effects, 0, supply_file, &images);
    if (images.count > 0) {
        g_hash_table_foreach_remove(to->present, is_not_drawn, m->memory);
        ds_buffer_add_text(&to->text, DS_ZPL_NEUTRAL);
        write_settings(m, to);
    }
    walk(m, effects, 0, supply_file, &(supply){to});
}

/* What a label sets is for its own sender, except for keeping fields and naming fonts. */
static void obey(maker *m, const ds_zpl_command *command, void *label)
{
    ds_effect effect = ds_effect_of(command);
    ds_zpl_file pattern = ds_zpl_file_of(command);

    if (effect == DS_DELETES) {
        ds_zpl_memory_delete(m->memory, &pattern, m->deleted);
        g_hash_table_remove_all(m->job.present);
        m->stores = true;
    } else if (effect == DS_RESETS) {
        g_array_set_size(m->settings, 0);
        g_array_set_size(m->shared, 0);
    } else if (effect != DS_RECALLS) {
        ds_zpl_settings_add(m->settings, command);
        if (!label || ds_value_is(command->name, "^MC|^CW"))
            ds_zpl_settings_add(m->shared, command);
    }
}

static bool keep(maker *m, const ds_zpl_file *file, const ds_buffer *zpl, ds_error *err)
{
    m->stores = true;
    g_hash_table_add(m->job.present, g_strdup(file->key));
    g_hash_table_add(m->ours, g_strdup(file->key));
    if (!ds_buffer_check(zpl, err))
        return false;
    if (!m->gathering)
        return ds_zpl_memory_keep(m->memory, file->key, file->drive, zpl->bytes, zpl->size, err);

    /* The file itself can do without the memory. */
    ds_zpl_use *use = m->gathering->use;
    g_hash_table_add(m->gathering->known, g_strdup(file->key));
    ds_zpl_memory_keep(m->memory, file->key, file->drive, zpl->bytes, zpl->size, &use->overflow);
    return true;
}

/* The format in hand with all that it needs, so that it is drawn and saved but not printed. It
 * deletes those files again, which by then may have been replaced or deleted. */
static ds_buffer snapshot(maker *m, const GArray *effects, const char *key)
{
    program alone = {.present = new_set()};

    ds_buffer_add_text(&alone.text, DS_ZPL_NEUTRAL);
    write_settings(m, &alone);
    supply_files(m, effects, &alone);
    ds_buffer_add(&alone.text, m->format.text.bytes, m->format.text.size);
    ds_buffer_format(&alone.text, "^FS^ISR:%s,N^XZ", key);

    g_autoptr(GList) brought = g_hash_table_get_keys(alone.present);
    for (const GList *file = brought; file; file = file->next)
        if (strcmp(file->data, key) != 0 && is_not_drawn(file->data, NULL, m->memory))
            ds_buffer_format(&alone.text, "^XA^IDR:%s^FS^XZ", (const char *)file->data);
    g_hash_table_destroy(alone.present);
    return alone.text;
}

static bool keep_format(maker *m, ds_error *err)
{
    const format *f = &m->format;
    ds_buffer zpl = {0};

    ds_buffer_add_text(&zpl, "^XA");
    ds_buffer_add(&zpl, f->text.bytes + f->stored_at, f->text.size - f->stored_at);
    ds_buffer_add_text(&zpl, "^XZ");

    bool ok = keep(m, &f->stored, &zpl, err);
    ds_buffer_free(&zpl);
    return ok;
}

static bool keep_background(maker *m, const ds_buffer *layer, ds_error *err)
{
    ds_buffer *background = &m->sender->background;

    if (!ds_zpl_settings_keep_fields(m->settings))
        ds_buffer_truncate(background, 0);
    else if (background->size + layer->size <= (size_t)MOST_BACKGROUND_KB << 10)
        ds_buffer_add(background, layer->bytes, layer->size);
    else
        return ds_fail(err, "limit",
                       "^MCN keeps more than %d KB of earlier labels; clear them with ^MCY",
                       MOST_BACKGROUND_KB);
    return true;
}

static bool end_format(maker *m, ds_error *err)
{
    format *f = &m->format;
    g_autoptr(GArray) effects =
        ds_effects_read(f->text.bytes, f->stored_at ? f->stored_at : f->text.size);
    bool may_stay = !m->gathering && f->has_fixed_fields && !f->stored_at &&
                    (ds_zpl_settings_keep_fields(m->settings) || ds_effects_name(effects, "^MC") ||
                     ds_effects_name(effects, "^XF"));
    ds_buffer layer = may_stay ? snapshot(m, effects, "KEPT.GRF") : (ds_buffer){0};
    ds_buffer image = f->image.key[0] ? snapshot(m, effects, f->image.key) : (ds_buffer){0};

    if (m->gathering)
        walk(m, effects, 0, gather_file, m->gathering);
    else
        supply_files(m, effects, &m->job);
    ds_buffer_add(&m->job.text, f->text.bytes, f->text.size);
    if (f->image.key[0])
        ds_buffer_format(&m->job.text, "^FS^ISR:%s,%c", f->image.key, f->is_only_saved ? 'N' : 'Y');
    ds_buffer_add_text(&m->job.text, "^XZ\n");
    walk(m, effects, 0, obey, f->has_fields ? f : NULL);
    m->prints |= f->has_fields && !f->is_only_saved;
    m->formats++;

    bool ok = ds_buffer_check(&f->text, err) && (!f->stored_at || keep_format(m, err)) &&
              (!f->image.key[0] || keep(m, &f->image, &image, err)) &&
              keep_background(m, &layer, err);
    ds_buffer_free(&layer);
    ds_buffer_free(&image);
    return ok;
}

static void clear_format(format *f)
{
    ds_buffer_truncate(&f->text, 0);
    *f = (format){.text = f->text};
}

static void add_to_format(format *f, const ds_zpl_reader *reader, const ds_zpl_command *command)
{
    f->is_open = true;
    if (!f->stored_at && strcmp(command->name, "^IS") == 0) {
        f->image = ds_zpl_file_of(command);
        f->is_only_saved = ds_zpl_letter(command, 1, 'Y') == 'N';
        return;
    }
    if (!f->stored_at && strcmp(command->name, "^DF") == 0) {
        f->stored = ds_zpl_file_of(command);
        f->stored_at = f->text.size;
    }
    if (!f->stored_at && ds_zpl_makes_field(command->name)) {
        f->has_fields = true;
        f->has_fixed_fields |= strcmp(command->name, "^FV") != 0;
    }
    ds_zpl_write_command(reader, command, &f->text);
}

/* One that acts at once, even in the middle of a format. */
static bool take_lone(maker *m, const ds_zpl_reader *reader, const ds_zpl_command *command,
                      ds_error *err)
{
    ds_effect effect = ds_effect_of(command);
    ds_buffer *text = &m->job.text;
    size_t start = text->size;

    if (effect == DS_RESETS)
        ds_buffer_add_text(text, DS_ZPL_NEUTRAL "^XA^MCY^XZ");
    else
        ds_zpl_write_command(reader, command, text);
    /* A field outside any format is a mistake, which the job is to tell of. */
    m->prints |= ds_zpl_makes_field(command->name);
    if (effect == DS_RESETS)
        ds_buffer_truncate(&m->sender->background, 0);
    if (effect != DS_STORES && effect != DS_NO_EFFECT)
        obey(m, command, NULL);
    if (effect != DS_STORES || command->name[0] != '~')
        return true;

    ds_zpl_file file = ds_zpl_file_of(command);
    return ds_buffer_check(text, err) &&
           keep(m, &file, &(ds_buffer){text->bytes + start, text->size - start}, err);
}

static bool take_command(maker *m, const ds_zpl_reader *reader, const ds_zpl_command *command,
                         ds_error *err)
{
    const char *name = command->name;
    ds_effect effect = ds_effect_of(command);
    bool ends = m->format.is_open && strcmp(name, "^XZ") == 0;
    bool ok = true;

    if (ends)
        ok = end_format(m, err);
    if (ends || strcmp(name, "~JX") == 0)
        clear_format(&m->format);
    else if (effect == DS_IS_NO_PRINTING || strcmp(name, "^XZ") == 0)
        return true;
    else if (name[0] == '^' && effect != DS_RESETS &&
             (m->format.is_open || strcmp(name, "^XA") == 0))
        add_to_format(&m->format, reader, command);
    else
        ok = take_lone(m, reader, command, err);
    if (ok && (m->job.text.size > (size_t)MOST_JOB_MB << 20 || m->steps >= MOST_STEPS))
        return ds_fail(err, "limit", "a label recalls more than %d MB of formats; use fewer",
                       MOST_JOB_MB);
    return ok;
}

static bool is_queues_own(void *context, const ds_zpl_file *file, ds_effect effect)
{
    maker *m = context;
    ds_zpl_file sought = *file;

    return effect == DS_STORES || effect == DS_DELETES ||
           g_hash_table_contains(m->ours, file->key) || find(m, &sought);
}

/* Earlier jobs have left copies in a real printer's RAM, where a recall would still find them. */
static bool pass_deletions(maker *m, ds_error *err)
{
    g_autoptr(GList) keys = g_list_sort(g_hash_table_get_keys(m->deleted), (GCompareFunc)g_strcmp0);

    for (const GList *each = keys; each; each = each->next) {
        const char *key = each->data;
        bool is_font = g_str_has_suffix(key, ".FNT"); /* whatever its own extension was */

        if (!g_hash_table_contains(m->memory->files, key) && !strpbrk(key, "^~!{*?"))
            ds_buffer_format(&m->job.text, "^XA^IDR:%.*s%s^FS^XZ\n",
                             (int)strlen(key) - (is_font ? 3 : 0), key, is_font ? "*" : "");
    }
    return ds_buffer_check(&m->job.text, err);
}

static void begin(maker *m)
{
    ds_zpl_sender *sender = m->sender;

    ds_zpl_sender_begin(sender, m->memory, NULL);
    m->shared = ds_zpl_shared_settings(m->memory);
    m->settings = ds_effects_read(sender->settings.bytes, sender->settings.size);
    if (sender->background.size > 0) {
        ds_buffer_add_text(&m->job.text, "^XA^MCY^XZ");
        ds_buffer_add(&m->job.text, sender->background.bytes, sender->background.size);
        ds_buffer_add_text(&m->job.text, DS_ZPL_NEUTRAL);
    }
    write_settings(m, &m->job);
}

static bool leave_settings(maker *m, ds_error *err)
{
    const ds_buffer *background = &m->sender->background;
    ds_buffer shared = {0};

    ds_buffer_truncate(&m->sender->settings, 0);
    ds_zpl_settings_write(m->settings, &m->sender->settings);
    ds_zpl_settings_share(m->shared);
    ds_zpl_settings_write(m->shared, &shared);
    if (m->sender->width_dots)
        ds_zpl_settings_undo(m->settings, m->shared, m->sender->width_dots, m->sender->length_dots,
                             &m->job.text);

    bool ok = ds_zpl_memory_keep(m->memory, DS_KEPT_SETTINGS, DS_KEPT_OWN_DRIVE, shared.bytes,
                                 shared.size, err) &&
              ds_zpl_memory_keep(m->memory, DS_KEPT_BACKGROUND, DS_KEPT_OWN_DRIVE,
                                 background->bytes, background->size, err);
    ds_buffer_free(&shared);
    return ok;
}

static bool take_all(maker *m, const void *zpl, size_t size, ds_zpl_syntax syntax, ds_error *err)
{
    ds_zpl_reader reader;
    ds_zpl_command command = {"^"};
    bool ok = true;

    ds_zpl_reader_start_over(&reader, zpl, size, syntax);
    while (ok && command.name[0]) {
        ok = ds_zpl_reader_next(&reader, &command, err) &&
             (!command.name[0] || take_command(m, &reader, &command, err));
        /* A file may be of any length, and is not written anew. */
        if (m->gathering) {
            ds_buffer_truncate(&m->job.text, 0);
            m->steps = 0;
        }
    }
    ds_zpl_reader_free(&reader);
    return ok;
}

/* All but the job's text. */
static void free_maker(maker *m)
{
    ds_buffer_free(&m->format.text);
    g_array_unref(m->settings);
    g_array_unref(m->shared);
    g_hash_table_destroy(m->job.present);
    g_hash_table_destroy(m->ours);
    g_hash_table_destroy(m->deleted);
}

bool ds_zpl_job_make(ds_zpl_memory *memory, ds_zpl_sender *sender, const ds_piece_sent *piece,
                     ds_zpl_job *job, ds_error *err)
{
    maker m = {memory, sender, .job.present = new_set(), .ours = new_set(), .deleted = new_set()};

    begin(&m);

    bool ok = take_all(&m, piece->bytes.bytes, piece->bytes.size, piece->syntax, err) &&
              leave_settings(&m, err) && ds_buffer_check(&m.job.text, err);
    if (ok && m.prints)
        m.must_be_drawn = !ds_zpl_move_to_ram(m.job.text.bytes, m.job.text.size, is_queues_own, &m);
    else
        ds_buffer_truncate(&m.job.text, 0);
    if (ok && !m.prints && sender->width_dots)
        ok = pass_deletions(&m, err);
    *job = (ds_zpl_job){m.job.text, m.formats,       m.stores,
                        m.recalls,  m.must_be_drawn, m.recalls_unknown};
    free_maker(&m);
    return ok;
}

/* Line breaks mean nothing outside binary data, and would shift the lines that messages name. */
static void add_as_one_line(ds_buffer *out, const ds_buffer *zpl)
{
    ds_zpl_reader reader;
    ds_zpl_command command = {"^"};
    ds_error told_when_first_read;

    ds_zpl_reader_start_over(&reader, zpl->bytes, zpl->size, DS_ZPL_USUAL_SYNTAX);
    for (size_t at = 0;
         command.name[0] && ds_zpl_reader_next(&reader, &command, &told_when_first_read);)
        for (; at < reader.at; at++)
            if ((reader.is_binary && command.name[0] && at >= reader.text_at) ||
                (zpl->bytes[at] != '\r' && zpl->bytes[at] != '\n'))
                ds_buffer_add_byte(out, zpl->bytes[at]);
    ds_zpl_reader_free(&reader);
}

bool ds_zpl_file_learn(ds_zpl_memory *memory, GBytes *file, ds_zpl_use *use, ds_buffer *files,
                       ds_error *err)
{
    gathering g = {use, new_set()};
    ds_zpl_sender sender = {0};
    maker m = {memory,
               &sender,
               ds_effects_new(),
               ds_effects_new(),
               .job.present = new_set(),
               .ours = new_set(),
               .deleted = new_set(),
               .gathering = &g};
    bool ok = take_all(&m, g_bytes_get_data(file, NULL), g_bytes_get_size(file),
                       DS_ZPL_USUAL_SYNTAX, err);

    use->stores |= m.stores;
    if (g.drawn.size > 0)
        ds_buffer_add_text(&g.drawn, DS_ZPL_NEUTRAL);
    /* What comes before a format counts as part of it, and that label may not be chosen. */
    if (g.others.size > 0)
        ds_buffer_add_text(&g.others, "^XA^XZ");
    add_as_one_line(files, &g.drawn);
    add_as_one_line(files, &g.others);
    ok = ok && ds_buffer_check(&g.drawn, err) && ds_buffer_check(&g.others, err) &&
         ds_buffer_check(files, err);
    ds_buffer_free(&g.drawn);
    ds_buffer_free(&g.others);
    g_hash_table_destroy(g.known);
    ds_zpl_sender_free(&sender);
    ds_buffer_free(&m.job.text);
    free_maker(&m);
    return ok;
}
