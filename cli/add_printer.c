#include <stdio.h>

#include "cli/commands.h"
#include "layout/calibration.h"
#include "printer/models.h"
#include "printer/stock.h"
#include "queue/add.h"
#include "queue/shop.h"
#include "queue/submit.h"

enum { MOST_DEFAULTS = 64 };

static bool can_calibrate(const new_queue *queue)
{
    const char *size = ds_options_get(queue->defaults, "media");
    const ds_model *model = NULL;
    ds_media media = {0};
    ds_stock stock;
    ds_error ignored;

    return ds_model_find(queue->model, &model, &ignored) &&
           (!size || ds_roll_parse_media(size, &media, &ignored)) &&
           ds_stock_make(model, media, NULL, 0, &stock, &ignored) && ds_calibration_fits(&stock);
}

bool command_add_printer(arguments *args, ds_error *err)
{
    new_queue queue = {args->words[0], args->words[1], args->model, &args->options, args->share};
    const char *assumed_media = NULL;

    if (args->word_count != 2 || !args->model || !*args->words[0] ||
        args->options.count > MOST_DEFAULTS)
        return ds_fail_usage(err, "give a name, an address and a model, as in: dotsnap add-printer "
                                  "labels printer.example --model zpl-203 --media "
                                  "58x40mm. `sudo dotsnap find-printers` lists the addresses");

    /* An earlier printer of that name may have left settings, and a stored size would win. */
    bool is_new = submit_ask_queue(queue.name).state == 0;
    if (!queue_add(&queue, &(ds_report){arguments_tell, args}, &assumed_media, err) ||
        !(is_new ? shop_forget_printer(queue.name, err)
                 : shop_drop_setting(queue.name, "media", err)))
        return false;
    printf("Added %s. Try: %s -d %s\n", queue.name,
           can_calibrate(&queue) ? "dotsnap calibrate" : "echo Hello | dotsnap print", queue.name);
    if (assumed_media)
        printf("Its media is %s; to change that, run this again with --media.\n", assumed_media);
    return true;
}
