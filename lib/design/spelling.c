#include "design/spelling.h"

#include <string.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "markup/line.h"
#include "markup/markup.h"

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyz0123456789-_"

static bool is_name(const char *name)
{
    return name && ds_is_letter(*name) && !name[strspn(name, NAME_LETTERS)];
}

static ds_element *parse(const char *line, ds_error *err)
{
    ds_element *element = ds_markup_parse_line(line, NULL, 0, &(ds_errors){NULL, err});

    if (!element)
        g_error("out of memory");
    if (strlen(line) >= DS_MOST_LINE_BYTES &&
        (element->tag != DS_TAG_IMAGE || !strstr(line, "base64,") ||
         strlen(line) >= (size_t)DS_MOST_IMAGE_LINE_MB << 20)) {
        element->is_faulty = true;
        ds_error_set(err, DS_FAULT_INPUT, "limit", NULL,
                     "the line is over the limit of %d bytes, or %d MB for an image; split it",
                     DS_MOST_LINE_BYTES, DS_MOST_IMAGE_LINE_MB);
    }
    return element;
}

static bool rewrite(GNode *node, const char *line, ds_error *err)
{
    ds_part *part = node->data;
    ds_element *element = parse(line, err);

    if (element->is_faulty && !part->element->is_faulty) {
        ds_elements_free(element);
        err->place.column = 0;
        return false;
    }
    ds_elements_free(part->element);
    part->element = element;
    g_free(part->text);
    part->text = g_strdup(line);
    return true;
}

bool ds_draft_make_checked(ds_draft *design, const char *line, GNode **node, ds_error *err)
{
    ds_element *element = parse(line, err);
    bool ok = !element->is_faulty;

    ds_elements_free(element);
    *node = ok ? ds_draft_make(design, line) : NULL;
    return ok;
}

void ds_spelling_add_word(ds_buffer *line, const char *word)
{
    const char *c = word;

    while (g_ascii_isalnum(*c) || (*c && strchr(".,%+-_", *c)))
        c++;
    if (*word && !*c)
        ds_buffer_add_text(line, word);
    else
        ds_markup_add_quoted(line, word);
}

static void note_setting(void *settings, const ds_written_setting *setting)
{
    g_autofree char *name = g_ascii_strdown(setting->name, -1);

    json_object_set_new(settings, name, setting->value ? json_string(setting->value) : json_true());
}

json_t *ds_node_settings(const GNode *node)
{
    json_t *settings = json_object();
    const char *declares = ds_node_element(node)->declares;
    g_autofree char *field = g_ascii_strdown(declares ? declares : "", -1);

    ds_markup_scan_line(ds_part_of(node)->text, &(ds_written_tag){0}, note_setting, settings);
    if (json_is_true(json_object_get(settings, field)))
        json_object_del(settings, field);
    return settings;
}

char *ds_node_tag_name(const GNode *node)
{
    const ds_element *e = ds_node_element(node);

    if (ds_node_is_cells(node))
        return g_strdup("cells");
    return g_strdup(e->tag == DS_TAG_BARCODE && e->symbology ? ds_symbology_get(e->symbology)->name
                                                             : ds_tag_get(e->tag)->name);
}

typedef struct {
    const char *old, *name;
    const json_t *value; /* NULL once it is written, or if it is to go */
    bool skips_first;    /* which is the field of an [ask] */
    ds_buffer line;
    size_t copied, last_end;
} setting_change;

static void copy_up_to(setting_change *c, size_t offset)
{
    ds_buffer_add(&c->line, c->old + c->copied, offset - c->copied);
    c->copied = offset;
}

static void write_setting(setting_change *c, const char *name)
{
    ds_buffer_add_text(&c->line, name);
    if (json_is_string(c->value)) {
        ds_buffer_add_text(&c->line, "=");
        ds_spelling_add_word(&c->line, json_string_value(c->value));
    }
    c->value = NULL;
}

static void meet_setting(void *context, const ds_written_setting *setting)
{
    setting_change *c = context;

    if (!c->skips_first && ds_text_equal(setting->name, c->name)) {
        /* After a closing quote the next setting may follow at once. */
        bool touches_next = !strchr(" \t]", c->old[setting->end]);

        copy_up_to(c, c->value || touches_next ? setting->start : c->last_end);
        if (c->value)
            write_setting(c, setting->name);
        ds_buffer_add_text(&c->line, touches_next ? " " : "");
        c->copied = setting->end;
    }
    c->skips_first = false;
    c->last_end = setting->end;
}

