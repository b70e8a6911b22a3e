#include "zpl/download.h"

#include <glib.h>
#include <string.h>

#include "image/signature.h"
#include "printer/zpl_graphic.h"

ds_zpl_word ds_zpl_stored_name(const ds_zpl_command *command)
{
    ds_zpl_word word = ds_zpl_word_at(command, 0);
    ds_zpl_word name = {""};
    const char *start = word.text[0] && word.text[1] == ':' ? word.text + 2 : word.text;

    memcpy(name.text, start, strcspn(start, "."));
    return name.text[0] ? name : (ds_zpl_word){"UNKNOWN"};
}

static bool lacks_rows(const char *data, size_t size, int total_bytes, int row_bytes)
{
    ds_bitmap dots = {0};
    bool is_short = false;
    ds_error ignored;
    bool is_read = row_bytes > 0 && total_bytes >= row_bytes &&
                   ds_bitmap_create(&dots, 8 * row_bytes, total_bytes / row_bytes, &ignored) &&
                   ds_zpl_unpack(data, size, &dots, &is_short);

    ds_bitmap_free(&dots);
    return is_read && is_short;
}

static bool is_cut_short(const ds_zpl_command *c)
{
    bool is_object = c->name[2] == 'Y';
    int first = is_object ? 3 : 1;
    const char *data = ds_zpl_rest(c, first + 2);
    size_t size = (size_t)(c->text + c->size - data);
    int total = ds_zpl_integer(c, first, 0, 0, INT32_MAX);

    if (size == 0)
        return true;
    if (is_object && (strchr("BC", ds_zpl_letter(c, 1, 'A')) || ds_png_opens(data, size)))
        return size < (size_t)total;
    /* B64 and Z64 end with a colon and a check sum. */
    if (strstr(data, "64:") && data[strspn(data, " ")] == ':')
        return !strchr(strstr(data, "64:") + strlen("64:"), ':');

    bool is_png_in_hexadecimal = g_ascii_strncasecmp(data, "89504E47", 8) == 0;
    if (is_png_in_hexadecimal || (is_object && strcmp(ds_zpl_word_at(c, 2).text, "G") != 0))
        return size / 2 < (size_t)total;
    return lacks_rows(data, size, total, ds_zpl_integer(c, first + 1, 0, 0, INT32_MAX / 8));
}

bool ds_zpl_check_last_command(const ds_zpl_command *command, ds_error *err)
{
    if ((strcmp(command->name, "~DG") != 0 && strcmp(command->name, "~DY") != 0) ||
        !is_cut_short(command))
        return true;
    ds_error_set(err, DS_FAULT_INPUT, "damaged-file", NULL,
                 "the ZPL is cut short, and ends inside the data of %s; fetch the file again",
                 command->name);
    return ds_fail_at_line(err, command->line);
}
