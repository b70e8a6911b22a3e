/* guesses.h - how often each address may try a password. */
#ifndef DS_SERVER_GUESSES_H
#define DS_SERVER_GUESSES_H

#include "server/exchange.h"

/* Counts a try before it is made, so that many at once gain nothing; or fails with "too-often". */
bool guesses_take(const exchange *x, ds_error *err);

/* The password was right, so the try does not count. */
void guesses_give_back(const exchange *x);

#endif
