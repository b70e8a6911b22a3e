#include "port/zpl_sender.h"

#include "port/settings.h"

/* Parts the two halves of the habits. No setting has it in its text. */
#define JOINT "\017"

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

static void add_habits(GArray *settings, const GArray *shared, const char *habits)
{
    const char *joint = habits ? strstr(habits, JOINT) : NULL;

    if (!joint)
        return;

    g_autoptr(GArray) own = ds_effects_read(habits, (size_t)(joint - habits));
    g_autoptr(GArray) shared_then = ds_effects_read(joint + 1, strlen(joint + 1));
    for (guint i = 0; i < own->len; i++) {
        const ds_zpl_command *habit = &g_array_index(own, ds_zpl_command, i);

        /* What it only had from the queue follows the queue. */
        if (!has(shared_then, habit) || has(shared, habit))
            ds_zpl_settings_add(settings, habit);
    }
}

void ds_zpl_sender_begin(ds_zpl_sender *sender, ds_zpl_memory *memory, const char *habits)
{
    if (sender->has_begun)
        return;

    const ds_kept_file *background = ds_zpl_memory_find(memory, DS_KEPT_BACKGROUND);
    g_autoptr(GArray) shared = ds_zpl_shared_settings(memory);
    g_autoptr(GArray) settings = ds_zpl_shared_settings(memory);

    add_habits(settings, shared, habits);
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

static char *text_of(const GArray *settings)
{
    ds_buffer zpl = {0};

    ds_zpl_settings_write(settings, &zpl);

    char *text = g_strdup(ds_buffer_text(&zpl));
    ds_buffer_free(&zpl);
    return text;
}

char *ds_zpl_habits_of(const ds_zpl_sender *sender, ds_zpl_memory *memory)
{
    g_autoptr(GArray) settings = ds_effects_read(sender->settings.bytes, sender->settings.size);
    g_autoptr(GArray) shared = ds_zpl_shared_settings(memory);

    ds_zpl_settings_share(settings);

    g_autofree char *own = text_of(settings);
    g_autofree char *queues = text_of(shared);
    return strcmp(own, queues) == 0 ? g_strdup("") : g_strconcat(own, JOINT, queues, NULL);
}
