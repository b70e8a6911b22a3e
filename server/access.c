#include "server/access.h"

#include <sodium.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "server/guesses.h"
#include "server/handlers.h"
#include "server/network.h"
#include "server/passwords.h"
#include "server/store.h"

enum { SIGN_IN_SECONDS = 30 * 86400 };

#define COOKIE "dotsnap="

char **access_hosts;
bool access_is_shared;

static char *new_secret(void)
{
    unsigned char bytes[32];
    char text[2 * sizeof bytes + 1];

    randombytes_buf(bytes, sizeof bytes);
    return g_strdup(sodium_bin2hex(text, sizeof text, bytes, sizeof bytes));
}

static char *hash_secret(const char *secret)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(secret, strcspn(secret, "; "));

    return store_hash(bytes);
}

bool access_add_token(const char *name, char **token, ds_error *err)
{
    *token = new_secret();

    g_autofree char *hash = hash_secret(*token);
    return store_run("REPLACE INTO secrets VALUES ('token', ?, ?, NULL)",
                     json_pack("[ss]", name, hash), NULL, err);
}

bool access_revoke_token(const char *name, ds_error *err)
{
    json_auto_t *row = NULL;

    if (!store_get("DELETE FROM secrets WHERE kind = 'token' AND name = ? RETURNING name",
                   json_pack("[s]", name), &row, err))
        return false;
    if (!row)
        return ds_fail(err, "not-found", "there is no token %s", DS_QUOTED(name));
    return true;
}

/* Another site can point a name of its own at this machine, but not an address or localhost. */
bool access_is_our_host(const char *host)
{
    g_autofree char *name = network_host(host);

    for (char **known = access_hosts; known && *known; known++)
        if (ds_text_equal(name, *known))
            return true;
    return ds_text_equal(name, "localhost") || g_hostname_is_ip_address(name);
}

static bool is_for_programs(const exchange *x)
{
    return g_str_has_prefix(x->raw_path, "/api/") || g_str_has_prefix(x->raw_path, "/v1/");
}

bool access_check_host(const exchange *x, ds_error *err)
{
    const char *host = wire_text(x->headers, "host");

    if (!host || !access_is_our_host(host))
        return ds_fail(err, "forbidden",
                       "the server does not answer to the name %s; start it with --host and that "
                       "name",
                       DS_QUOTED(host ? host : ""));
    return true;
}

bool access_check_site(const exchange *x, ds_error *err)
{
    const char *host = wire_text(x->headers, "host");
    const char *origin = wire_text(x->headers, "origin");
    const char *site = wire_text(x->headers, "sec-fetch-site");

    if (!access_check_host(x, err))
        return false;

    const char *scheme_end = origin ? strstr(origin, "://") : NULL;
    bool is_foreign = origin && (!scheme_end || !ds_text_equal(scheme_end + strlen("://"), host));
    if (is_foreign || (is_for_programs(x) && site && !ds_value_is(site, "same-origin|none")))
        return ds_fail(err, "forbidden", "the request comes from another site's page");
    return true;
}

/* The hash of the token or the cookie that came with the request, or NULL. */
static char *shown_secret(const exchange *x)
{
    const char *authorization = wire_text(x->headers, "authorization");
    const char *cookies = wire_text(x->headers, "cookie");
    g_auto(GStrv) all = g_strsplit(cookies ? cookies : "", ";", 0);

    if (authorization && ds_text_starts(authorization, "Bearer "))
        return hash_secret(authorization + strlen("Bearer "));
    for (char **cookie = all; *cookie; cookie++)
        if (g_str_has_prefix(g_strchug(*cookie), COOKIE))
            return hash_secret(*cookie + strlen(COOKIE));
    return NULL;
}

static bool is_through_proxy(const exchange *x)
{
    return wire_text(x->headers, "forwarded") || wire_text(x->headers, "x-forwarded-for");
}

bool access_check_user(exchange *x, ds_error *err)
{
    g_autofree char *hash = shown_secret(x);
    json_auto_t *row = NULL;
    bool has_password = false;

    if (!password_exists(FULL_PASSWORD, &has_password, err))
        return false;
    if (!has_password && (access_is_shared || is_through_proxy(x)))
        return ds_fail(err, "forbidden",
                       "other machines reach the server, so it needs a password; run `dotsnap "
                       "serve --set-password`");
    if (!has_password)
        return true;
    if (!store_get("SELECT kind FROM secrets WHERE hash = ? AND"
                   " (kind = 'token' OR kind IN (?, ?) AND expires > unixepoch())",
                   json_pack("[s?ss]", hash, password_sign_ins[FULL_PASSWORD],
                             password_sign_ins[PRINT_PASSWORD]),
                   &row, err))
        return false;
    if (!row)
        return ds_fail(err, "unauthorized", "this server has a password; sign in, or send a token");
    x->only_prints = strcmp(wire_text(row, "kind"), password_sign_ins[PRINT_PASSWORD]) == 0;
    return true;
}

