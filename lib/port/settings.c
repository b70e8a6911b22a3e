#include "port/settings.h"

#include "base/value.h"

static const ds_zpl_command *at(const GArray *settings, guint index)
{
    return &g_array_index(settings, ds_zpl_command, index);
}

/* A parameter that is left out keeps its earlier value, so the same ones must be given. */
static bool replaces(const ds_zpl_command *later, const ds_zpl_command *earlier)
{
    enum { MOST_PARAMETERS = 4 };

    if (strcmp(later->name, earlier->name) != 0)
        return false;
    if (ds_value_is(later->name, "^CF|^CW|^SO") &&
        (ds_zpl_letter(later, 0, 0) & 0x7F) != (ds_zpl_letter(earlier, 0, 0) & 0x7F))
        return false;
    for (int i = 0; i < MOST_PARAMETERS; i++)
        if (ds_zpl_letter(earlier, i, 0) && !ds_zpl_letter(later, i, 0))
            return false;
    return true;
}

/* Units matter while a length that was given in them does. */
static bool is_spent(const GArray *settings, guint index)
{
    for (guint i = index + 1; i < settings->len && ds_effect_of(at(settings, i)) != DS_SETS_LENGTHS;
         i++)
        if (strcmp(at(settings, i)->name, at(settings, index)->name) == 0)
            return true;
    return false;
}

void ds_zpl_settings_add(GArray *settings, const ds_zpl_command *command)
{
    g_autofree char *module = NULL;
    ds_zpl_command setting = *command;

    if (strcmp(command->name, "^BQ") == 0) {
        module = g_strdup_printf("%d", ds_zpl_integer(command, 2, 1, 1, 100));
        setting = (ds_zpl_command){"^BY", ',', .text = module, .size = strlen(module)};
    }
    ds_effects_add(settings, &setting);
    for (guint i = settings->len - 1; i-- > 0;) {
        if (ds_effect_of(at(settings, i)) == DS_SETS_UNITS ? is_spent(settings, i)
                                                           : replaces(&setting, at(settings, i)))
            g_array_remove_index(settings, i);
    }
}

bool ds_zpl_settings_keep_fields(const GArray *settings)
{
    for (guint i = settings->len; i-- > 0;)
        if (strcmp(at(settings, i)->name, "^MC") == 0)
            return ds_zpl_letter(at(settings, i), 0, 'Y') == 'N';
    return false;
}

void ds_zpl_settings_write(const GArray *settings, ds_buffer *out)
{
    bool has_comment = false;

    if (settings->len == 0)
        return;
    ds_buffer_add_text(out, "^XA");
    for (guint i = 0; i < settings->len; i++) {
        ds_buffer_format(out, "%s%s", at(settings, i)->name, at(settings, i)->text);
        has_comment |= strcmp(at(settings, i)->name, "^FX") == 0;
    }
    ds_buffer_add_text(out, has_comment ? "^FS^XZ" : "^XZ");
}

void ds_zpl_settings_share(GArray *settings)
{
    for (guint i = settings->len; i-- > 0;)
        if (ds_value_is(at(settings, i)->name, "^FX|^PW|^LL"))
            g_array_remove_index(settings, i);
}

void ds_zpl_settings_undo(const GArray *settings, const GArray *shared, int width_dots,
                          int length_dots, ds_buffer *out)
{
    g_autofree char *usual =
        g_strdup_printf("^MUd,200,200^JMA^LH0,0^PW%d^LL%d", width_dots, length_dots);
    g_autoptr(GArray) undoing = ds_effects_read(usual, strlen(usual));

    for (guint i = undoing->len; i-- > 0;) {
        const ds_zpl_command *command = at(undoing, i);

        if (!ds_effects_name(settings, command->name) || strcmp(command->text, "0") == 0 ||
            (ds_effects_name(shared, command->name) && ds_effect_of(command) != DS_SETS_UNITS))
            g_array_remove_index(undoing, i);
    }
    ds_zpl_settings_write(undoing, out);
}
