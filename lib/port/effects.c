#include "port/effects.h"

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "printer/zpl.h"
#include "zpl/download.h"

static bool is_in(const char *names, const char *name)
{
    return name[1] && name[2] && strstr(names, name);
}

ds_effect ds_effect_of(const ds_zpl_command *command)
{
    static const struct {
        const char *names;
        ds_effect effect;
    } effects[] = {{"^CI^CV^CW^FL^FW^LR^MC^MD^MF^MM^MN^MT^PA^PM^PO^PR^SE^SL^SO~JS~SD~TA", DS_SETS},
                   {"^BY^CF^LH^LL^LS^LT^PW", DS_SETS_LENGTHS},
                   {"^JM^MU", DS_SETS_UNITS},
                   {"~JR", DS_RESETS},
                   {"^DF^IS~DB~DE~DG~DS~DT~DU~DY", DS_STORES},
                   {"^A@^IL^IM^XF^XG", DS_RECALLS},
                   {"^EG^ID~EG", DS_DELETES},
                   {"^CM^MA^MI^MP^SC^SI^SQ^SR^SS^SX^SZ^TO^ZZ", DS_IS_NO_PRINTING},
                   {"^JZ^WF^WT^WV~JK~PH~PL", DS_NO_EFFECT}};
    const char *name = command->name;

    if (strcmp(name, "^JU") == 0 && ds_zpl_letter(command, 0, 'S') == 'F')
        return DS_RESETS;
    /* A QR Code's size stays as the module of later barcodes. */
    if ((strcmp(name, "^BQ") == 0 && ds_zpl_number(command, 2, 0) >= 1) ||
        (strcmp(name, "^FX") == 0 && ds_text_starts(command->text, DS_ZPL_PITCH_COMMENT)))
        return DS_SETS;
    for (int i = 0; i < DS_COUNT(effects); i++)
        if (is_in(effects[i].names, name))
            return effects[i].effect;
    /* The families of the host's questions, maintenance, the keypad and the networks. */
    return name[0] != '^' || (name[1] && strchr("HJKNW", name[1])) ? DS_IS_NO_PRINTING
                                                                   : DS_NO_EFFECT;
}

static const char *extension_of(const ds_zpl_command *c, const char *given)
{
    if (is_in("^DF^XF", c->name))
        return ".ZPL";
    if (is_in("^ID^EG~EG", c->name))
        return ds_value_is(given, ".TTF|.TTE|.OTF|.DAT") ? ".FNT" : *given ? given : ".GRF";
    if (is_in("~DG^IS^IL^IM^XG", c->name))
        return strcmp(given, ".PNG") == 0 ? ".PNG" : ".GRF";
    if (strcmp(c->name, "~DY") != 0)
        return ".FNT";

    ds_zpl_word kind = ds_zpl_word_at(c, 2);
    return ds_value_is(kind.text, "P|PNG")         ? ".PNG"
           : ds_value_is(kind.text, "T|E|TTF|TTE") ? ".FNT"
                                                   : ".GRF";
}

ds_zpl_file ds_zpl_file_of(const ds_zpl_command *command)
{
    int index = is_in("^A@", command->name) ? 3 : is_in("^CW", command->name);
    ds_zpl_command named = *command;
    ds_zpl_file file = {'R', .where = ds_zpl_rest(command, index)};

    if (!is_in("^DF^IS~DB~DE~DG~DS~DT~DU~DY^A@^IL^IM^XF^XG^EG^ID~EG^CW^SE", command->name))
        return file;
    named.text = is_in("^EG~EG", command->name) ? "*" : file.where;
    named.size = strnlen(named.text, sizeof file.key);

    ds_zpl_word word = ds_zpl_word_at(&named, 0);
    if (word.text[0] && word.text[1] == ':')
        file.drive = word.text[0];
    g_strlcpy(file.key, ds_zpl_stored_name(&named).text, sizeof file.key);
    g_strlcat(file.key, extension_of(command, word.text + strcspn(word.text, ".")),
              sizeof file.key);
    return file;
}

