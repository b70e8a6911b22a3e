#include "job/left_out.h"

#include <unistd.h>

#include "port/settings.h"

static void drop_downloads(GArray *downloads, const char *key)
{
    g_autoptr(GPatternSpec) pattern = g_pattern_spec_new(key);

    for (guint i = downloads->len; i-- > 0;)
        if (g_pattern_spec_match_string(pattern, g_array_index(downloads, ds_download, i).key))
            g_array_remove_index(downloads, i);
}

static void note(ds_left_out *missed, const ds_zpl_command *command, ds_download download,
                 bool is_sent)
{
    ds_effect effect = ds_effect_of(command);

    if (effect == DS_SETS || effect == DS_SETS_LENGTHS || effect == DS_SETS_UNITS)
        ds_zpl_settings_add(missed->settings, command);
    if (effect != DS_STORES && effect != DS_DELETES)
        return;
    g_strlcpy(download.key, ds_zpl_file_of(command).key, sizeof download.key);
    drop_downloads(missed->downloads, download.key);
    if (effect == DS_STORES && command->name[0] == '~' && !is_sent)
        g_array_append_val(missed->downloads, download);
}

bool ds_left_out_add(ds_left_out *missed, FILE *file, const ds_zpl_part *part, bool is_sent,
                     ds_error *err)
{
    if (is_sent && !missed->settings)
        return true;

    size_t size = (size_t)(part->end - part->start);
    g_autofree uint8_t *bytes = g_try_malloc(size);
    if (!bytes || pread(fileno(file), bytes, size, part->start) != (ssize_t)size)
        return ds_fail_system(err, "cannot read the file");
    if (!missed->settings)
        *missed = (ds_left_out){ds_effects_new(), g_array_new(FALSE, FALSE, sizeof(ds_download))};

    ds_zpl_reader reader;
    ds_zpl_command command;
    ds_error told_when_planned;
    ds_zpl_reader_start_over(&reader, bytes, size, DS_ZPL_USUAL_SYNTAX);
    while (ds_zpl_reader_next(&reader, &command, &told_when_planned) && command.name[0])
        note(missed, &command,
             (ds_download){part->start + command.offset, part->start + (off_t)reader.at}, is_sent);
    ds_zpl_reader_free(&reader);
    return true;
}

void ds_left_out_clear(ds_left_out *missed)
{
    g_clear_pointer(&missed->settings, g_array_unref);
    g_clear_pointer(&missed->downloads, g_array_unref);
}
