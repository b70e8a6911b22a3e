#include "allergens/allergens.h"

#include <string.h>

#include "allergens/finds.h"
#include "base/text.h"
#include "base/value.h"

/* Each look-up reads the whole text, so entries beyond the last go straight to `missing`. */
enum { MOST_LOOKUPS = 300, SHORT_WORD = 2, LONGEST_CODE = 3 };

typedef struct {
    ds_finds finds;
    int lookups;
    ds_buffer *missing;
    size_t missing_start;
} listing;

/* What some words of an entry name. */
typedef struct {
    size_t from, to;
    uint32_t groups;
    GQuark species;
    bool is_filler;
} naming;

static void embolden(ds_finds *f, size_t from, size_t to)
{
    guint last = ds_folded_word_at(&f->folded, to - 1);

    for (guint i = ds_folded_word_at(&f->folded, from); i <= last; i++)
        f->words[i].is_bold = true;
}

static void write_bold(const ds_finds *f, uint8_t *bold)
{
    for (guint i = 0; i < f->folded.words->len; i++) {
        const ds_folded_word *word = &g_array_index(f->folded.words, ds_folded_word, i);
        size_t from = i && f->words[i - 1].is_bold ? word[-1].to : word->from;

        /* So is the space in "cashew nuts", but not the comma in "milk,eggs". */
        if (f->folded.text->str[f->words[i].folded_from - 2] == ',')
            from = word->from;
        if (f->words[i].is_bold)
            memset(bold + from, 1, word->to - from);
    }
}

bool ds_allergens_mark(const char *text, const char *locale, uint8_t *bold)
{
    g_auto(ds_finds) f = ds_finds_in(text, locale);

    for (guint i = 0; i < f.allergens->len; i++) {
        const ds_term_match *m = &g_array_index(f.allergens, ds_term_match, i);

        embolden(&f, m->from, m->to);
    }
    write_bold(&f, bold);
    return f.languages != 0;
}

static void add_meaning(naming *name, const ds_term *term)
{
    if (term->role == DS_TERM_SPECIES)
        name->species = name->species ? name->species : term->species;
    else if (term->role == DS_TERM_NAME || term->role == DS_TERM_LISTED)
        name->groups |= term->group;
    else
        name->is_filler = true;
}

/* Reads an entry as names and fillers, the longest first. NULL if it has any other word. */
static GArray *read_names(const ds_folded *entry)
{
    g_autoptr(GArray) matches = ds_terms_match(entry->text->str);
    g_autoptr(GArray) names = g_array_new(false, false, sizeof(naming));
    g_autoptr(GArray) by_start = g_array_new(false, true, sizeof(naming));
    naming *longest = (void *)g_array_set_size(by_start, (guint)entry->text->len)->data;

    for (guint i = 0; i < matches->len; i++) {
        const ds_term_match *m = &g_array_index(matches, ds_term_match, i);
        ds_term_role role = m->term->role;
        naming *name = &longest[m->from];

        if (!m->is_whole || m->to < name->to ||
            !(role <= DS_TERM_SPECIES || role == DS_TERM_LISTED || role == DS_TERM_OPENING ||
              role == DS_TERM_FILLER))
            continue;
        if (m->to > name->to)
            *name = (naming){m->from, m->to};
        add_meaning(name, m->term);
    }
    for (size_t at = 0; at += strspn(entry->text->str + at, ", "), at < entry->text->len;) {
        if (!longest[at].to)
            return NULL;
        if (!longest[at].is_filler)
            g_array_append_val(names, longest[at]);
        at = longest[at].to;
    }
    return g_steal_pointer(&names);
}

bool ds_allergens_is_name(const char *heading)
{
    g_auto(ds_folded) folded = ds_folded_from(heading);
    g_autoptr(GArray) names = read_names(&folded);
    g_autoptr(GArray) matches = ds_terms_match(folded.text->str);

    /* "Bar" and "Lieu" are fish, but hardly ever in a heading. */
    for (guint i = 0; names && folded.words->len == 1 && i < matches->len; i++) {
        const ds_term_match *m = &g_array_index(matches, ds_term_match, i);

        if (m->term->role == DS_TERM_COMMON && m->is_whole && names->len > 0 &&
            !g_array_index(names, naming, 0).groups)
            return false;
    }
    return names && names->len > 0;
}

/* Marks each word that holds `word`, or with `is_name` only the word itself where it means what it
 * says. True if it does so anywhere. */
static bool mark_word(ds_finds *f, const char *word, bool is_name)
{
    const char *text = f->folded.text->str;
    size_t size = strlen(word);
    /* "Ei" is in "Weizen". Scripts without spaces have whole words of one or two signs. */
    bool is_short = g_utf8_strlen(word, -1) <= SHORT_WORD && (uint8_t)*word < 0xE0;
    bool is_shown = false;

    for (size_t from = 1; size && from + size < f->folded.text->len; from++) {
        size_t to = from + size;

        if (text[from] != *word || strncmp(text + from, word, size) != 0 ||
            ((is_name || is_short) && (text[from - 1] != ' ' || text[to] != ' ')))
            continue;

        bool is_meant = !ds_finds_rule_out(f, from, to, UINT32_MAX) &&
                        !(is_name && f->bytes[from].hidden_groups);

        if (is_meant || !is_name)
            embolden(f, from, to);
        is_shown |= is_meant && from < f->traces_from;
    }
    return is_shown;
}

