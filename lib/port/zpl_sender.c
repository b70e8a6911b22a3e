#include "port/zpl_sender.h"

#include "port/settings.h"

GArray *ds_zpl_shared_settings(ds_zpl_memory *memory)
{
    const ds_kept_file *settings = ds_zpl_memory_find(memory, DS_KEPT_SETTINGS);
    GArray *shared = settings ? ds_effects_read(g_bytes_get_data(settings->zpl, NULL),
                                                g_bytes_get_size(settings->zpl))
                              : ds_effects_new();

    ds_zpl_settings_share(shared);
    return shared;
}

static bool has(const GArray *settings, const ds_zpl_command *sought)
{
    for (guint i = 0; i < settings->len; i++) {
        const ds_zpl_command *each = &g_array_index(settings, ds_zpl_command, i);

        if (strcmp(each->name, sought->name) == 0 && strcmp(each->text, sought->text) == 0)
            return true;
    }
    return false;
}

void ds_zpl_sender_begin(ds_zpl_sender *sender, ds_zpl_memory *memory, const ds_zpl_habits *habits)
{
    if (sender->has_begun)
        return;

    const ds_kept_file *background = ds_zpl_memory_find(memory, DS_KEPT_BACKGROUND);
    g_autoptr(GArray) shared = ds_zpl_shared_settings(memory);
    g_autoptr(GArray) settings = ds_zpl_shared_settings(memory);

    for (guint i = 0; habits && i < habits->settings->len; i++) {
        const ds_zpl_command *habit = &g_array_index(habits->settings, ds_zpl_command, i);

        /* What it only had from the queue follows the queue. */
        if (!has(habits->shared, habit) || has(shared, habit))
            ds_zpl_settings_add(settings, habit);
    }
    ds_zpl_settings_write(settings, &sender->settings);
    if (background)
        ds_buffer_add(&sender->background, g_bytes_get_data(background->zpl, NULL),
                      g_bytes_get_size(background->zpl));
    sender->has_begun = true;
}

ds_zpl_sender ds_zpl_sender_copy(const ds_zpl_sender *sender)
{
    ds_zpl_sender copy = {sender->width_dots, sender->length_dots, sender->has_begun};

    ds_buffer_add(&copy.settings, sender->settings.bytes, sender->settings.size);
    ds_buffer_add(&copy.background, sender->background.bytes, sender->background.size);
    return copy;
}

void ds_zpl_sender_free(ds_zpl_sender *sender)
{
    ds_buffer_free(&sender->settings);
    ds_buffer_free(&sender->background);
}

ds_zpl_habits ds_zpl_habits_of(const ds_zpl_sender *sender, ds_zpl_memory *memory)
{
    ds_zpl_habits habits = {ds_effects_read(sender->settings.bytes, sender->settings.size),
                            ds_zpl_shared_settings(memory)};

    ds_zpl_settings_share(habits.settings);
    return habits;
}

void ds_zpl_habits_free(ds_zpl_habits *habits)
{
    g_array_unref(habits->settings);
    g_array_unref(habits->shared);
}
