/* access.h - who may ask: the checks of Host and Origin, the password, sign-ins and tokens. */
#ifndef DS_SERVER_ACCESS_H
#define DS_SERVER_ACCESS_H

#include "server/exchange.h"

/* Names that the server answers to beside localhost and addresses, up to a NULL; or NULL. Set
 * before any thread starts. */
extern char **access_hosts;

bool access_has_password(bool *has, ds_error *err);

/* A new password signs every browser out. */
bool access_set_password(const char *password, ds_error *err);

/* Stores the token, to be freed. Only its hash is kept. */
bool access_add_token(const char *name, char **token, ds_error *err);
bool access_revoke_token(const char *name, ds_error *err);

/* Refuses a request that another site's page has caused. */
bool access_check_site(const exchange *x, ds_error *err);

/* Once there is a password, refuses a request with neither a sign-in nor a token. */
bool access_check_user(const exchange *x, ds_error *err);

#endif
