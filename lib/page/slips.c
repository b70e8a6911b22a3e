#include "page/slips.h"

#include <string.h>
#include <unistd.h>

#include "base/cleanup.h"
#include "base/data.h"
#include "base/file.h"
#include "base/value.h"
#include "page/pdf_tools.h"

/* In the order of `keys`. */
enum { TITLE = 1, ORDER = 2, GOODS = 4, RECIPIENT = 8, NEVER = 16, LATER_PAGE = 32 };
static const char keys[] = "title|order|goods|recipient|never";

enum {
    PAGES_AT_ONCE = 500,
    TITLE_LINES = 8,
    MOST_LINE_BYTES = 4096,
    MOST_PAGE_BYTES = 1 << 20,

    /* Carriers ask for bars of 19 mm and more, and an order's number has about half of that. */
    LEAST_PARCEL_BARS_MM = 14,
    /* Without a title, more codes than these are a sheet of labels. */
    MOST_UNTITLED_CODES = 2,
    LEAST_OFFICE_SIDE_MM = 140
};

/* The words of a page in lower case, each between single spaces. */
typedef struct {
    GString *all;
    size_t top_size;
    int lines;
    uint8_t evidence;
} page_words;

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

static void look_for(void *context, const ds_data_entry *entry)
{
    page_words *page = context;
    g_autofree char *phrase = g_strconcat(" ", entry->text, " ", NULL);
    const char *at = strstr(page->all->str, phrase);
    int key = 0;
    ds_error ignored;

    if (at && ds_value_choice(entry->key, keys, &key, &ignored) &&
        (1 << key != TITLE || (size_t)(at - page->all->str) + 1 < page->top_size))
        page->evidence |= (uint8_t)(1 << key);
}

static uint8_t weigh(page_words *page)
{
    static const char later_page[] =
        " (page|seite|pagina|página) ([2-9]|[1-9]\\d) (of |von |sur |van |de |di )?\\d+ ";

    ds_data_read("slips", look_for, page);
    if (g_regex_match_simple(later_page, page->all->str, 0, 0))
        page->evidence |= LATER_PAGE;
    return page->all->len > MOST_PAGE_BYTES ? NEVER : page->evidence;
}

static void weigh_pages(FILE *text, GByteArray *evidence)
{
    g_autoptr(GString) words = g_string_new(" ");
    page_words page = {words};
    char line[MOST_LINE_BYTES];
    bool is_in_page = false;

    for (bool is_over = false, is_whole = true; !is_over; is_whole = strchr(line, '\n')) {
        is_over = !fgets(line, sizeof line, text);

        bool is_text = !is_over && (!is_whole || !strchr(line, '\n') || strchr(line, '\r'));
        if (is_text && words->len <= MOST_PAGE_BYTES) {
            add_words(words, line);
            page.top_size = page.lines++ < TITLE_LINES ? words->len : page.top_size;
        } else if (is_over || (!is_text && g_str_has_prefix(line, "Page "))) {
            if (is_in_page)
                g_byte_array_append(evidence, &(uint8_t){weigh(&page)}, 1);
            page = (page_words){g_string_truncate(words, 1)};
            is_in_page = true;
        }
    }
}

static bool is_pdf(FILE *file)
{
    char head[1024];
    ssize_t size = pread(fileno(file), head, sizeof head, 0);

    return size > 0 && memmem(head, (size_t)size, "%PDF-", 5) &&
           !memmem(head, (size_t)size, "%!", 2);
}

/* Text that cannot be read is no evidence, and drawing the page will tell what is wrong. */
static unsigned evidence_of(ds_slips *slips, int page)
{
    if (!slips->evidence || page >= slips->first_page + PAGES_AT_ONCE) {
        FILE *text = NULL;
        ds_error ignored;

        ds_slips_free(slips);
        slips->evidence = g_byte_array_new();
        slips->first_page = page;
        if (is_pdf(slips->file) && ds_pdf_text(slips->file, page, page + PAGES_AT_ONCE - 1,
                                               slips->scratch_folder, &text, &ignored))
            weigh_pages(text, slips->evidence);
        ds_file_close(text);
    }

    guint index = (guint)(page - slips->first_page);
    return index < slips->evidence->len ? slips->evidence->data[index] : 0;
}

/* Shops put QR codes on their slips, and carriers the other square and stacked ones. */
static bool is_for_a_parcel(const ds_found *found, ds_pitch pitch)
{
    if (!ds_symbol_is_linear(&found->symbol))
        return found->symbol.symbology != DS_QR;
    return ds_mm(ds_box_height(found->box), DS_GRAIN * pitch) >= LEAST_PARCEL_BARS_MM;
}

bool ds_page_is_slip(ds_slips *slips, const ds_page *page, const ds_found_list *symbols,
                     ds_pitch pitch)
{
    const unsigned all_three = ORDER | GOODS | RECIPIENT;
    int side = ds_min(page->fine.width, page->fine.height);
    bool has_qr_code = false;

    for (int i = 0; i < symbols->count; i++) {
        if (is_for_a_parcel(&symbols->items[i], pitch))
            return false;
        has_qr_code |= !ds_symbol_is_linear(&symbols->items[i].symbol);
    }

    unsigned evidence = evidence_of(slips, page->number);
    bool is_plain = !has_qr_code && symbols->count <= MOST_UNTITLED_CODES &&
                    ds_mm(side, DS_GRAIN * pitch) >= LEAST_OFFICE_SIDE_MM;
    bool goes_on =
        evidence & LATER_PAGE && page->number > 1 && slips->last_slip == page->number - 1;

    if (evidence & NEVER ||
        !(evidence & TITLE || (is_plain && (goes_on || (evidence & all_three) == all_three))))
        return false;
    slips->last_slip = page->number;
    return true;
}

void ds_slips_free(ds_slips *slips)
{
    g_clear_pointer(&slips->evidence, g_byte_array_unref);
}
