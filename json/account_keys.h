/* account_keys.h - reads an account's keys. One that is missing or null is "" or 0. */
#ifndef DS_JSON_ACCOUNT_KEYS_H
#define DS_JSON_ACCOUNT_KEYS_H

#include <jansson.h>
#include <stdbool.h>

#include "base/value.h"

static inline const char *account_text(const json_t *job, const char *key)
{
    const char *text = json_string_value(json_object_get(job, key));

    return text ? text : "";
}

static inline long long account_number(const json_t *job, const char *key)
{
    return json_integer_value(json_object_get(job, key));
}

/* `choices` is as in "done|failed". */
static inline bool account_is(const json_t *job, const char *key, const char *choices)
{
    return ds_value_is(account_text(job, key), choices);
}

#endif
