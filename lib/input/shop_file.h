/* shop_file.h - the shop's one store: shop.json, in the template folder.
 *
 *   {"dotsnap shop": 1, "settings": OPTIONS, "printers": {NAME: OPTIONS}, "answers": [ANSWERS]}
 *
 * OPTIONS is an object of texts, a printer's name is in lower case, and columns/answers.h describes
 * the answers. The file is only ever replaced whole, so a reader needs no lock. */
#ifndef DS_INPUT_SHOP_FILE_H
#define DS_INPUT_SHOP_FILE_H

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

#define DS_SHOP_FILE "shop.json"

/* With no folder or no file, it is an empty store. Fails if the file is damaged, or later. */
bool ds_shop_file_read(const char *folder, json_t **shop, ds_error *err);

/* Whether it is a store of this format, with no option that this dotsnap lacks. */
bool ds_shop_file_is_sound(json_t *shop);

#endif
