#include "allergens/terms.h"

#include <pthread.h>
#include <string.h>

#include "allergens/folded.h"
#include "base/arith.h"
#include "base/data.h"
#include "base/text.h"

/* "Ei" with an ending would be "Eis" and "ein". */
enum { MOST_NAMES = 32, SHORTEST_WITH_ENDING = 3 };

/* A trie of folded terms, with the spaces and commas that must be around them. Node 0 is its
 * root. It is built once and kept for the life of the process. */
static struct {
    GHashTable *children; /* by node and byte */
    GPtrArray *terms;     /* a GSList for each node */
    GString *letters;
    GQuark languages[MOST_NAMES], groups[MOST_NAMES];
} known;
static pthread_once_t once = PTHREAD_ONCE_INIT;

/* What a file has said of its language so far. */
typedef struct {
    uint32_t language;
    GPtrArray *endings;
    bool has_compounds, has_umlauts;
} grammar;

typedef struct {
    const grammar *grammar;
    ds_term *term;
    const char *after;
} addition;

/* NOLINTBEGIN(performance-no-int-to-ptr): GLib's tables keep numbers as pointers. */
static guint child_of(guint node, char byte)
{
    return GPOINTER_TO_UINT(
        g_hash_table_lookup(known.children, GUINT_TO_POINTER(node << 8 | (uint8_t)byte)));
}

static guint grow(guint node, const char *bytes)
{
    for (; *bytes; bytes++) {
        guint child = child_of(node, *bytes);

        if (!child) {
            child = known.terms->len;
            g_ptr_array_add(known.terms, NULL);
            g_hash_table_insert(known.children, GUINT_TO_POINTER(node << 8 | (uint8_t)*bytes),
                                GUINT_TO_POINTER(child));
        }
        node = child;
    }
    return node;
}
/* NOLINTEND(performance-no-int-to-ptr) */

static void end_term(guint node, ds_term *term)
{
    if (!g_slist_find(known.terms->pdata[node], term))
        known.terms->pdata[node] = g_slist_prepend(known.terms->pdata[node], term);
}

static guint grow_word(guint node, const char *word, const char *end, bool spells_umlauts)
{
    g_autoptr(GString) folded = g_string_new("");

    while (word < end) {
        gunichar c = ds_utf8_next(&word);

        ds_folded_add_letter(folded, c);
        if (spells_umlauts && c > 0x7F && g_utf8_strchr("äöüÄÖÜ", -1, c))
            g_string_append_c(folded, 'e');
    }
    return grow(node, folded->str);
}

/* Adds each choice for the first word, followed by the rest both apart and run together. */
static void add_words(const addition *a, guint node, const char *words)
{
    const char *rest = words + strcspn(words, " '-");

    for (const char *word = words, *end; word < rest; word = end + 1) {
        guint plain = 0;

        end = word + strcspn(word, "/ '-");
        for (int spelt = 0; spelt <= a->grammar->has_umlauts; spelt++) {
            guint next = grow_word(node, word, end, spelt);
            bool takes_endings = end - word >= SHORTEST_WITH_ENDING;

            if (next == plain)
                break;
            plain = next;
            if (*rest) {
                add_words(a, grow(next, " "), rest + 1);
                if (a->grammar->has_compounds)
                    add_words(a, next, rest + 1);
                continue;
            }
            end_term(grow(next, a->after), a->term);
            for (guint i = 0; takes_endings && i < a->grammar->endings->len; i++)
                end_term(
                    grow(grow(next, a->grammar->endings->pdata[i]), *a->after ? a->after : " "),
                    a->term);
        }
    }
}

static void add_term(const grammar *g, ds_term term, const char *entry)
{
    enum { SHORTEST_IN_COMPOUNDS = 4 };
    g_autofree char *words = g_strdup(entry + strspn(entry, "*\"<"));
    char last = entry[strlen(entry) - 1];

    words[strcspn(words, "*\">")] = '\0';
    if (!*words)
        return;

    bool is_open = g->has_compounds && strcmp(words, entry) == 0 && term.role < DS_TERM_FOREIGN &&
                   g_utf8_strlen(words, -1) >= SHORTEST_IN_COMPOUNDS;
    const char *before = is_open || *entry == '*' ? "" : *entry == '<' ? ", " : " ";
    addition a = {g, g_memdup2(&term, sizeof term),
                  is_open || last == '*' ? ""
                  : last == '>'          ? " ,"
                                         : " "};

    add_words(&a, grow(0, before), words);
}

