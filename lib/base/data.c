#include "base/data.h"

#include <glib.h>
#include <string.h>

#include "base/arith.h"

static const struct {
    const char *path, *text;
} files[] = {
#include "data.inc"
};

/* Updates the entry's section or key, and gives the part of the line that has entries. */
static char *read_start(char *line, ds_data_entry *entry)
{
    char *end = line[0] == '[' ? strchr(line, ']') : line[0] != ' ' ? strchr(line, ':') : NULL;

    if (line[0] == '#')
        return NULL;
    if (!end)
        return line;
    *end = '\0';
    if (line[0] == '[')
        entry->section = line + 1;
    else
        entry->key = line;
    return end + 1;
}

void ds_data_read(const char *name, void (*take)(void *context, const ds_data_entry *entry),
                  void *context)
{
    for (int i = 0; i < DS_COUNT(files); i++) {
        if (!g_str_has_prefix(files[i].path, name) || !strchr("/", files[i].path[strlen(name)]))
            continue;

        const char *slash = strrchr(files[i].path, '/');
        ds_data_entry entry = {slash ? slash + 1 : files[i].path, "", ""};
        g_autofree char *copy = g_strdup(files[i].text);

        for (char *lines = copy; lines;) {
            for (char *list = read_start(strsep(&lines, "\n"), &entry); list;) {
                char *text = strsep(&list, ",");

                entry.text = g_strchomp(text + strspn(text, " "));
                if (*entry.text)
                    take(context, &entry);
            }
        }
    }
}
