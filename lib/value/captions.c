#include "value/captions.h"

#include <glib.h>
#include <pthread.h>
#include <string.h>

#include "base/data.h"

static GHashTable *by_locale; /* of tables of words by their keys */
static GString *languages;

static void take(void *context, const ds_data_entry *entry)
{
    GHashTable *words = g_hash_table_lookup(by_locale, entry->section);

    (void)context;
    if (!words) {
        words = g_hash_table_new(g_str_hash, g_str_equal);
        g_hash_table_insert(by_locale, g_strdup(entry->section), words);
        if (!strchr(entry->section, '_'))
            g_string_append_printf(languages, "%s%s", languages->len ? " " : "", entry->section);
    }
    g_hash_table_insert(words, g_strdup(entry->key), g_strdup(entry->text));
}

static void load(void)
{
    by_locale = g_hash_table_new(g_str_hash, g_str_equal);
    languages = g_string_new("");
    ds_data_read("captions", take, NULL);
}

static GHashTable *words_of(const char *locale)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, load);
    return g_hash_table_lookup(by_locale, locale);
}

const char *ds_caption(const char *key, const char *locale)
{
    const char *const names[] = {locale, (char[]){locale[0], locale[1], '\0'}, "en"};
    const char *word = NULL;

    for (size_t i = 0; i < G_N_ELEMENTS(names) && !word; i++) {
        GHashTable *words = words_of(names[i]);

        word = words ? g_hash_table_lookup(words, key) : NULL;
    }
    return word;
}

bool ds_captions_have_language(const char *language)
{
    return words_of(language);
}

const char *ds_caption_languages(void)
{
    words_of("en");
    return languages->str;
}
