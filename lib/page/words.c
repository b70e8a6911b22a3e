#include "page/words.h"

#include <string.h>

#include "base/data.h"
#include "base/file.h"
#include "base/value.h"
#include "page/document.h"
#include "page/pdf_tools.h"

static const char keys[] = "slip|form|order|goods|recipient|invoice|parcel";

enum {
    PAGES_AT_ONCE = 500,
    MOST_MARGIN_LINES = 3,
    TITLE_LINES = 8,
    FULL_PAGE_LINES = 25,
    MOST_HEADING_BYTES = 50,
    MOST_LINE_BYTES = 4096,
    MOST_PAGE_BYTES = 1 << 20,
};

/* The words are in lower case, each between single spaces. */
typedef struct {
    GString *all, *headings;
    size_t top_size;
    int lines;
    unsigned said;
} page_text;

static void add_words(GString *words, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);

    for (const char *at = composed; *at; at = g_utf8_next_char(at)) {
        if (g_unichar_isalnum(g_utf8_get_char(at)))
            g_string_append_unichar(words, g_unichar_tolower(g_utf8_get_char(at)));
        else if (words->str[words->len - 1] != ' ')
            g_string_append_c(words, ' ');
    }
}

/* A heading is a few words by themselves in their column; instructions name a form in a sentence.
 */
static void add_line(page_text *page, const char *line)
{
    g_auto(GStrv) columns = g_strsplit(line, "   ", 0);

    add_words(page->all, line);
    if (page->lines++ < TITLE_LINES)
        page->top_size = page->all->len;
    for (char **column = columns; *column; column++) {
        if (!**column || strlen(*column) > MOST_HEADING_BYTES)
            continue;
        g_string_append(page->headings, " | ");
        add_words(page->headings, *column);
    }
}

static void look_for(void *context, const ds_data_entry *entry)
{
    page_text *page = context;
    g_autofree char *phrase = g_strconcat(" ", entry->text, " ", NULL);
    const char *at = strstr(page->all->str, phrase);
    int key = 0;
    ds_error ignored;

    if (!at || !ds_value_choice(entry->key, keys, &key, &ignored))
        return;

    unsigned says = 1U << key;
    if (says == DS_SAYS_FORM)
        says = DS_SAYS_PARCEL | (strstr(page->headings->str, phrase) ? says : 0);
    if (says != DS_SAYS_SLIP || (size_t)(at - page->all->str) + 1 < page->top_size)
        page->said |= says;
}

static unsigned weigh(page_text *page)
{
    static const char later_page[] =
        " (page|seite|pagina|página) ([2-9]|[1-9]\\d) (of |von |sur |van |de |di )?\\d+ ";

    g_string_append_c(page->headings, ' ');
    ds_data_read("papers", look_for, page);
    return page->said | (page->lines > MOST_MARGIN_LINES ? DS_HAS_TEXT : 0) |
           (page->lines >= FULL_PAGE_LINES ? DS_IS_FULL : 0) |
           (g_regex_match_simple(later_page, page->all->str, 0, 0) ? DS_SAYS_LATER_PAGE : 0) |
           (page->all->len > MOST_PAGE_BYTES ? DS_SAYS_PARCEL : 0);
}

static void weigh_pages(FILE *text, GArray *said)
{
    g_autoptr(GString) all = g_string_new(" ");
    g_autoptr(GString) headings = g_string_new("");
    page_text page = {all, headings};
    char line[MOST_LINE_BYTES] = "\n";
    bool is_in_page = false;

    for (bool is_over = false; !is_over;) {
        bool starts_line = strchr(line, '\n');

        is_over = !fgets(line, sizeof line, text);

        bool is_text = !is_over && (!starts_line || !strchr(line, '\n') || strchr(line, '\r'));
        if (is_text && all->len <= MOST_PAGE_BYTES) {
            add_line(&page, line);
        } else if (is_over || (!is_text && g_str_has_prefix(line, "Page "))) {
            if (is_in_page)
                g_array_append_vals(said, &(unsigned){weigh(&page)}, 1);
            page = (page_text){g_string_truncate(all, 1), g_string_truncate(headings, 0)};
            is_in_page = true;
        }
    }
}

/* Text that cannot be read says nothing, and drawing the page will tell what is wrong. */
unsigned ds_page_says(ds_page_words *words, int page)
{
    if (!words)
        return 0;
    if (!words->said || page >= words->first_page + PAGES_AT_ONCE) {
        int last = MIN(words->last_page, page + PAGES_AT_ONCE - 1);
        FILE *text = NULL;
        ds_error ignored;

        ds_page_words_free(words);
        words->said = g_array_new(FALSE, FALSE, sizeof(unsigned));
        words->first_page = page;
        if (ds_document_is_pdf(words->file) &&
            ds_pdf_text(words->file, page, last, words->scratch_folder, &text, &ignored))
            weigh_pages(text, words->said);
        ds_file_close(text);
    }

    guint index = (guint)(page - words->first_page);
    return index < words->said->len ? g_array_index(words->said, unsigned, index) : 0;
}

void ds_page_words_free(ds_page_words *words)
{
    g_clear_pointer(&words->said, g_array_unref);
}
