/* language.h - the markup language as an editor needs it, from the engine's tables. */
#ifndef DS_WORKER_LANGUAGE_H
#define DS_WORKER_LANGUAGE_H

#include "json/wire.h"

/* The tags with their settings, and the fields that dotsnap knows. */
json_t *language_json(void);

/* The errors of a template, or of a picture, that is about to be saved. */
json_t *language_check(GBytes *file, const char *name, bool is_picture);

#endif
