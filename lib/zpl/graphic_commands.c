#include "zpl/graphic_commands.h"

#include "base/text.h"
#include "zpl/download.h"
#include "zpl/field_commands.h"

bool ds_zpl_reserve_storage(ds_zpl_state *state, GHashTable *store, size_t bytes, ds_error *err)
{
    state->stored_bytes += bytes;
    if (g_hash_table_size(store) > DS_ZPL_MOST_STORED)
        return ds_fail(err, "limit", "the job stores more than %d graphics or formats; split it",
                       DS_ZPL_MOST_STORED);
    if (state->stored_bytes > (size_t)DS_ZPL_MOST_MEMORY_MB << 20)
        return ds_fail(err, "limit", "what the job stores is too large; the limit is %d MB",
                       DS_ZPL_MOST_MEMORY_MB);
    return true;
}

/* The parameters from `first` on are the bytes in all, the bytes in a row, and the data. */
static bool read_graphic(const ds_zpl_command *c, int first, char encoding,
                         ds_zpl_graphic **graphic, ds_error *err)
{
    const char *data = ds_zpl_rest(c, first + 2);
    /* ^GF has the bytes that are sent too, and some programs give only those. */
    int sent = c->name[0] == '^' ? ds_zpl_integer(c, first - 1, 0, 0, INT32_MAX) : 0;

    if (encoding != 'A' && encoding != 'B')
        return ds_fail(err, "unreadable-stream",
                       "a graphic is packed in a way that Zebra has not published; have it written "
                       "as hexadecimal or Z64");
    return ds_zpl_graphic_create(graphic, ds_zpl_integer(c, first, sent, 0, INT32_MAX),
                                 ds_zpl_integer(c, first + 1, 0, 0, INT32_MAX), encoding == 'B',
                                 data, (size_t)(c->text + c->size - data), err);
}

static bool show(ds_zpl_state *s, ds_zpl_graphic *graphic, int magnify_x, int magnify_y,
                 ds_error *err)
{
    if (!ds_zpl_start_content(s, err))
        return false;
    s->field.kind = DS_ZPL_GRAPHIC;
    s->field.graphic = ds_zpl_graphic_share(graphic);
    s->field.magnify_x = magnify_x * (int)s->density;
    s->field.magnify_y = magnify_y * (int)s->density;
    return true;
}

static bool show_inline(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    ds_zpl_graphic *graphic = NULL;

    if (!read_graphic(c, 2, ds_zpl_letter(c, 0, 'A'), &graphic, err))
        return false;

    if (graphic->is_binary && memmem(c->text, c->size, "^FS", 3) &&
        memmem(c->text, c->size, "^FD", 3))
        ds_warn(s->report, "zpl-data",
                "a binary graphic is shorter than it says, and swallows the fields after it, as on "
                "a Zebra; fetch the file again, without treating it as text");

    bool ok = show(s, graphic, 1, 1, err);
    ds_zpl_graphic_release(graphic);
    return ok;
}

static size_t image_bytes(const GArray *image)
{
    size_t bytes = 0;

    for (guint i = 0; image && i < image->len; i++) {
        const ds_zpl_field *f = &g_array_index(image, ds_zpl_field, i);

        bytes +=
            sizeof *f + (size_t)f->data_size + (f->graphic ? ds_zpl_graphic_bytes(f->graphic) : 0);
    }
    return bytes;
}

static void forget(ds_zpl_state *s, const char *name)
{
    const ds_zpl_graphic *graphic = g_hash_table_lookup(s->graphics, name);

    s->stored_bytes -= graphic ? ds_zpl_graphic_bytes(graphic) : 0;
    s->stored_bytes -= image_bytes(g_hash_table_lookup(s->images, name));
    /* `name` may be the very key that is freed. */
    g_hash_table_remove(graphic ? s->graphics : s->images, name);
}

static void name_image(ds_zpl_state *s, const ds_zpl_command *c)
{
    if (!s->in_format)
        return;
    s->image_name = ds_zpl_stored_name(c);
    s->is_only_saved = ds_zpl_letter(c, 1, 'Y') == 'N';
}

static void free_field(void *field)
{
    ds_zpl_field_free(field);
}

