/* The routes of templates: reading, saving and deleting them, and their history. */
#include <string.h>

#include "base/text.h"
#include "queue/shop.h"
#include "server/designs_files.h"
#include "server/designs_history.h"
#include "server/designs_names.h"
#include "server/handlers.h"
#include "server/store.h"
#include "server/template_folder.h"
#include "json/catalogue.h"
#include "json/json.h"
#include "json/template_head.h"

/* Held from the look at what is there until it has been changed. */
static GMutex lock;

typedef struct {
    char *file;
    GBytes *markup; /* NULL if there is no such file */
    char *version;  /* the same */
    gint64 saved;
} installed;

static void installed_free(installed *t)
{
    g_free(t->file);
    g_free(t->version);
    g_bytes_unref(t->markup);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(installed, installed_free)

static bool find(installed *t, const char *name, ds_error *err)
{
    t->file = g_strconcat(name, ".label", NULL);
    if (!template_folder_check_name(t->file, err) ||
        !template_folder_load(t->file, &t->markup, &t->saved, err))
        return false;
    t->version = t->markup ? store_hash(t->markup) : NULL;
    return true;
}

/* The command installs templates too, and the history knows nothing of that. */
static bool remember(const installed *t, const char *name, ds_error *err)
{
    return !t->markup || history_add(name, t->markup, t->saved, err);
}

static bool check_version(const exchange *x, const installed *t, ds_error *err)
{
    if (wire_text(x->headers, t->markup ? "if-none-match" : "if-match"))
        return ds_fail(err, "stale",
                       "someone else has changed this in the meantime; look at it again");
    return !t->markup || exchange_check_version(x, t->version, err);
}

static bool list_templates(exchange *x, ds_error *err)
{
    (void)err;
    return exchange_answer_json(x, 200,
                                json_of_outcome(json_of_templates(template_folder_path()), NULL));
}

static bool answer_markup(exchange *x, GBytes *markup, ds_error *err)
{
    g_autofree char *version = store_hash(markup);
    gsize size = 0;
    const char *text = g_bytes_get_data(markup, &size);
    json_t *template = json_of_markup(x->name, false, size ? text : "", size, err);

    if (!template)
        return false;
    json_object_set_new(template, "version", json_string(version));
    exchange_set_version(x, version);
    return exchange_answer_json(x, 200, json_of_outcome(template, NULL));
}

static bool get_template(exchange *x, ds_error *err)
{
    const char *version = wire_text(x->query, "version");
    g_auto(installed) t = {0};
    g_autoptr(GBytes) earlier = NULL;

    if (version)
        return history_load(x->name, version, &earlier, err) && answer_markup(x, earlier, err);
    if (!find(&t, x->name, err))
        return false;
    if (t.markup)
        return answer_markup(x, t.markup, err);

    json_t *built_in = json_of_template(template_folder_path(), x->name, err);
    return exchange_answer_json(x, built_in ? 200 : 404,
                                json_of_outcome(built_in, built_in ? NULL : err));
}

static bool install(exchange *x, ds_error *err)
{
    gsize size = 0;
    const char *text = g_bytes_get_data(x->body, &size);
    json_auto_t *head = json_of_template_head(text, size, err);
    const char *title = wire_text(head, "title");
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    g_autofree char *name = x->name ? g_strdup(x->name) : names_choose(title, err);
    g_autofree char *version = store_hash(x->body);
    g_auto(installed) t = {0};

    (void)locker;
    if (!head || !name || !find(&t, name, err) || !check_version(x, &t, err) ||
        !names_check_title(title, name, err) || !remember(&t, name, err) ||
        !template_folder_save(t.file, x->body, err) ||
        !history_add(name, x->body, g_get_real_time() / G_USEC_PER_SEC, err))
        return false;
    exchange_set_version(x, version);
    return exchange_answer_json(x, x->name ? 200 : 201,
                                json_pack("{ss ss ss* s[]}", "name", name, "version", version,
                                          "title", title, "diagnostics"));
}

static bool save_template(exchange *x, ds_error *err)
{
    g_autofree char *file = g_strconcat(x->name ? x->name : "new", ".label", NULL);

    return template_folder_check_name(file, err) && design_file_check(x, file, x->body, err) &&
           (design_file_is_refused(x) || install(x, err));
}

static bool delete_template(exchange *x, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    g_auto(installed) t = {0};

    (void)locker;
    return find(&t, x->name, err) && check_version(x, &t, err) && remember(&t, x->name, err) &&
           template_folder_delete(t.file, err) && history_mark_deleted(x->name, err) &&
           exchange_answer_done(x);
}

static bool get_history(exchange *x, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    g_auto(installed) t = {0};
    json_t *versions = NULL;

    (void)locker;
    return find(&t, x->name, err) && remember(&t, x->name, err) &&
           history_list(x->name, &versions, err) &&
           exchange_answer_json(
               x, 200, json_pack("{so si}", "versions", versions, "most", HISTORY_MOST_VERSIONS));
}

static bool list_deleted(exchange *x, ds_error *err)
{
    json_auto_t *latest = NULL;

    if (!history_list_latest(&latest, err))
        return false;
    for (size_t i = json_array_size(latest); i-- > 0;) {
        g_auto(installed) t = {0};

        if (!find(&t, wire_text(json_array_get(latest, i), "name"), err))
            return false;
        if (t.markup)
            json_array_remove(latest, i);
    }
    return exchange_answer_json(
        x, 200, json_pack("{sO si}", "templates", latest, "days", HISTORY_DELETED_DAYS));
}

static bool uses(const json_t *options, const char *name)
{
    g_autofree char *file = g_strconcat(name, ".label", NULL);
    const char *used = wire_text(options, "template");

    return g_strcmp0(used, name) == 0 || g_strcmp0(used, file) == 0;
}

/* Each has a "name" and "options". */
static json_t *users_among(const json_t *all, const char *name)
{
    json_t *users = json_array();

    for (size_t i = 0; i < json_array_size(all); i++)
        if (uses(json_object_get(json_array_get(all, i), "options"), name))
            json_array_append(users, json_object_get(json_array_get(all, i), "name"));
    return users;
}

static bool get_users(exchange *x, ds_error *err)
{
    json_auto_t *lists = NULL;
    json_auto_t *shop = NULL;
    json_auto_t *printers = json_array();
    const char *printer = NULL;
    json_t *settings = NULL;

    if (!store_run("SELECT name, options_json FROM lists ORDER BY id", NULL, &lists, err) ||
        !shop_read(&shop, err))
        return false;
    json_object_foreach (json_object_get(shop, "printers"), printer, settings)
        if (uses(settings, x->name))
            json_array_append_new(printers, json_string(printer));
    return exchange_answer_json(
        x, 200,
        json_pack("{so so sO sb}", "lists", users_among(lists, x->name), "exports",
                  users_among(json_object_get(shop, "answers"), x->name), "printers", printers,
                  "shop", uses(json_object_get(shop, "settings"), x->name)));
}

const route designs_routes[] = {
    {"GET", "/templates", list_templates, ROUTE_FOR_PRINTING},
    {"POST", "/templates", save_template},
    {"GET", "/templates/*", get_template, ROUTE_FOR_PRINTING},
    {"PUT", "/templates/*", save_template},
    {"DELETE", "/templates/*", delete_template},
    {"GET", "/templates/*/history", get_history},
    {"GET", "/templates/*/users", get_users},
    {"GET", "/deleted-templates", list_deleted},
    {NULL},
};