static bool access_state(exchange *x, ds_error *err)
{
    bool has_full = false;
    bool has_print = false;
    ds_error refusal;

    if (!password_exists(FULL_PASSWORD, &has_full, err) ||
        !password_exists(PRINT_PASSWORD, &has_print, err))
        return false;

    bool is_allowed = access_check_user(x, &refusal);
    json_t *state = json_pack("{sb sb}", "password", has_full, "allowed", is_allowed);
    if (is_allowed)
        json_object_update_new(state, json_pack("{sb sb sb}", "only_prints", x->only_prints,
                                                "print_password", has_print, "needs_password",
                                                access_is_shared || is_through_proxy(x)));
    return exchange_answer_json(x, 200, state);
}

static void set_cookie(exchange *x, const char *secret, int seconds)
{
    const char *origin = wire_text(x->headers, "origin");
    bool is_secure = x->is_secure || (origin && g_str_has_prefix(origin, "https:"));

    x->cookie = g_strdup_printf(COOKIE "%s; Max-Age=%d; Path=/; HttpOnly; SameSite=Strict%s",
                                secret, seconds, is_secure ? "; Secure" : "");
}

static bool sign_in_with(exchange *x, password_kind kind, ds_error *err)
{
    g_autofree char *secret = new_secret();
    g_autofree char *hash = hash_secret(secret);

    if (!store_run("DELETE FROM secrets WHERE expires < unixepoch()", NULL, NULL, err) ||
        !store_run("INSERT INTO secrets VALUES (?1, ?2, ?2, unixepoch() + ?3)",
                   json_pack("[ssi]", password_sign_ins[kind], hash, SIGN_IN_SECONDS), NULL, err))
        return false;
    set_cookie(x, secret, SIGN_IN_SECONDS);
    return true;
}

/* Held from the trial of a password to its sign-in, which a change in between would not end. One
 * trial at a time also bounds the memory that hashing takes. */
static GMutex passwords_lock;

static bool access_sign_in(exchange *x, ds_error *err)
{
    json_auto_t *body = NULL;
    bool has_password = false;
    password_kind kind = NO_PASSWORD;

    if (!exchange_read_object(x, &body, err) || !password_exists(FULL_PASSWORD, &has_password, err))
        return false;

    const char *password = wire_text(body, "password");
    if (!has_password || !password)
        return ds_fail(err, "bad-request", "%s",
                       has_password ? "no password is given" : "this server has no password");
    if (!guesses_take(x, err))
        return false;

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&passwords_lock);
    if (!password_identify(password, &kind, err))
        return false;
    if (kind == NO_PASSWORD)
        return ds_fail(err, "unauthorized", "the password is wrong");
    guesses_give_back(x);
    return sign_in_with(x, kind, err) && exchange_answer_done(x);
}

static bool access_sign_out(exchange *x, ds_error *err)
{
    g_autofree char *hash = shown_secret(x);

    set_cookie(x, "", 0);
    return store_run("DELETE FROM secrets WHERE expires NOT NULL AND hash = ?",
                     json_pack("[s?]", hash), NULL, err) &&
           exchange_answer_done(x);
}

/* A browser that was left signed in is not enough to take the shop over. */
static bool check_present_password(const exchange *x, const char *typed, ds_error *err)
{
    bool has_password = false;
    password_kind kind = NO_PASSWORD;

    if (!password_exists(FULL_PASSWORD, &has_password, err))
        return false;
    if (!has_password)
        return true;
    if (!guesses_take(x, err) || !password_identify(typed ? typed : "", &kind, err))
        return false;
    if (kind != FULL_PASSWORD)
        return ds_fail(err, "forbidden", "the present password is wrong; type it again");
    guesses_give_back(x);
    return true;
}

static bool access_change_password(exchange *x, ds_error *err)
{
    password_kind kind = strcmp(x->name, "print") == 0 ? PRINT_PASSWORD : FULL_PASSWORD;
    json_auto_t *body = NULL;

    if (kind == FULL_PASSWORD && strcmp(x->name, "full") != 0)
        return ds_fail(err, "not-found", "the passwords are named full and print");
    if (!exchange_read_object(x, &body, err))
        return false;

    const char *password = wire_text(body, "password");
    if (!password && !json_is_null(json_object_get(body, "password")))
        return ds_fail(err, "bad-request", "no password is given; give one, or null for none");
    if (!password && kind == FULL_PASSWORD && (access_is_shared || is_through_proxy(x)))
        return ds_fail(err, "conflict",
                       "other computers can reach dotsnap, so it must keep a password");

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&passwords_lock);
    if (kind == PRINT_PASSWORD)
        return password_set(kind, password, err) && exchange_answer_done(x);
    return check_present_password(x, wire_text(body, "present"), err) &&
           password_set(kind, password, err) && (password ? sign_in_with(x, kind, err) : true) &&
           exchange_answer_done(x);
}

const route access_routes[] = {
    {"GET", "/access", access_state, ROUTE_OPEN},
    {"POST", "/access", access_sign_in, ROUTE_OPEN},
    {"DELETE", "/access", access_sign_out, ROUTE_OPEN},
    {"PUT", "/passwords/*", access_change_password},
    {NULL},
};
