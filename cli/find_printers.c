#include <glib.h>
#include <stdio.h>

#include "cli/commands.h"
#include "json/printer.h"
#include "json/wire.h"

static void show(const json_t *device)
{
    const json_t *models = json_object_get(device, "models");
    const char *title = wire_text(device, "make_and_model");
    g_autofree char *address = g_shell_quote(wire_text(device, "device"));

    printf("%s\n  address: %s\n  model:   ", *title ? title : "A printer that gives no name",
           address);
    if (json_array_size(models) == 0)
        fputs("none that dotsnap knows", stdout);
    else if (!json_is_true(json_object_get(device, "sure")))
        fputs("perhaps ", stdout);
    for (size_t i = 0; i < json_array_size(models); i++)
        printf("%s%s", i > 0 ? " or " : "", wire_text(json_array_get(models, i), "name"));
    puts("\n");
}

bool command_find_printers(arguments *args, ds_error *err)
{
    json_auto_t *result = NULL;

    if (!json_of_devices(&result, err))
        return false;
    if (args->json) {
        json_object_update(args->result, result);
        return true;
    }

    const json_t *devices = json_object_get(result, "devices");
    for (size_t i = 0; i < json_array_size(devices); i++)
        show(json_array_get(devices, i));
    if (json_array_size(devices) == 0)
        puts("CUPS found no printer. Switch yours on and plug it in, or use its network address.");
    puts("To add one: dotsnap add-printer NAME ADDRESS --model MODEL --media SIZE");
    return true;
}
