/* message_parts.h - a message as its format and its values, for a front end that has words of its
 * own. */
#ifndef DS_BASE_MESSAGE_PARTS_H
#define DS_BASE_MESSAGE_PARTS_H

#include "base/error.h"

typedef char ds_message_part[DS_MESSAGE_SIZE];

/* Each of these fills `text`, and returns it. The form is the format with {} for each value. */
const char *ds_message_form(const ds_diagnostic *d, ds_message_part text);
const char *ds_message_value(const ds_diagnostic *d, int index, ds_message_part text);
const char *ds_message_prefix(const ds_diagnostic *d, ds_message_part text);

#endif
