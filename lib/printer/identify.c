#include "printer/identify.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "printer/models.h"

/* Only the letters and digits, in lower case, since makers space their names at will. */
typedef struct {
    char text[160];
} bare;

static bare bare_of(const char *first, const char *second)
{
    const char *parts[] = {first, second};
    bare result = {""};
    size_t length = 0;

    for (int i = 0; i < DS_COUNT(parts); i++)
        for (const char *c = parts[i]; *c && length < sizeof result.text - 1; c++)
            if (ds_is_letter(*c) || ds_is_digit(*c))
                result.text[length++] = (char)ds_lower(*c);
    return result;
}

/* A key has a short and a long spelling, as in "MDL|MODEL". To be freed. */
static char *value_in(const char *device_id, const char *keys)
{
    g_auto(GStrv) pairs = g_strsplit(device_id ? device_id : "", ";", -1);

    for (char **pair = pairs; *pair; pair++) {
        g_auto(GStrv) parts = g_strsplit(*pair, ":", 2);

        if (parts[0] && parts[1] && ds_value_is(g_strstrip(parts[0]), keys))
            return g_strdup(parts[1]);
    }
    return g_strdup("");
}

static bare name_in(const char *device_id)
{
    g_autofree char *maker = value_in(device_id, "MFG|MANUFACTURER");
    g_autofree char *model = value_in(device_id, "MDL|MODEL");

    return bare_of(*model ? maker : "", model);
}

typedef struct {
    bare name;
    char **languages;
    int dpi; /* 0 if its name does not say */
} claims;

static bool speaks(const claims *told, const ds_model *model)
{
    /* What else printers call a language. XPP is the firmware of Rollo and its kin. */
    static const char *const aliases[][2] = {
        {"ZPL", "ZPL2|ZPLII"}, {"EPL", "EPL2"}, {"TSPL", "TSPL2|TSPLEZ|XPP"}, {"STAR", "STARPRNT"}};
    bare own = bare_of(model->language->command_set, "");

    for (char **each = told->languages; *each && *own.text; each++) {
        bare said = bare_of(*each, "");

        if (strcmp(said.text, own.text) == 0)
            return true;
        for (int i = 0; i < DS_COUNT(aliases); i++)
            if (ds_text_equal(own.text, aliases[i][0]) && ds_value_is(said.text, aliases[i][1]))
                return true;
    }
    return false;
}

static int dpi_in(const char *text)
{
    g_autoptr(GRegex) pattern = g_regex_new("(\\d{3}) ?dpi", G_REGEX_CASELESS | G_REGEX_RAW, 0, 0);
    g_autoptr(GMatchInfo) match = NULL;
    int start = 0;

    if (!g_regex_match(pattern, text, 0, &match) || !g_match_info_fetch_pos(match, 1, &start, NULL))
        return 0;
    return (int)strtol(text + start, NULL, 10);
}

/* Clones name languages that nobody knows, so only a known one can speak against a model. */
static bool could_be(const claims *told, const ds_model *model)
{
    enum { ROUNDING_DPI = 10 };
    bool names_a_language = false;

    for (int i = 0; i < ds_model_count; i++)
        names_a_language |= speaks(told, &ds_models[i]);
    return (!names_a_language || speaks(told, model)) &&
           (!told->dpi || abs(told->dpi - model->pitch / 10) <= ROUNDING_DPI);
}

static bool has_its_name(const claims *told, const ds_model *model)
{
    return *told->name.text &&
           (strcmp(told->name.text, bare_of(model->maker, model->title).text) == 0 ||
            strcmp(told->name.text, name_in(model->device_id).text) == 0);
}

/* A name such as "Printer, Thermal Printer" is that of many makers' clones. */
static bool is_telling(const claims *told)
{
    return strpbrk(told->name.text, "0123456789") || !strstr(told->name.text, "printer");
}

/* The same maker and number, but perhaps another variant. */
static bool is_kin(const claims *told, const ds_model *model)
{
    g_autofree char *word = g_strndup(model->title, strcspn(model->title, " "));

    return strpbrk(word, "0123456789") &&
           ds_text_starts(told->name.text, bare_of(model->maker, "").text) &&
           strstr(told->name.text, bare_of(word, "").text);
}

static bool is_its_language(const claims *told, const ds_model *model)
{
    return strcmp(model->maker, "Generic") == 0 && speaks(told, model);
}

static void add_those(bool (*fits)(const claims *, const ds_model *), const claims *told,
                      ds_model_list *list)
{
    for (const ds_model *model = ds_models; model < ds_models + ds_model_count; model++) {
        bool is_new = list->count < DS_MOST_MODELS_FOUND;

        for (int i = 0; i < list->count; i++)
            is_new &= list->items[i] != model;
        if (is_new && fits(told, model) && could_be(told, model))
            list->items[list->count++] = model;
    }
}

ds_identity ds_identify(const char *device_id, const char *make_and_model)
{
    g_autofree char *command_set = value_in(device_id, "CMD|COMMAND SET");
    g_auto(GStrv) languages = g_strsplit(command_set, ",", -1);
    claims told = {name_in(device_id), languages, dpi_in(device_id)};
    ds_identity identity = {0};

    if (!*told.name.text) {
        told.name = bare_of(make_and_model, "");
        told.dpi = dpi_in(make_and_model);
    }
    add_those(has_its_name, &told, &identity.models);
    identity.is_sure = identity.models.count == 1 && is_telling(&told);
    if (!identity.is_sure) {
        add_those(is_kin, &told, &identity.models);
        add_those(is_its_language, &told, &identity.models);
    }
    return identity;
}
