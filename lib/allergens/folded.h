/* folded.h - a text without case or accents, in which terms are plain substrings. */
#ifndef DS_ALLERGENS_FOLDED_H
#define DS_ALLERGENS_FOLDED_H

#include <glib.h>

typedef struct {
    size_t from, to; /* in the text as written */
} ds_folded_word;

/* "Blanc d'Œuf (5%); sel" is ", blanc d oeuf , 5 , sel ,". */
typedef struct {
    GString *text;
    GArray *words;   /* of ds_folded_word */
    GArray *word_at; /* of guint, the word of each letter */
} ds_folded;

/* Appends nothing for an accent, and may append several letters for one. */
void ds_folded_add_letter(GString *text, gunichar c);

ds_folded ds_folded_from(const char *text);
void ds_folded_free(ds_folded *folded);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ds_folded, ds_folded_free)

static inline guint ds_folded_word_at(const ds_folded *folded, size_t at)
{
    return g_array_index(folded->word_at, guint, at);
}

#endif
