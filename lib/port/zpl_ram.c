#include "port/zpl_ram.h"

#include "base/text.h"

/* A Zebra obeys a tilde's command, or a line of its other languages, even in a field's data. */
static bool may_hide_command(const ds_zpl_reader *reader, const ds_zpl_command *command)
{
    if (reader->is_binary)
        return false;
    for (size_t i = 0; i + 2 < command->size; i++) {
        const char *at = command->text + i;

        if ((*at == '~' && ds_is_letter(at[1]) && ds_is_letter(at[2])) ||
            (*at == '!' && ds_text_starts(at, "! U")) || (*at == '{' && ds_text_starts(at, "{}{")))
            return true;
    }
    return false;
}

/* The drive may be a star, and blanks may follow it. */
static void name_ram(uint8_t *text, size_t size)
{
    uint8_t *end = memchr(text, ':', size);

    while (end && end > text && g_ascii_isspace(end[-1]))
        end--;
    if (end && end > text)
        end[-1] = 'R';
}

bool ds_zpl_move_to_ram(uint8_t *zpl, size_t size, ds_zpl_choice *is_chosen, void *context)
{
    ds_zpl_reader reader;
    ds_zpl_command command;
    ds_error told_when_first_read;
    bool is_harmless = true;

    ds_zpl_reader_start_over(&reader, zpl, size, DS_ZPL_USUAL_SYNTAX);
    while (ds_zpl_reader_next(&reader, &command, &told_when_first_read) && command.name[0]) {
        ds_zpl_file file = ds_zpl_file_of(&command);

        is_harmless &= !may_hide_command(&reader, &command);
        if (file.key[0] && is_chosen(context, &file, ds_effect_of(&command)) && file.drive != 'R')
            name_ram(zpl + reader.text_at, reader.at - reader.text_at);
    }
    ds_zpl_reader_free(&reader);
    return is_harmless;
}
