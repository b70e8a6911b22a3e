/* passwords.h - the two passwords. Only their hashes are kept. */
#ifndef DS_SERVER_PASSWORDS_H
#define DS_SERVER_PASSWORDS_H

#include "base/error.h"

typedef enum { FULL_PASSWORD, PRINT_PASSWORD, NO_PASSWORD } password_kind;

/* The kind of secret that a browser has which signed in with each. */
extern const char *const password_sign_ins[NO_PASSWORD];

bool password_exists(password_kind kind, bool *exists, ds_error *err);

/* Which of them it is, if any. */
bool password_identify(const char *typed, password_kind *kind, ds_error *err);

/* Signs out every browser that had the one before. NULL removes it, and with the full password the
 * other goes too. */
bool password_set(password_kind kind, const char *password, ds_error *err);

#endif
