#include "server/doors/watch_job.h"

#include <string.h>

#include "input/bartender.h"
#include "server/designs_names.h"

/* Windows programs write the header in UTF-16 too. */
static GBytes *narrowed(GBytes *file)
{
    static const char opening[] = "\xFF\xFE%\0B\0T\0W";
    gsize size = 0;
    const char *bytes = g_bytes_get_data(file, &size);
    char *text = size >= sizeof opening && memcmp(bytes, opening, sizeof opening) == 0
                     ? g_convert(bytes, (gssize)size, "UTF-8", "UTF-16", NULL, &size, NULL)
                     : NULL;

    return text ? g_bytes_new_take(text, size) : g_bytes_ref(file);
}

bool watch_job_print(door *d, door_job job, ds_error *err)
{
    g_autoptr(GBytes) file = narrowed(job.bytes);
    gsize size = 0;
    const char *bytes = g_bytes_get_data(file, &size);
    ds_bartender header;

    if (!ds_bartender_is_header(bytes, size))
        return door_print(d, &job, NULL, err);
    if (!ds_bartender_read(bytes, size, &header, err)) {
        door_refuse(d, &job, err);
        return false;
    }

    /* A template that the door names stays, and a file can choose only by a plain name. */
    bool is_fixed = wire_text(json_object_get(d->settings, "options"), "template") != NULL;
    g_autofree char *design = is_fixed ? NULL : names_simplify(header.design, NULL);
    json_auto_t *options = json_pack("{ss ss* so*}", "input", "table", "template", design, "copies",
                                     header.copies ? json_sprintf("%d", header.copies) : NULL);
    g_autoptr(GBytes) table =
        g_bytes_new_from_bytes(file, header.table_start, size - header.table_start);

    job.options = options;
    job.bytes = table;
    return door_print(d, &job, NULL, err);
}
