#include "server/answers.h"

#include "queue/messages.h"
#include "queue/shop.h"
#include "queue/shop_answers.h"
#include "server/handlers.h"
#include "server/store.h"

/* As database 1 made it. */
static char *digest_of(const json_t *headings)
{
    json_auto_t *texts = json_object();

    for (size_t i = 0; i < json_array_size(headings); i++) {
        const json_t *heading = json_array_get(headings, i);

        if (json_string_length(json_object_get(heading, "text")) > 0)
            json_object_set(texts, wire_text(heading, "letter"), json_object_get(heading, "text"));
    }
    return store_hash_json(texts);
}

/* Gives whether the store has changed. */
static bool learn(json_t *shop, const char *name, const json_t *headings, const json_t *patch)
{
    json_auto_t *before = json_deep_copy(shop);
    json_auto_t *answers = json_deep_copy(patch);
    g_autofree char *digest = digest_of(headings);
    json_auto_t *earlier = shop_answers_take_by_digest(shop, digest);

    shop_answers_remember(shop, name, headings, earlier);
    shop_answers_remember(shop, name, headings, answers);
    return !json_equal(before, shop);
}

void answers_remember(const char *list_name, const json_t *headings, const json_t *patch)
{
    g_auto(shop_change) change = SHOP_NO_CHANGE;
    json_auto_t *trial = NULL;
    ds_error err;

    /* A change of the store has every worker plan its job again. */
    if (shop_read(&trial, &err) && !learn(trial, list_name, headings, patch))
        return;
    if (!shop_begin(&change, &err) ||
        (learn(change.shop, list_name, headings, patch) && !shop_commit(&change, &err)))
        fprintf(stderr, "dotsnap: warning: %s\n", message_text(&err).text);
}

bool answers_offer(const json_t *headings, json_t **options, ds_error *err)
{
    json_auto_t *shop = NULL;

    answers_remember("An earlier list", headings, NULL);
    if (!shop_read(&shop, err))
        return false;
    *options = shop_answers_offer(shop, headings);
    return true;
}

static bool answers_all(exchange *x, ds_error *err)
{
    json_auto_t *shop = NULL;

    return shop_read(&shop, err) &&
           exchange_answer_json(x, 200, json_pack("{so}", "answers", shop_answers_list(shop)));
}

static bool answers_forget(exchange *x, ds_error *err)
{
    return shop_answers_forget(x->name, err) && exchange_answer_done(x);
}

const route answers_routes[] = {
    {"GET", "/answers", answers_all},
    {"DELETE", "/answers/*", answers_forget},
    {NULL},
};