static bool scan(const GNode *node, ds_written_tag *tag, ds_error *err)
{
    if (!ds_markup_scan_line(ds_part_of(node)->text, tag, NULL, NULL))
        return ds_fail_edit(err, "its line cannot be read, and must be mended in the source");
    return true;
}

bool ds_node_set(GNode *node, const char *name, json_t *value, ds_error *err)
{
    json_auto_t *owned = value;
    ds_written_tag tag;

    if (!is_name(name) || !(json_is_string(owned) || json_is_boolean(owned) || json_is_null(owned)))
        return ds_fail_edit(err, "a setting needs a name, and a text, true or null");
    if (!scan(node, &tag, err))
        return false;

    setting_change c = {ds_part_of(node)->text, name,
                        json_is_null(owned) || json_is_false(owned) ? NULL : owned,
                        ds_node_element(node)->declares != NULL, .last_end = tag.name_end};
    ds_markup_scan_line(c.old, &tag, meet_setting, &c);
    if (c.value) {
        copy_up_to(&c, c.last_end);
        ds_buffer_add_text(&c.line, " ");
        write_setting(&c, name);
    }
    copy_up_to(&c, strlen(c.old));

    bool ok = ds_buffer_check(&c.line, err) && rewrite(node, ds_buffer_text(&c.line), err);
    ds_buffer_free(&c.line);
    return ok;
}

bool ds_node_set_all(GNode *node, json_t *changes, ds_error *err)
{
    json_auto_t *owned = changes;
    const char *name = NULL;
    json_t *value = NULL;

    json_object_foreach (owned, name, value)
        if (!ds_node_set(node, name, json_incref(value), err))
            return false;
    return true;
}

/* To a hundredth, which is finer than any head. */
static void add_mm(ds_buffer *text, double mm)
{
    int hundredths = ds_round(CLAMP(mm, 0, 1e5) * 100);

    ds_buffer_format(text, "%d", hundredths / 100);
    if (hundredths % 10)
        ds_buffer_format(text, ".%02d", hundredths % 100);
    else if (hundredths % 100)
        ds_buffer_format(text, ".%d", hundredths % 100 / 10);
    ds_buffer_add_text(text, "mm");
}

bool ds_node_set_mm(GNode *node, const char *name, double mm, ds_error *err)
{
    g_auto(ds_buffer) text = {0};

    add_mm(&text, mm);
    return ds_node_set(node, name, json_string(ds_buffer_text(&text)), err);
}

bool ds_node_set_place(GNode *node, double x_mm, double y_mm, ds_error *err)
{
    g_auto(ds_buffer) text = {0};

    add_mm(&text, x_mm);
    ds_buffer_add_text(&text, ",");
    add_mm(&text, y_mm);
    return ds_node_set(node, "at", json_string(ds_buffer_text(&text)), err);
}

bool ds_node_set_tag(GNode *node, const char *name, ds_error *err)
{
    ds_found_tag found = ds_tag_find(name, ds_text_equal);
    const char *old = ds_part_of(node)->text;
    json_auto_t *settings = ds_node_settings(node);
    const char *setting = NULL;
    json_t *value = NULL;
    ds_written_tag tag;

    if (!found.name ||
        ds_tag_get(found.tag)->role != ds_tag_get(ds_node_element(node)->tag)->role ||
        found.tag == DS_TAG_IF || found.tag == DS_TAG_EACH || ds_node_is(node, DS_TAG_EACH))
        return ds_fail_edit(err, "an element can only become another of its sort");
    if (!scan(node, &tag, err))
        return false;

    g_autofree char *bare =
        g_strdup_printf("%.*s%s%s", (int)tag.name_start, old, found.name, old + tag.close);
    if (!rewrite(node, bare, err))
        return false;
    json_object_foreach (settings, setting, value)
        ds_node_set(node, setting, json_incref(value), &(ds_error){0});
    return true;
}

static void end_words(json_t *pieces, GString *words)
{
    if (words->len > 0)
        json_array_append_new(pieces, json_pack("{ss}", "text", words->str));
    g_string_truncate(words, 0);
}

