/* shop.h - the settings of the shop and of its printers, which every job of this machine obeys.
 *
 * A printer's settings win over the shop's, and both win over a queue's defaults. They count as a
 * job's own options wherever the job does not set the same thing, and so travel with a job that is
 * packed. A printer's name of NULL or "" stands for the shop. */
#ifndef DS_QUEUE_SHOP_H
#define DS_QUEUE_SHOP_H

#include <glib.h>

#include "input/shop_file.h"
#include "options/given.h"

/* The whole store. */
bool shop_read(json_t **shop, ds_error *err);

/* A copy of the store's own settings for the shop or a printer. */
json_t *shop_settings(const json_t *shop, const char *printer);

/* Whether one of these sets the same thing as the option, by whichever name. */
bool shop_sets(json_t *settings, const char *option);

/* The printer's and the shop's settings, less those that `own` sets, which may be NULL. */
bool shop_read_beneath(const char *printer, json_t *own, json_t **settings, ds_error *err);

/* Adds the same to a job's options. */
bool shop_apply(const char *printer, ds_options *options, ds_error *err);

/* A change of the store, during which nobody else can make one. */
typedef struct {
    json_t *shop;
    int lock;
} shop_change;

#define SHOP_NO_CHANGE                                                                             \
    {                                                                                              \
        NULL, -1                                                                                   \
    }

/* Only takes the lock, for one who will replace `shop` whole. */
bool shop_lock(shop_change *change, ds_error *err);

/* Takes the lock, and reads the store. */
bool shop_begin(shop_change *change, ds_error *err);

/* It is on the disk when this returns. */
bool shop_commit(const shop_change *change, ds_error *err);

void shop_end(shop_change *change);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(shop_change, shop_end)

/* In a patch, null removes a setting, and a text replaces any that set the same thing. */
void shop_patch(json_t *settings, json_t *patch);

void shop_put_settings(json_t *shop, const char *printer, json_t *settings);

/* Its settings, and the ZPL files that its queue has stored. */
bool shop_forget_printer(const char *printer, ds_error *err);

bool shop_drop_setting(const char *printer, const char *option, ds_error *err);

/* Whether the job, or the shop for it, has set this option by any of its names. */
bool shop_is_chosen(const ds_options *options, const char *name);

#endif
