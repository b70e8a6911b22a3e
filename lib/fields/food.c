#include "fields/food.h"

#include <glib.h>
#include <string.h>

#include "allergens/allergens.h"
#include "base/text.h"
#include "base/value.h"
#include "table/cells.h"
#include "table/rows.h"

/* A text without a workbook's marks, and a byte for each of its own that is 1 where it is bold. */
typedef struct {
    char *text;
    uint8_t *bold;
    bool has_marks;
} marked_text;

static void marked_text_clear(marked_text *m)
{
    g_free(m->text);
    g_free(m->bold);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(marked_text, marked_text_clear)

/* Stars that only follow words, as in "sugar**, salt**", are a footnote's. */
static bool has_starred_word(const char *text)
{
    for (const char *at = text; (at = strstr(at, "**")); at++)
        if (at[2] && !ds_is_space(at[2]) && !strchr("*,.;:)", at[2]))
            return strstr(at + 2, "**") != NULL;
    return false;
}

static marked_text read_ingredients(const ds_fields *fields)
{
    const char *given = ds_field_get(fields, DS_FIELD_INGREDIENTS).marked;
    marked_text m = {g_utf8_make_valid(given ? given : "", -1)};
    size_t size = 0;
    bool is_bold = false;

    m.bold = g_malloc0(strlen(m.text) + 1);
    m.has_marks = has_starred_word(m.text) || strchr(m.text, DS_BOLD_STARTS);
    for (const char *at = m.text; *at; at++) {
        if (*at == DS_BOLD_STARTS || *at == DS_BOLD_ENDS) {
            is_bold = *at == DS_BOLD_STARTS;
        } else {
            m.bold[size] = is_bold;
            m.text[size++] = *at;
        }
    }
    m.text[size] = '\0';
    return m;
}

/* A blank, a dash or an export's "null" may only mean that nobody has looked. */
static bool declares(const char *list)
{
    g_autofree char *bare = g_strstrip(g_strdup(list ? list : ""));
    bool has_word = false;

    for (const char *at = bare; *at;)
        has_word |= g_unichar_isalnum(ds_utf8_next(&at));
    return has_word && (ds_value_is(bare, "none") || !ds_cell_means_nothing(bare));
}

bool ds_ingredients_add(const ds_fields *fields, const ds_filling *to)
{
    ds_field_value value = ds_field_get(fields, DS_FIELD_INGREDIENTS);
    const char *listed = ds_field_get(fields, DS_FIELD_ALLERGENS).text;

    if (to->purpose != DS_FOR_RICH_TEXT || !fields->uses->needs[DS_FIELD_ALLERGENS])
        return ds_fill_text(to, to->purpose == DS_FOR_RICH_TEXT ? value.marked : value.text);

    g_auto(marked_text) m = read_ingredients(fields);
    /* Stars would part the words of a phrase. */
    g_autofree char *words = g_strdelimit(g_strdup(m.text), "*", ' ');
    /* Only the row itself can say that somebody has read it. allergen-words= are the job's. */
    if (!ds_allergens_mark(words, fields->locale->name, m.bold) && !m.has_marks &&
        !declares(listed))
        ds_refuse(
            to->report, "allergens-unknown", NULL, NULL,
            "dotsnap does not know the allergens in the language of these ingredients; write "
            "each as **word**, or list them all in an Allergens column, or give \"none\" there");
    ds_allergens_mark_listed(m.text, listed ? listed : "", fields->locale->name, m.bold, NULL);
    for (size_t i = 0; i == 0 || m.text[i - 1]; i++) {
        if (m.bold[i] != (i > 0 && m.bold[i - 1]))
            ds_buffer_add_byte(to->out, m.bold[i] ? DS_BOLD_STARTS : DS_BOLD_ENDS);
        if (m.text[i])
            ds_buffer_add_byte(to->out, m.text[i]);
    }
    return true;
}

bool ds_other_allergens_add(const ds_fields *fields, const ds_filling *to)
{
    const char *listed = ds_field_given(fields, DS_FIELD_ALLERGENS);
    g_auto(marked_text) m = read_ingredients(fields);

    ds_allergens_mark_listed(m.text, listed ? listed : "", fields->locale->name, m.bold, to->out);
    return true;
}

bool ds_energy_add(const ds_fields *fields, const ds_filling *to)
{
    const char *heading = ds_field_heading(fields, DS_FIELD_ENERGY);
    ds_measure joules =
        ds_field_measure(fields, DS_FIELD_ENERGY, strcasestr(heading, "kj") ? "kJ" : "");
    ds_measure calories = ds_field_measure(fields, DS_FIELD_CALORIES, "kcal");

    if (ds_is_bare_number(joules.text)) {
        ds_error_set(
            to->err, DS_FAULT_INPUT, "unreadable-size", NULL,
            "the energy %s has no unit; add kJ or kcal to it, or head its column \"Energy (kJ)\"",
            DS_QUOTED(joules.text));
        return ds_fail_in_field(to->err, "energy");
    }
    ds_buffer_format(to->out, "%s%s%s", joules.text, *joules.text && *calories.text ? " / " : "",
                     calories.text);
    return true;
}

bool ds_nutrient_add(const ds_fields *fields, const ds_filling *to)
{
    return ds_fill_text(to, ds_field_measure(fields, *ds_field_sources(to->field), "g").text);
}