static void free_command(void *command)
{
    g_free((char *)((ds_zpl_command *)command)->text);
}

GArray *ds_effects_new(void)
{
    GArray *effects = g_array_new(FALSE, FALSE, sizeof(ds_zpl_command));

    g_array_set_clear_func(effects, free_command);
    return effects;
}

void ds_effects_add(GArray *effects, const ds_zpl_command *command)
{
    enum { MOST_TEXT = 2048 }; /* ^CI may swap 256 characters */
    ds_zpl_command copy = *command;
    char *text = g_strndup(command->text, MIN(command->size, MOST_TEXT));

    text[strcspn(text, "^~\002\003\017")] = '\0';
    copy.text = g_strdelimit(g_strchomp(text), (char[]){command->delimiter, '\0'}, ',');
    copy.size = strlen(text);
    copy.delimiter = ',';
    g_array_append_val(effects, copy);
}

bool ds_effects_name(const GArray *effects, const char *name)
{
    for (guint i = 0; i < effects->len; i++)
        if (strcmp(g_array_index(effects, ds_zpl_command, i).name, name) == 0)
            return true;
    return false;
}

bool ds_zpl_names_files(FILE *zpl)
{
    ds_zpl_reader reader;
    ds_zpl_command command;
    ds_error told_when_planned;
    bool names = false;

    ds_zpl_reader_start(&reader, zpl);
    while (!names && ds_zpl_reader_next(&reader, &command, &told_when_planned) && command.name[0])
        names = ds_zpl_file_of(&command).key[0];
    ds_zpl_reader_free(&reader);
    return names;
}

GArray *ds_effects_read(const void *bytes, size_t size)
{
    GArray *effects = ds_effects_new();
    ds_zpl_reader reader;
    ds_zpl_command command;
    ds_error told_when_first_read;

    ds_zpl_reader_start_over(&reader, bytes, size, DS_ZPL_USUAL_SYNTAX);
    while (ds_zpl_reader_next(&reader, &command, &told_when_first_read) && command.name[0]) {
        ds_effect effect = ds_effect_of(&command);

        if (effect != DS_NO_EFFECT && effect != DS_STORES && effect != DS_IS_NO_PRINTING)
            ds_effects_add(effects, &command);
    }
    ds_zpl_reader_free(&reader);
    return effects;
}

/* The real printer must be left with the usual prefixes, or it would misread the next job. */
void ds_zpl_write_command(const ds_zpl_reader *reader, const ds_zpl_command *command,
                          ds_buffer *out)
{
    const uint8_t *text = reader->bytes + reader->text_at;
    size_t size = reader->at - reader->text_at;
    const ds_zpl_syntax *syntax = &reader->syntax;
    bool is_format_command = command->name[0] == '^';
    int format = memchr(text, '^', size) ? syntax->format_prefix : '^';
    int control = memchr(text, '~', size) ? syntax->control_prefix : '~';
    int own = is_format_command ? format : control;
    bool has_parameters = size > 0 && !is_in("^FD^FV^FX", command->name);
    int delimiter = has_parameters ? syntax->delimiter : ',';

    if (delimiter != ',')
        ds_buffer_format(out, "%cCD%c", command->name[0], delimiter);
    if (control != '~')
        ds_buffer_format(out, "%cCT%c", command->name[0], control);
    if (format != '^')
        ds_buffer_format(out, "%cCC%c", is_format_command ? '^' : control, format);
    ds_buffer_format(out, "%c%s", own, command->name + 1);
    ds_buffer_add(out, text, size);
    if (format != '^')
        ds_buffer_format(out, "%cCC^", own);
    if (control != '~')
        ds_buffer_format(out, "%cCT~", is_format_command ? '^' : control);
    if (delimiter != ',')
        ds_buffer_format(out, "%cCD,", command->name[0]);
}