/* A printer saves dots. Fields are saved here, so that they are drawn afresh at any resolution. */
bool ds_zpl_save_image(ds_zpl_state *state, size_t *bytes, ds_error *err)
{
    GArray *image = g_array_new(FALSE, FALSE, sizeof(ds_zpl_field));

    g_array_set_clear_func(image, free_field);
    for (int i = 0; i < state->format.fields.count; i++) {
        ds_zpl_field copy = ds_zpl_field_copy(&state->format.fields.items[i]);

        copy.number = -1;
        copy.serial.kind = DS_ZPL_FIXED;
        g_array_append_val(image, copy);
    }
    forget(state, state->image_name.text);
    g_hash_table_insert(state->images, g_strdup(state->image_name.text), image);

    size_t size = image_bytes(image);
    *bytes += size;
    return ds_zpl_reserve_storage(state, state->images, size, err);
}

static bool show_image(ds_zpl_state *s, const GArray *image, ds_error *err)
{
    for (guint i = 0; i < image->len; i++)
        if (!ds_zpl_repeat_field(s, &g_array_index(image, ds_zpl_field, i), s->field.x, s->field.y,
                                 err))
            return false;
    return true;
}

static bool store(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    bool is_object = c->name[2] == 'Y';
    ds_zpl_word name = ds_zpl_stored_name(c);
    ds_zpl_graphic *graphic = NULL;
    char encoding = 'A';
    const char *data = ds_zpl_rest(c, 5);
    size_t size = (size_t)(c->text + c->size - data);

    if (is_object)
        encoding = ds_zpl_letter(c, 1, 'A');
    /* P says that the file is a PNG, but not how it is written. */
    if (encoding == 'P')
        encoding = ds_zpl_graphic_is_png(true, data, size) ? 'B' : 'A';
    /* Fonts and other files are not kept, and whatever uses one is warned of. */
    if (is_object && strcmp(ds_zpl_word_at(c, 2).text, "G") != 0 &&
        !ds_zpl_graphic_is_png(encoding == 'B', data, size))
        return true;
    if (!read_graphic(c, is_object ? 3 : 1, encoding, &graphic, err))
        return false;
    forget(s, name.text);
    g_hash_table_insert(s->graphics, g_strdup(name.text), graphic);
    return ds_zpl_reserve_storage(s, s->graphics, ds_zpl_graphic_bytes(graphic), err);
}

static bool recall(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    ds_zpl_word name = ds_zpl_stored_name(c);
    ds_zpl_graphic *graphic = g_hash_table_lookup(s->graphics, name.text);
    const GArray *image = g_hash_table_lookup(s->images, name.text);
    bool is_magnified = ds_zpl_number(c, 1, 1) >= 2 || ds_zpl_number(c, 2, 1) >= 2;

    if (image && !is_magnified && !s->field.on_baseline)
        return show_image(s, image, err);
    if (graphic)
        return show(s, graphic, ds_zpl_integer(c, 1, 1, 1, 10), ds_zpl_integer(c, 2, 1, 1, 10),
                    err);
    ds_refuse(
        s->report, "zpl-missing", NULL, NULL,
        "the job draws the graphic %s, which is not stored as a GRF or PNG picture, so the "
        "label would lack it; send its ~DG or ~DY first, in the same file or to the same queue",
        DS_QUOTED(name.text));
    return true;
}

static bool load_background(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    if (!recall(s, c, err))
        return false;
    return ds_zpl_end_field(s, err);
}

static void delete_matching(ds_zpl_state *s, const ds_zpl_command *c)
{
    ds_zpl_word file = ds_zpl_word_at(c, 0);
    ds_zpl_word pattern = c->name[1] == 'E' ? (ds_zpl_word){"*"} : ds_zpl_stored_name(c);
    const char *extension = strchr(file.text, '.');
    GList *names =
        g_list_concat(g_hash_table_get_keys(s->graphics), g_hash_table_get_keys(s->images));

    for (const GList *name = names; name; name = name->next) {
        const ds_zpl_graphic *graphic = g_hash_table_lookup(s->graphics, name->data);

        if (g_pattern_match_simple(pattern.text, name->data) &&
            (!extension ||
             g_pattern_match_simple(extension, graphic && graphic->is_png ? ".PNG" : ".GRF")))
            forget(s, name->data);
    }
    g_list_free(names);
}

const ds_zpl_action ds_zpl_graphic_actions[] = {
    {"^GF", .run = show_inline},
    {"~DG", .run = store},
    {"~DY", .run = store},
    {"^XG", .run = recall},
    {"^IM", .run = recall},
    {"^IL", .run = load_background},
    {"^ID", delete_matching},
    {"~EG", delete_matching},
    {"^EG", delete_matching},
    {"^IS", name_image},
    {""},
};
