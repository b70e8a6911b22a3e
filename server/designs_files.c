#include "server/designs_files.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "markup/element.h"
#include "server/designs_names.h"
#include "server/order.h"
#include "server/pool.h"
#include "server/template_folder.h"

static bool give_bytes(void *body, GBytes **bytes, ds_error *err)
{
    (void)err;
    *bytes = g_bytes_ref(body);
    return true;
}

static bool check_font(GBytes *bytes, ds_error *err)
{
    static const char openings[][4] = {{0, 1, 0, 0}, {'O', 'T', 'T', 'O'}, {'t', 'r', 'u', 'e'}};

    for (int i = 0; g_bytes_get_size(bytes) > sizeof *openings && i < DS_COUNT(openings); i++)
        if (memcmp(g_bytes_get_data(bytes, NULL), openings[i], sizeof *openings) == 0)
            return true;
    return ds_fail(err, "unknown-format", "it is no TrueType or OpenType font; choose another");
}

bool design_file_check(exchange *x, const char *name, GBytes *bytes, ds_error *err)
{
    const char *task = g_str_has_suffix(name, ".label") ? "template" : "picture";
    json_auto_t *ask = json_pack("{ss}", "name", name);
    wire_message answer = {0};

    if (g_bytes_get_size(bytes) == 0)
        return ds_fail(err, "empty-job", "the %s is empty, so it is not saved", task);
    if (ds_font_is_file(name))
        return check_font(bytes, err);

    bool ok = pool_ask(&(pool_question){task, ask, NULL, NULL, give_bytes, bytes}, &answer, err);
    if (ok && wire_number(answer.head, "fault") != 0)
        order_relay(x, &answer);
    wire_message_free(&answer);
    return ok;
}

/* The first that is free, or that these very bytes have already. */
static char *add_numbered(const char *stem, const char *ending, GBytes *bytes, ds_error *err)
{
    for (int number = 1;; number++) {
        g_autofree char *name = number == 1 ? g_strconcat(stem, ending, NULL)
                                            : g_strdup_printf("%s-%d%s", stem, number, ending);
        g_autoptr(GBytes) present = NULL;

        if (!template_folder_check_name(name, err) ||
            !template_folder_load(name, &present, NULL, err) ||
            (!present && !template_folder_save(name, bytes, err)))
            return NULL;
        if (!present || g_bytes_equal(present, bytes))
            return g_steal_pointer(&name);
    }
}

char *design_file_add(const char *wanted, GBytes *bytes, ds_error *err)
{
    static GMutex lock;
    const char *dot = strrchr(wanted, '.');

    if (!dot ||
        !g_regex_match_simple("^\\.(png|jpe?g|gif|svg|ttf|otf)\\z", dot, G_REGEX_CASELESS, 0)) {
        ds_error_set(err, DS_FAULT_INPUT, "bad-value", NULL,
                     "a picture's name ends in .png, .jpg, .gif or .svg");
        return NULL;
    }

    g_autofree char *ending = g_ascii_strdown(dot, -1);
    g_autofree char *before = g_strndup(wanted, (gsize)(dot - wanted));
    g_autofree char *stem = names_simplify(before, "picture");
    g_mutex_lock(&lock);

    char *name = add_numbered(stem, ending, bytes, err);
    g_mutex_unlock(&lock);
    return name;
}
