/* templates.h - the templates that this machine has. */
#ifndef DS_QUEUE_TEMPLATES_H
#define DS_QUEUE_TEMPLATES_H

#include <glib.h>

#include "input/files.h"

/* The names of those in the folder, in the order of their files. */
GPtrArray *templates_installed(const char *folder);

/* What the comment at its start says that it is. To be freed. */
char *templates_describe(const ds_built_in_template *template);

#endif