static bool mark_name(ds_finds *f, const ds_folded *entry, const naming *name)
{
    g_autofree char *word = g_strndup(entry->text->str + name->from, name->to - name->from);
    bool is_shown = false;

    for (guint i = 0; i < f->allergens->len; i++) {
        const ds_term_match *m = &g_array_index(f->allergens, ds_term_match, i);
        const ds_term *term = m->term;

        if (name->groups ? term->group & name->groups : term->species == name->species) {
            embolden(f, m->from, m->to);
            is_shown |= term->role != DS_TERM_HIDDEN && m->from < f->traces_from &&
                        !(f->bytes[m->from].hidden_groups & term->group);
        }
    }
    /* The word may be no allergen in the text's language, and still be the one that is meant. */
    return is_shown || mark_word(f, word, true);
}

static bool is_code(const char *word)
{
    for (const char *at = word; *at; at++)
        if ((uint8_t)*at > 0x7F || (ds_is_letter(at[0]) && ds_is_letter(at[1])))
            return false;
    return !g_str_has_prefix(word, "e ") || strspn(word + 2, "0123456789") < LONGEST_CODE;
}

static bool mark_other(ds_finds *f, const ds_folded *entry)
{
    g_autofree char *word = g_strndup(entry->text->str + 2, entry->text->len - 4);
    size_t size = strlen(word);

    if (is_code(word))
        return false;
    if (size >= 4 && word[size - 1] == 's' && word[size - 2] != ' ')
        word[size - 1] = '\0';
    return mark_word(f, word, false);
}

static bool mark_part(listing *l, const char *part)
{
    g_auto(ds_folded) entry = ds_folded_from(part);
    g_autoptr(GArray) names = read_names(&entry);
    bool is_shown = true;

    if (!names)
        return l->lookups++ < MOST_LOOKUPS && mark_other(&l->finds, &entry);
    for (guint i = 0; i < names->len; i++)
        is_shown &= l->lookups++ < MOST_LOOKUPS &&
                    mark_name(&l->finds, &entry, &g_array_index(names, naming, i));
    return is_shown;
}

/* How many bytes of the text a term of this role takes up, from its first word on. */
static size_t leading_size(const char *text, ds_term_role role, bool must_be_all)
{
    g_auto(ds_folded) folded = ds_folded_from(text);
    g_autoptr(GArray) matches = ds_terms_match(folded.text->str);
    size_t size = 0;

    for (guint i = 0; i < matches->len; i++) {
        const ds_term_match *m = &g_array_index(matches, ds_term_match, i);
        guint last = ds_folded_word_at(&folded, m->to - 1);

        if (m->term->role == role && m->from == 2 &&
            (!must_be_all || last + 1 == folded.words->len))
            size = MAX(size, g_array_index(folded.words, ds_folded_word, last).to);
    }
    return size;
}

/* "Nuts (almonds, pecans)" is one entry, which is shown if all its parts are. */
static void mark_entry(listing *l, char *entry)
{
    entry += leading_size(entry, DS_TERM_OPENING, false);
    entry += strspn(entry, ": \t");
    /* Open Food Facts writes "en:milk". */
    if (g_ascii_islower(entry[0]) && g_ascii_islower(entry[1]) && entry[2] == ':' &&
        ds_is_letter(entry[3]))
        entry += 3;
    for (size_t size = strlen(entry); size && strchr(". \t\r", entry[size - 1]);)
        entry[--size] = '\0';
    if (leading_size(entry, DS_TERM_NONE, true))
        return;

    g_auto(GStrv) parts = g_strsplit_set(entry, "()[],;/&:", -1);
    /* A sign that is no word, such as a pictogram, may yet declare something. */
    bool is_shown = entry[strspn(entry, "-–— ")] == '\0';
    bool has_word = false, are_shown = true;

    for (const char *at = entry; *at;)
        has_word |= g_unichar_isalnum(ds_utf8_next(&at));
    for (int i = 0; parts[i]; i++)
        are_shown &= mark_part(l, parts[i]);
    if (!is_shown && !(has_word && are_shown) && l->missing)
        ds_buffer_format(l->missing, "%s%s", l->missing->size > l->missing_start ? ", " : "",
                         entry);
}

/* Overwrites each "and" with \1. One beside a single letter may be a code, as in "A E G". */
static void blot_ands(char *list)
{
    g_auto(ds_folded) folded = ds_folded_from(list);
    g_autoptr(GArray) matches = ds_terms_match(folded.text->str);

    for (guint i = 0; i < matches->len; i++) {
        const ds_term_match *m = &g_array_index(matches, ds_term_match, i);
        guint index = ds_folded_word_at(&folded, m->from);
        const ds_folded_word *word = &g_array_index(folded.words, ds_folded_word, index);

        if (m->term->role == DS_TERM_AND && index > 0 && index + 1 < folded.words->len &&
            list[word->from - 1] == ' ' && list[word->to] == ' ' &&
            (word->to - word->from > 1 ||
             (word[1].to - word[1].from > 1 && !ds_is_digit(list[word[1].from]))))
            memset(list + word->from, '\1', word->to - word->from);
    }
}

void ds_allergens_mark_listed(const char *text, const char *list, const char *locale, uint8_t *bold,
                              ds_buffer *missing)
{
    if (!*list || ds_value_is(list, "n/a|n.a.|\\N") || leading_size(list, DS_TERM_NONE, true))
        return;

    listing l = {ds_finds_in(text, locale), 0, missing, missing ? missing->size : 0};
    g_autofree char *parted = g_strdup(list);
    size_t depth = 0;

    blot_ands(parted);
    for (size_t at = 0, from = 0, size = strlen(list); at <= size; at++) {
        if (at == size || (!depth && strchr(",;|/&+\n\1", parted[at]))) {
            g_autofree char *entry = g_strndup(list + from, at - from);

            mark_entry(&l, entry);
            from = at + 1;
        }
        depth += list[at] == '(';
        depth -= list[at] == ')' && depth;
    }
    write_bold(&l.finds, bold);
    ds_finds_free(&l.finds);
}
