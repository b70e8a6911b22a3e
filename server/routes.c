#include "server/routes.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "server/access.h"
#include "server/children.h"
#include "server/doors/hook.h"
#include "server/handlers.h"
#include "server/labelary.h"

enum { MOST_BODY_MB = 64, MOST_OPEN_BODY_BYTES = 4096 };

#define API "/api/v1"

static const struct {
    const char *path, *file, *type;
} assets[] = {{"/", "index.html", "text/html; charset=utf-8"},
              {"/app.js", "app.js", "text/javascript; charset=utf-8"},
              {"/app.css", "app.css", "text/css; charset=utf-8"},
              {"/icon.svg", "icon.svg", "image/svg+xml"},
              {API "/icons.ttf", DS_ICON_FONT, "font/ttf"},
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
    g_autofree char *whole = g_canonicalize_filename(folder, NULL);
    g_autofree char *path = g_canonicalize_filename(assets[which].file, whole);
    char *bytes = NULL;
    gsize size = 0;

    if (!g_file_get_contents(path, &bytes, &size, NULL))
        return ds_fail_system(err, "%s is missing; install dotsnap-web again", path);
    return exchange_answer_bytes(x, assets[which].type, g_bytes_new_take(bytes, size));
}

static const route *const areas[] = {
    drawing_routes,  design_routes,   jobs_routes,      printing_routes, lists_routes,
    printers_routes, settings_routes, catalogue_routes, designs_routes,  designs_export_routes,
    demo_routes,     access_routes,   answers_routes,   backup_routes,   doors_routes};

static const route *find_route(exchange *x)
{
    for (int i = 0; g_str_has_prefix(x->path, API) && i < DS_COUNT(areas); i++)
        for (const route *each = areas[i]; each->method; each++)
            if (strcmp(x->method, each->method) == 0 &&
                exchange_matches(x, each->path, x->path + strlen(API)))
                return each;
    return NULL;
}

bool routes_admit(void *unused, exchange *x, route_handler **handler, size_t *most_bytes,
                  ds_error *err)
{
    (void)unused;
    *most_bytes = MOST_OPEN_BODY_BYTES;
    if (g_str_has_prefix(x->raw_path, LABELARY_PATH))
        return labelary_admit(x, handler, most_bytes, err);
    if (g_str_has_prefix(x->path, HOOK_PATH))
        return hook_admit(x, handler, most_bytes, err);
    if (!access_check_site(x, err))
        return false;
    if (strcmp(x->method, "GET") == 0 && find_asset(x->path) >= 0) {
        *handler = send_asset;
        return true;
    }

    const route *found = find_route(x);
    if (!found)
        return ds_fail(err, "not-found",
                       "nothing answers that method at %s; " API "/openapi.json lists the routes",
                       DS_QUOTED(x->path));
    *handler = found->handler;
    if (found->access == ROUTE_OPEN)
        return true;
    *most_bytes = (size_t)(found->most_body_mb ? found->most_body_mb : MOST_BODY_MB) << 20;
    if (!access_check_user(x, err))
        return false;
    if (x->only_prints && found->access != ROUTE_FOR_PRINTING)
        return ds_fail(err, "forbidden",
                       "this password may only print; sign in with the other one to change things");
    return true;
}
