/* access.h - who may ask: the checks of Host and Origin, sign-ins and tokens. */
#ifndef DS_SERVER_ACCESS_H
#define DS_SERVER_ACCESS_H

#include "server/exchange.h"

/* Names that the server answers to beside localhost and addresses, up to a NULL; or NULL. Set
 * before any thread starts. */
extern char **access_hosts;

/* Whether other machines can reach the server. Set before any thread starts. */
extern bool access_is_shared;

/* Stores the token, to be freed. Only its hash is kept. */
bool access_add_token(const char *name, char **token, ds_error *err);
bool access_revoke_token(const char *name, ds_error *err);

/* For the value of a Host header. */
bool access_is_our_host(const char *host);

/* Refuses a request that knows the server by a strange name. */
bool access_check_host(const exchange *x, ds_error *err);

/* Also refuses one that another site's page has caused. */
bool access_check_site(const exchange *x, ds_error *err);

/* Once there is a password, refuses a request with neither a sign-in nor a token. Sets
 * x->only_prints. */
bool access_check_user(exchange *x, ds_error *err);

#endif
