#include "server/designs_history.h"

#include "server/store.h"
#include "json/template_head.h"

static bool prune(const char *name, ds_error *err)
{
    return store_run(
        "DELETE FROM template_versions WHERE deleted < unixepoch() - 86400 * ?2"
        " OR (name = ?1 AND id NOT IN"
        " (SELECT id FROM template_versions WHERE name = ?1 ORDER BY id DESC LIMIT ?3))",
        json_pack("[sii]", name, HISTORY_DELETED_DAYS, HISTORY_MOST_VERSIONS), NULL, err);
}

bool history_add(const char *name, GBytes *markup, gint64 saved, ds_error *err)
{
    g_autofree char *version = store_hash(markup);
    gsize size = 0;
    const char *text = g_bytes_get_data(markup, &size);
    json_auto_t *head = json_of_template_head(size ? text : "", size, err);

    return head && store_put_file(version, markup, err) &&
           store_run(
               "INSERT INTO template_versions (name, version, title, saved)"
               " SELECT ?1, ?2, ?3, ?4 WHERE ?2 IS NOT"
               " (SELECT version FROM template_versions WHERE name = ?1 ORDER BY id DESC)",
               json_pack("[sss?I]", name, version, wire_text(head, "title"), (json_int_t)saved),
               NULL, err) &&
           store_run("UPDATE template_versions SET deleted = NULL WHERE name = ? AND deleted",
                     json_pack("[s]", name), NULL, err) &&
           prune(name, err);
}

bool history_mark_deleted(const char *name, ds_error *err)
{
    return store_run("UPDATE template_versions SET deleted = unixepoch() WHERE name = ?",
                     json_pack("[s]", name), NULL, err);
}

bool history_list(const char *name, json_t **versions, ds_error *err)
{
    return store_run(
        "SELECT version, title, saved FROM template_versions WHERE name = ? ORDER BY id DESC",
        json_pack("[s]", name), versions, err);
}

bool history_list_latest(json_t **versions, ds_error *err)
{
    return store_run("SELECT name, version, title, saved FROM template_versions WHERE id IN"
                     " (SELECT max(id) FROM template_versions GROUP BY name)"
                     " ORDER BY deleted DESC, id DESC",
                     NULL, versions, err);
}

bool history_load(const char *name, const char *version, GBytes **markup, ds_error *err)
{
    json_auto_t *row = NULL;

    if (!store_get("SELECT id FROM template_versions WHERE name = ? AND version = ?",
                   json_pack("[ss]", name, version), &row, err))
        return false;
    if (!row)
        return ds_fail(err, "not-found", "the template's history has no such version");
    return store_get_file(version, markup, err);
}
