/* shaped_texts.h - short texts that were shaped lately. Captions, dates and parts of prices repeat
 * from label to label, and every text is shaped once to plan and once to draw. */
#ifndef DS_TYPE_SHAPED_TEXTS_H
#define DS_TYPE_SHAPED_TEXTS_H

#include <stddef.h>
#include <stdint.h>

typedef struct ds_shaped_texts ds_shaped_texts;

/* All that decides how a text is shaped. */
typedef struct {
    size_t size;
    uint8_t bytes[256];
} ds_shaping_key;

/* What was kept under the key, or NULL. Good until something else is kept. */
const void *ds_shaped_texts_find(const ds_shaped_texts *texts, const ds_shaping_key *key);

/* Room to keep so many bytes under the key, or NULL if there is none. *texts starts as NULL. */
void *ds_shaped_texts_keep(ds_shaped_texts **texts, const ds_shaping_key *key, size_t size);

void ds_shaped_texts_free(ds_shaped_texts *texts);

#endif
