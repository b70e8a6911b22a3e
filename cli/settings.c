/* `dotsnap settings`: shows and changes the shop's store. */
#include <string.h>

#include "base/text.h"
#include "cli/commands.h"
#include "queue/shop.h"
#include "queue/shop_answers.h"
#include "queue/shop_check.h"

static const char *text_of(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static void show_options(const char *title, json_t *options)
{
    const char *name = NULL;
    json_t *value = NULL;

    printf("%s%s\n", title, json_object_size(options) ? "" : " nothing is set");
    json_object_foreach (options, name, value) {
        char line[DS_MESSAGE_SIZE];

        snprintf(line, sizeof line, "  %s=%s", name, json_string_value(value));
        ds_text_make_line(line + strlen("  "));
        puts(line);
    }
}

static void show(const json_t *shown)
{
    const json_t *answers = json_object_get(shown, "answers");
    const char *name = NULL;
    json_t *settings = NULL;
    char title[DS_MESSAGE_SIZE];

    show_options("the shop:", json_object_get(shown, "settings"));
    json_object_foreach (json_object_get(shown, "printers"), name, settings) {
        snprintf(title, sizeof title, "the printer %s:", DS_QUOTED(name));
        show_options(title, settings);
    }
    for (size_t i = 0; i < json_array_size(answers); i++) {
        const json_t *export = json_array_get(answers, i);

        snprintf(title, sizeof title, "answers %s, for files like %s:", text_of(export, "id"),
                 DS_QUOTED(text_of(export, "name")));
        show_options(title, json_object_get(export, "options"));
    }
}

static bool tell(const arguments *args, ds_error *err)
{
    json_auto_t *shop = NULL;

    if (!shop_read(&shop, err))
        return false;

    json_auto_t *shown = json_pack("{so}", "settings", shop_settings(shop, NULL));
    if (args->queue)
        json_object_set_new(shown, "printers",
                            json_pack("{so}", args->queue, shop_settings(shop, args->queue)));
    else
        json_object_update_new(shown,
                               json_pack("{sO so}", "printers", json_object_get(shop, "printers"),
                                         "answers", shop_answers_list(shop)));
    if (args->json)
        json_object_update(args->result, shown);
    else
        show(shown);
    return true;
}

static bool set(const arguments *args, ds_error *err)
{
    const char *printer = args->queue ? args->queue : "";
    g_auto(shop_change) change = SHOP_NO_CHANGE;
    json_auto_t *patch = json_object();

    if (!shop_begin(&change, err))
        return false;

    json_auto_t *settings = shop_settings(change.shop, printer);
    for (int i = 1; i < args->word_count; i++)
        if (!shop_sets(settings, args->words[i]) ||
            json_object_set_new(patch, args->words[i], json_null()) != 0)
            return ds_fail(err, "not-found", "%s is not set for %s", DS_QUOTED(args->words[i]),
                           *printer ? "that printer" : "the shop");
    for (int i = 0; i < args->options.count; i++)
        if (json_object_set_new(patch, args->options.items[i].name,
                                json_string(args->options.items[i].value)) != 0)
            return ds_fail(err, "bad-value", "an option is not text; write it in UTF-8");
    shop_patch(settings, patch);
    /* The settings of a queue that is gone can still be taken away. */
    if (args->options.count > 0 && !shop_check(printer, settings, NULL, err))
        return false;
    shop_put_settings(change.shop, printer, settings);
    if (!shop_commit(&change, err))
        return false;
    shop_tell_queue(printer, patch);
    return true;
}

bool command_settings(arguments *args, ds_error *err)
{
    const char *verb = args->word_count ? args->words[0] : "";

    if (strcmp(verb, "forget") == 0 && args->word_count == 2 && args->options.count == 0)
        return shop_answers_forget(args->words[1], err) && tell(args, err);
    if (*verb && (strcmp(verb, "unset") != 0 || args->word_count < 2))
        return ds_fail_usage(err, "use `dotsnap settings` with -o NAME=VALUE, `unset NAME` or "
                                  "`forget ID`");
    return (*verb || args->options.count > 0 ? set(args, err) : true) && tell(args, err);
}
