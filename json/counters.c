#include "json/counters.h"

#include <dirent.h>
#include <stdlib.h>

#include "merge/counter.h"

bool json_add_counter(json_t *counters, const char *folder, const char *name, ds_error *err)
{
    char next[DS_SERIAL_SIZE];

    if (!ds_counter_peek(folder, name, next, err))
        return false;
    json_array_append_new(counters, json_pack("{ss ss}", "name", name, "next", next));
    return true;
}

static int is_counter(const struct dirent *entry)
{
    ds_error other_file;

    return ds_counter_check_name(entry->d_name, &other_file);
}

bool json_add_counters(json_t *counters, const char *folder, ds_error *err)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_counter, alphasort);
    bool ok = true;

    for (int i = 0; i < count; i++) {
        ok = ok && json_add_counter(counters, folder, entries[i]->d_name, err);
        free(entries[i]);
    }
    free(entries);
    return ok;
}
