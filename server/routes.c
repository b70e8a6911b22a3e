#include "server/routes.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "server/access.h"
#include "server/children.h"
#include "server/handlers.h"

enum { MOST_BODY_MB = 64, MOST_OPEN_BODY_BYTES = 4096 };

#define API "/api/v1"

static const struct {
    const char *path, *file, *type;
} assets[] = {{"/", "index.html", "text/html; charset=utf-8"},
              {"/app.js", "app.js", "text/javascript; charset=utf-8"},
              {"/app.css", "app.css", "text/css; charset=utf-8"},
              {"/icon.svg", "icon.svg", "image/svg+xml"},
              {API "/openapi.json", "openapi.json", "application/json"}};

static int find_asset(const char *path)
{
    for (int i = 0; i < DS_COUNT(assets); i++)
        if (strcmp(path, assets[i].path) == 0)
            return i;
    return -1;
}

static bool send_asset(exchange *x, ds_error *err)
{
    int which = ds_max(0, find_asset(x->path));
    g_autofree char *folder = child_find("web-app", DS_DATA_FOLDER);
    g_autofree char *path = g_build_filename(folder, assets[which].file, NULL);
    char *bytes = NULL;
    gsize size = 0;

    if (!g_file_get_contents(path, &bytes, &size, NULL))
        return ds_fail_system(err, "%s is missing; install dotsnap-web again", path);
    return exchange_answer_bytes(x, assets[which].type, g_bytes_new_take(bytes, size));
}

static const struct {
    const char *method, *path;
    route_handler *handler;
    bool is_open; /* to those who have not signed in */
} routes[] = {
    {"POST", "/check", drawing_check},
    {"POST", "/preview", drawing_preview},
    {"POST", "/original", drawing_page},
    {"POST", "/render", drawing_render},
    {"POST", "/rows", drawing_rows},
    {"POST", "/uploads", drawing_upload},
    {"GET", "/jobs", jobs_all},
    {"POST", "/jobs", printing_add},
    {"GET", "/jobs/*", jobs_get},
    {"DELETE", "/jobs/*", jobs_cancel},
    {"GET", "/lists", lists_all},
    {"POST", "/lists", lists_add},
    {"GET", "/lists/*", lists_get},
    {"PATCH", "/lists/*", lists_change},
    {"DELETE", "/lists/*", lists_delete},
    {"PUT", "/lists/*/file", lists_replace_file},
    {"GET", "/printers", printers_all},
    {"POST", "/printers", printers_add},
    {"POST", "/printers/*/status", printers_status},
    {"PUT", "/printers/*/settings", printers_set_settings},
    {"GET", "/settings", printers_get_settings},
    {"PUT", "/settings", printers_set_settings},
    {"POST", "/calibration", catalogue_calibration},
    {"GET", "/counters", catalogue_counters},
    {"GET", "/models", catalogue_models},
    {"GET", "/options", catalogue_options},
    {"GET", "/markup", catalogue_language},
    {"GET", "/templates", catalogue_templates},
    {"GET", "/templates/*", catalogue_template},
    {"PUT", "/templates/*", catalogue_save_template},
    {"DELETE", "/templates/*", catalogue_delete_template},
    {"PUT", "/pictures/*", catalogue_save_picture},
    {"POST", "/demo", demo_stand_in},
    {"GET", "/access", access_state, true},
    {"POST", "/access", access_sign_in, true},
    {"DELETE", "/access", access_sign_out, true},
};

static bool matches(const char *pattern, const char *path, char **name)
{
    size_t start = strcspn(pattern, "*");

    if (!pattern[start])
        return strcmp(pattern, path) == 0;
    if (strncmp(pattern, path, start) != 0)
        return false;

    size_t length = strcspn(path + start, "/");
    if (length == 0 || strcmp(pattern + start + 1, path + start + length) != 0)
        return false;
    *name = g_strndup(path + start, length);
    return true;
}

bool routes_admit(exchange *x, route_handler **handler, size_t *most_bytes, ds_error *err)
{
    *most_bytes = MOST_OPEN_BODY_BYTES;
    if (!access_check_site(x, err))
        return false;
    if (strcmp(x->method, "GET") == 0 && find_asset(x->path) >= 0) {
        *handler = send_asset;
        return true;
    }
    for (int i = 0; g_str_has_prefix(x->path, API) && i < DS_COUNT(routes); i++) {
        if (strcmp(x->method, routes[i].method) != 0 ||
            !matches(routes[i].path, x->path + strlen(API), &x->name))
            continue;
        *handler = routes[i].handler;
        if (routes[i].is_open)
            return true;
        *most_bytes = (size_t)MOST_BODY_MB << 20;
        return access_check_user(x, err);
    }
    return ds_fail(err, "not-found",
                   "nothing answers that method at %s; " API "/openapi.json lists the routes",
                   DS_QUOTED(x->path));
}