json_t *ds_node_content(const GNode *node)
{
    const ds_runs *runs = &ds_node_element(node)->content;
    g_autoptr(GString) words = g_string_new("");
    json_t *pieces = json_array();

    for (int i = 0; i < runs->list.count; i++) {
        const ds_run *run = &runs->list.items[i];
        bool is_life = run->kind == DS_RUN_SHELF_LIFE;

        if (run->kind == DS_RUN_LITERAL) {
            g_string_append_len(words, run->text, (gssize)run->size);
            continue;
        }
        end_words(pieces, words);
        json_array_append_new(pieces,
                              json_pack("{ss++++}", "field", is_life ? "today+{" : "", run->text,
                                        is_life ? "}" : "", run->format ? ":" : "",
                                        run->format ? run->format : ""));
    }
    end_words(pieces, words);
    return pieces;
}

/* A closing brace is doubled only where the last brace before it was a doubled opening one. */
static void add_words(ds_buffer *line, const char *words, bool *brace_is_open)
{
    for (const char *c = words; *c; c++) {
        if (*c == '\n' || (*c == '\r' && c[1] != '\n'))
            ds_buffer_add_text(line, DS_NEW_LINE);
        else if (*c != '\r')
            ds_buffer_add_byte(line, g_ascii_iscntrl(*c) ? ' ' : *c);
        if (*c == '[' || *c == '{' || (*c == '}' && *brace_is_open))
            ds_buffer_add_byte(line, *c);
        if (strchr("{}\n\r", *c))
            *brace_is_open = *c == '{';
    }
}

static bool add_field(ds_buffer *line, const char *field, ds_error *err)
{
    g_autofree char *written = g_strdup_printf("{%s}", field);
    ds_runs runs = {0};

    ds_buffer_add_text(line, written);

    bool is_field = !strpbrk(field, "\n\r") && ds_runs_parse(&runs, written, err) &&
                    runs.list.count == 1 && runs.list.items[0].kind != DS_RUN_LITERAL;
    ds_runs_free(&runs);
    if (!is_field)
        return ds_fail_edit(err, "that is not the name of a field");
    return true;
}

bool ds_node_set_content(GNode *node, const json_t *pieces, ds_error *err)
{
    const char *old = ds_part_of(node)->text;
    bool is_cells = ds_node_element(node)->plain;
    g_auto(ds_buffer) content = {0};
    bool brace_is_open = false;
    ds_written_tag tag = {0};

    if (!json_is_array(pieces) || ds_tag_get(ds_node_element(node)->tag)->role != DS_HAS_CONTENT)
        return ds_fail_edit(err, "content is a list of pieces, for an element that shows some");
    if (!is_cells && !scan(node, &tag, err))
        return false;
    for (size_t i = 0; i < json_array_size(pieces); i++) {
        const char *words = json_string_value(json_object_get(json_array_get(pieces, i), "text"));
        const char *field = json_string_value(json_object_get(json_array_get(pieces, i), "field"));

        if (words)
            add_words(&content, words, &brace_is_open);
        else if (!add_field(&content, field ? field : "", err))
            return false;
        brace_is_open &= words != NULL;
    }

    g_autofree char *spaced = g_strdup(ds_buffer_text(&content));
    const char *written = ds_markup_trim(spaced);
    g_autofree char *line =
        is_cells
            ? g_strdup_printf("%.*s%s", (int)strspn(old, " \t"), old, *written ? written : "|")
            : g_strdup_printf("%.*s%s%s", (int)tag.close + 1, old, *written ? " " : "", written);
    return ds_buffer_check(&content, err) && rewrite(node, line, err);
}

void ds_draft_spell_out(ds_draft *design, GNode *node)
{
    ds_part *part = node->data;
    int indent = (int)strspn(part->text, " \t");
    bool is_cells = ds_node_is_cells(node);

    if (!part->element->plain)
        return;

    g_autofree char *old = g_strdup(part->text);
    const char *words = ds_markup_trim(old + indent);
    g_autofree char *line = g_strdup_printf("%.*s%s%s", indent, part->text,
                                            is_cells ? "[row]" : "[text] ", is_cells ? "" : words);
    if (!rewrite(node, line, &(ds_error){0}) || !is_cells)
        return;
    part->end = g_strdup_printf("%.*s[end]", indent, line);

    g_auto(GStrv) cells = g_strsplit(words, "|", -1);
    for (int i = 0; cells[i]; i++) {
        g_autofree char *cell = g_strdup_printf("[text whole rich%s] %s", i ? " align=right" : "",
                                                ds_markup_trim(cells[i]));

        ds_node_put(ds_draft_make(design, cell), node, NULL);
    }
}
