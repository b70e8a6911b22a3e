/* account_words.h - a job's account in sentences: what came out, and what to do. */
#ifndef DS_JSON_ACCOUNT_WORDS_H
#define DS_JSON_ACCOUNT_WORDS_H

#include <jansson.h>

/* The caller frees it with g_free. */
char *account_in_words(const json_t *account);

#endif
