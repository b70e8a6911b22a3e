#include "server/doors/door_flags.h"

#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "server/doors/guard.h"
#include "server/doors/kinds.h"
#include "server/doors/watch_place.h"

enum { MOST_KINDS = 16 };

static char **values[MOST_KINDS];

void door_flags_add(GOptionContext *parser)
{
    static const GOptionEntry for_all[] = {
        {"allow-from", 0, 0, G_OPTION_ARG_STRING_ARRAY, &guard_networks,
         "Machines that may use the doors, beside this one", "NETWORK"},
        {"allow-origin", 0, 0, G_OPTION_ARG_STRING_ARRAY, &guard_origins,
         "A web page that may use the doors", "ORIGIN"},
        {"folders", 0, 0, G_OPTION_ARG_FILENAME, &watch_parent,
         "Where the app makes watched folders (~/dotsnap-folders)", "FOLDER"},
        {0}};

    for (int i = 0; door_kinds[i]; i++) {
        const door_kind *kind = door_kinds[i];
        GOptionEntry entry[] = {{kind->flag, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &values[i],
                                 kind->flag_help, kind->flag_form},
                                {0}};

        g_option_context_add_main_entries(parser, entry, NULL);
    }
    g_option_context_add_main_entries(parser, for_all, NULL);
}

static bool read_each(char **texts, bool (*read)(const char *text, char **plain, ds_error *err),
                      ds_error *err)
{
    for (; texts && *texts; texts++) {
        g_autofree char *given = g_steal_pointer(texts);

        if (!read(given, texts, err)) {
            err->fault = DS_FAULT_USAGE;
            return false;
        }
    }
    return true;
}

static bool add_door(json_t *doors, const door_kind *kind, const char *text, bool wants_tls,
                     ds_error *err)
{
    bool has_printer = g_str_has_prefix(kind->flag_form, "QUEUE=");
    g_auto(GStrv) parts = g_strsplit(text, "=", has_printer ? 2 : 1);
    json_t *settings =
        g_strv_length(parts) == 1U + has_printer && *parts[0]
            ? json_pack("{ss ss* ss}", "kind", kind->name, "printer", has_printer ? parts[0] : NULL,
                        kind->flag_key, parts[has_printer])
            : NULL;

    if (!settings)
        return ds_fail_usage(err, "--%s takes %s, and not %s", kind->flag, kind->flag_form,
                             DS_QUOTED(text));
    if (wants_tls && ds_value_is("tls", kind->keys))
        json_object_set_new(settings, "tls", json_true());
    json_array_append_new(doors, settings);
    return true;
}

bool door_flags_read(bool wants_tls, json_t **doors, ds_error *err)
{
    *doors = json_array();
    for (int i = 0; door_kinds[i]; i++)
        for (char **value = values[i]; value && *value; value++)
            if (!add_door(*doors, door_kinds[i], *value, wants_tls, err))
                return false;
    return read_each(guard_networks, guard_read_network, err) &&
           read_each(guard_origins, guard_read_origin, err);
}
