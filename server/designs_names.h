/* designs_names.h - the titles that people give to templates, and the names that follow from them.
 *
 * A name follows from the first title and then stays, so that nothing which names the template,
 * here or in another program, is broken by a new title. */
#ifndef DS_SERVER_DESIGNS_NAMES_H
#define DS_SERVER_DESIGNS_NAMES_H

#include "base/error.h"

/* Small ASCII letters and digits with hyphens between, or `otherwise` if it has none. To be freed.
 */
char *names_simplify(const char *title, const char *otherwise);

/* One that no template has, whether built in, installed or deleted. To be freed; NULL if it fails.
 */
char *names_choose(const char *title, ds_error *err);

/* Fails with "conflict" if the title is new to the template of this name, and another installed one
 * has it. Either may be NULL. */
bool names_check_title(const char *title, const char *name, ds_error *err);

#endif