/* Enters the name if it is new. 0 once there is no room. */
static uint32_t bit_of(GQuark *names, const char *name)
{
    GQuark quark = g_quark_from_string(name);

    for (int i = 0; i < MOST_NAMES; i++)
        if (!names[i] || names[i] == quark) {
            names[i] = quark;
            return 1U << i;
        }
    return 0;
}

static ds_term term_of(const ds_data_entry *entry, uint32_t language)
{
    static const char *const keys[] = {[DS_TERM_NAME] = "names",
                                       [DS_TERM_SPECIES] = "species",
                                       [DS_TERM_PRODUCT] = "products",
                                       [DS_TERM_HIDDEN] = "hidden",
                                       [DS_TERM_LISTED] = "listed",
                                       [DS_TERM_FALSE_FRIEND] = "not",
                                       [DS_TERM_DENIES_NEXT] = "before",
                                       [DS_TERM_DENIES_LAST] = "after",
                                       [DS_TERM_COMMON] = "words",
                                       [DS_TERM_FOREIGN] = "foreign",
                                       [DS_TERM_AND] = "and",
                                       [DS_TERM_OPENING] = "openings",
                                       [DS_TERM_FILLER] = "fillers",
                                       [DS_TERM_NONE] = "none",
                                       [DS_TERM_TRACES] = "traces"};
    static const char hidden[] = "hidden ";
    ds_term term = {DS_TERM_SPECIES, language, bit_of(known.groups, entry->section)};
    const char *species = entry->key;

    if (g_str_has_prefix(species, hidden)) {
        term.role = DS_TERM_HIDDEN;
        species += strlen(hidden);
    }
    for (int i = 0; i < DS_COUNT(keys); i++)
        if (strcmp(entry->key, keys[i]) == 0) {
            term.role = (ds_term_role)i;
            species = i == DS_TERM_SPECIES ? entry->text : NULL;
        }
    term.species = g_quark_from_string(species);
    return term;
}

static void take(void *context, const ds_data_entry *entry)
{
    grammar *g = context;
    uint32_t language = bit_of(known.languages, entry->file);

    if (language != g->language)
        *g = (grammar){language, g_ptr_array_remove_range(g->endings, 0, g->endings->len)};
    if (strcmp(entry->key, "endings") == 0) {
        g_ptr_array_add(g->endings, g_strdup(entry->text));
    } else if (strcmp(entry->key, "letters") == 0) {
        g_string_append(known.letters, entry->text);
    } else if (strcmp(entry->key, "has") == 0) {
        g->has_compounds |= strcmp(entry->text, "compounds") == 0;
        g->has_umlauts |= strcmp(entry->text, "umlauts") == 0;
    } else {
        add_term(g, term_of(entry, language), entry->text);
    }
}

static void build(void)
{
    g_autoptr(GPtrArray) endings = g_ptr_array_new_with_free_func(g_free);

    known.children = g_hash_table_new(NULL, NULL);
    known.terms = g_ptr_array_new();
    known.letters = g_string_new("");
    g_ptr_array_add(known.terms, NULL);
    ds_data_read("allergens", take, &(grammar){.endings = endings});
}

static void add_matches(GArray *matches, const char *folded, size_t from, size_t to,
                        const GSList *terms)
{
    from += strspn(folded + from, ", ");
    while (to > from && strchr(", ", folded[to - 1]))
        to--;
    for (; terms && from < to; terms = terms->next) {
        ds_term_match match = {terms->data, from, to, folded[from - 1] == ' ' && folded[to] == ' '};

        g_array_append_val(matches, match);
    }
}

GArray *ds_terms_match(const char *folded)
{
    GArray *matches = g_array_new(false, false, sizeof(ds_term_match));

    pthread_once(&once, build);
    for (size_t from = 0; folded[from]; from++) {
        size_t to = from;

        for (guint node = child_of(0, folded[to++]); node; node = child_of(node, folded[to++]))
            if (known.terms->pdata[node])
                add_matches(matches, folded, from, to, known.terms->pdata[node]);
    }
    return matches;
}

uint32_t ds_terms_language(const char *locale)
{
    pthread_once(&once, build);
    for (int i = 0; locale && i < MOST_NAMES && known.languages[i]; i++) {
        const char *name = g_quark_to_string(known.languages[i]);

        if (ds_text_starts(locale, name) && !ds_is_letter(locale[strlen(name)]))
            return 1U << i;
    }
    return 0;
}

bool ds_terms_have_letter(gunichar c)
{
    pthread_once(&once, build);
    return c < 0x80 || g_utf8_strchr(known.letters->str, -1, g_unichar_tolower(c));
}
