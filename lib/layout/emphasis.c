#include "layout/emphasis.h"

#include <glib.h>
#include <stdlib.h>

#include "allergens/allergens.h"
#include "base/text.h"
#include "table/rows.h"

enum { BOLD = 1, ITALIC = 2, LONGEST_EMPHASIS = 2000 };

static const char *find_closing(const char *from, size_t stars)
{
    for (const char *at = from; *at && at - from < LONGEST_EMPHASIS; at++) {
        size_t count = strspn(at, "*");

        if ((count == stars || count == 3) && !ds_is_space(at[-1]))
            return at + (stars == 2 ? count - stars : 0);
        at += count ? count - 1 : 0;
    }
    return NULL;
}

/* Bold may start inside a word, as German allergens do. A lone star there is a footnote's. */
static const char *find_partner(const char *content, const char *at, size_t stars)
{
    bool starts_word = at == content || ds_is_space(at[-1]) || strchr("([*\"", at[-1]);

    if (!at[stars] || ds_is_space(at[stars]) || strchr(",.;:)", at[stars]) ||
        (stars == 1 && !starts_word))
        return NULL;
    return find_closing(at + stars + (at[stars] == '*'), stars);
}

static void read_marks(ds_emphasis *e, const char *content, bool is_rich)
{
    const char *ends[] = {[BOLD] = NULL, [ITALIC] = NULL};
    int marked = 0;

    for (const char *at = content; *at;) {
        size_t stars = is_rich && *at == '*' ? 1 + (at[1] == '*') : 0;
        int face = stars == 2 ? BOLD : ITALIC;

        if (at == ends[BOLD] || at == ends[ITALIC]) {
            face = at == ends[BOLD] ? BOLD : ITALIC;
            ends[face] = NULL;
            at += face == BOLD ? 2 : 1;
        } else if (stars && !ends[face] && find_partner(content, at, stars)) {
            ends[face] = find_partner(content, at, stars);
            at += stars;
        } else if (is_rich && (*at == DS_BOLD_STARTS || *at == DS_BOLD_ENDS)) {
            marked = *at++ == DS_BOLD_STARTS ? BOLD : 0;
        } else {
            ds_buffer_add_byte(&e->text, *at++);
            ds_buffer_add_byte(&e->faces,
                               marked | (ends[BOLD] ? BOLD : 0) | (ends[ITALIC] ? ITALIC : 0));
        }
    }
}

bool ds_emphasis_read(ds_emphasis *e, const char *content, bool is_rich, ds_error *err)
{
    char *copy = ds_text_composed(content);

    read_marks(e, copy ? copy : content, is_rich);
    g_free(copy);
    return ds_buffer_check(&e->text, err) && ds_buffer_check(&e->faces, err);
}

void ds_emphasis_add_words(ds_emphasis *e, const char *list, const char *locale, ds_buffer *missing)
{
    if (!*list)
        return;

    g_autofree uint8_t *bold = g_malloc0(e->text.size + 1);
    ds_allergens_mark_listed(ds_buffer_text(&e->text), list, locale, bold, missing);
    for (size_t i = 0; i < e->text.size; i++)
        e->faces.bytes[i] |= bold[i] ? BOLD : 0;
}

bool ds_emphasis_list_spans(ds_emphasis *e, ds_error *err)
{
    for (size_t i = 0; i < e->faces.size; i++) {
        int face = e->faces.bytes[i];

        if (face != (i ? e->faces.bytes[i - 1] : 0) &&
            !DS_APPEND(&e->spans, (ds_span){i, face & BOLD, face & ITALIC}))
            return ds_fail_memory(err);
    }
    return true;
}

void ds_emphasis_free(ds_emphasis *e)
{
    ds_buffer_free(&e->text);
    ds_buffer_free(&e->faces);
    free(e->spans.items);
}
