#include "queue/shop_answers.h"

#include "base/value.h"
#include "columns/answers.h"
#include "options/spec.h"
#include "queue/shop.h"

/* With those for symbols, these are true of every file of an export. */
#define LASTING_OPTIONS                                                                            \
    "column-NAME|template|currency|locale|unit-price-per|allergen-words|x-height|label-shape|"     \
    "sort|barcode-fallback|encoding|input|strict"

static const char *text_of(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static bool lasts(const char *option)
{
    const ds_option_spec *spec = ds_option_find(option);

    return spec && (ds_value_is(spec->name, LASTING_OPTIONS) ||
                    (spec->scope == DS_FOR_SYMBOLS && strcmp(spec->name, "amount") != 0));
}

static json_t *texts_of(const json_t *headings)
{
    json_t *texts = json_array();

    for (size_t i = 0; i < json_array_size(headings); i++) {
        json_t *text = json_object_get(json_array_get(headings, i), "text");

        if (json_string_length(text) > 0)
            json_array_append(texts, text);
    }
    return texts;
}

static const char *find_heading(const json_t *headings, const char *key, const char *wanted)
{
    const char *found = NULL;

    for (size_t i = 0; i < json_array_size(headings); i++) {
        const char *text = text_of(json_array_get(headings, i), key);

        if (!text || !ds_text_same_name(text, wanted))
            continue;
        if (found)
            return NULL;
        found = text_of(json_array_get(headings, i), "text");
    }
    return found && *found ? found : NULL;
}

/* A column is remembered by its heading, so not at all unless that is its own. */
static const char *lasting_value(const json_t *headings, const char *option, const char *value)
{
    if (!value || !ds_text_starts(option, "column-"))
        return value;
    if (ds_answer_is_none(value))
        return "none";

    const char *heading = find_heading(headings, "text", value);
    const char *lettered = heading ? NULL : find_heading(headings, "letter", value);
    return lettered ? find_heading(headings, "text", lettered) : heading;
}

static void drop_unanswered(json_t *exports)
{
    for (size_t i = json_array_size(exports); i-- > 0;)
        if (i >= SHOP_MOST_EXPORTS ||
            json_object_size(json_object_get(json_array_get(exports, i), "options")) == 0)
            json_array_remove(exports, i);
}

/* The export with just these headings, moved or added to the front; or NULL if they say nothing. */
static json_t *bring_forward(json_t *exports, const char *name, json_t *texts)
{
    json_auto_t *export = json_pack("{ss sO s{}}", "name", name, "headings", texts, "options");

    if (ds_answers_count_added(export, texts) != 0)
        return NULL;
    for (size_t i = json_array_size(exports); i-- > 0;) {
        if (ds_answers_count_added(json_array_get(exports, i), texts) != 0)
            continue;
        json_object_update(json_object_get(export, "options"),
                           json_object_get(json_array_get(exports, i), "options"));
        json_array_remove(exports, i);
    }
    json_array_insert(exports, 0, export);
    return export;
}

/* An answer that is taken back must not come again from the export as it was with fewer columns. */
static void forget_everywhere(json_t *exports, const json_t *texts, const char *option)
{
    json_auto_t *patch = json_pack("{sn}", option);

    for (size_t i = 0; i < json_array_size(exports); i++)
        if (ds_answers_count_added(json_array_get(exports, i), texts) >= 0)
            shop_patch(json_object_get(json_array_get(exports, i), "options"), patch);
}

void shop_answers_remember(json_t *shop, const char *name, const json_t *headings, json_t *patch)
{
    json_t *exports = json_object_get(shop, "answers");
    json_auto_t *texts = texts_of(headings);
    json_auto_t *lasting = json_object();
    const char *option = NULL;
    json_t *given = NULL;

    json_object_foreach (patch, option, given) {
        const char *value = lasting_value(headings, option, json_string_value(given));

        if (lasts(option) && value)
            json_object_set_new(lasting, option, json_string(value));
        else if (lasts(option))
            forget_everywhere(exports, texts, option);
    }
    if (json_object_size(lasting) > 0)
        shop_patch(json_object_get(bring_forward(exports, name, texts), "options"), lasting);
    drop_unanswered(exports);
}

json_t *shop_answers_offer(const json_t *shop, const json_t *headings)
{
    const json_t *exports = json_object_get(shop, "answers");
    json_auto_t *texts = texts_of(headings);
    json_t *offer = json_object();
    const char *option = NULL;
    json_t *value = NULL;

    for (size_t i = 0; i < json_array_size(exports); i++) {
        if (ds_answers_count_added(json_array_get(exports, i), texts) < 0)
            continue;
        json_object_foreach (json_object_get(json_array_get(exports, i), "options"), option, value)
            if (lasts(option) && !ds_text_starts(option, "column-") && !shop_sets(offer, option))
                json_object_set(offer, option, value);
    }
    return offer;
}

static char *id_of(const json_t *export)
{
    enum { ID_LENGTH = 8 };
    g_autofree char *headings = json_dumps(json_object_get(export, "headings"), JSON_COMPACT);
    const char *digest = text_of(export, "digest");
    char *id = g_compute_checksum_for_string(G_CHECKSUM_SHA256, digest ? digest : headings, -1);

    id[ID_LENGTH] = '\0';
    return id;
}

json_t *shop_answers_list(const json_t *shop)
{
    json_t *exports = json_deep_copy(json_object_get(shop, "answers"));

    for (size_t i = 0; i < json_array_size(exports); i++) {
        json_t *export = json_array_get(exports, i);
        g_autofree char *id = id_of(export);

        json_object_set_new(export, "id", json_string(id));
        json_object_del(export, "digest");
    }
    return exports;
}

bool shop_answers_forget(const char *id, ds_error *err)
{
    g_auto(shop_change) change = SHOP_NO_CHANGE;

    if (!shop_begin(&change, err))
        return false;

    json_t *exports = json_object_get(change.shop, "answers");
    for (size_t i = 0; i < json_array_size(exports); i++) {
        g_autofree char *each = id_of(json_array_get(exports, i));

        if (strcmp(each, id) == 0)
            return json_array_remove(exports, i) == 0 && shop_commit(&change, err);
    }
    return ds_fail(err, "not-found", "no answers are remembered under %s", DS_QUOTED(id));
}

json_t *shop_answers_take_by_digest(json_t *shop, const char *digest)
{
    json_t *exports = json_object_get(shop, "answers");

    for (size_t i = 0; i < json_array_size(exports); i++) {
        if (g_strcmp0(text_of(json_array_get(exports, i), "digest"), digest) != 0)
            continue;

        json_t *options = json_incref(json_object_get(json_array_get(exports, i), "options"));
        json_array_remove(exports, i);
        return options;
    }
    return NULL;
}

void shop_answers_keep_by_digest(json_t *shop, const char *digest, json_t *options)
{
    json_t *lasting = json_object();
    const char *option = NULL;
    json_t *value = NULL;

    json_object_foreach (options, option, value)
        if (lasts(option))
            json_object_set(lasting, option, value);
    json_decref(shop_answers_take_by_digest(shop, digest));
    json_array_append_new(json_object_get(shop, "answers"),
                          json_pack("{ss s[] so ss}", "name", "An earlier list", "headings",
                                    "options", lasting, "digest", digest));
    drop_unanswered(json_object_get(shop, "answers"));
}
