#include "server/access.h"

#include <sodium.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "server/handlers.h"
#include "server/store.h"

enum { LEAST_PASSWORD = 8, MOST_FAILURES_A_MINUTE = 5, SIGN_IN_SECONDS = 30 * 86400 };

#define COOKIE "dotsnap="

char **access_hosts;

static bool get_password(json_t **row, ds_error *err)
{
    return store_get("SELECT hash FROM secrets WHERE kind = 'password'", NULL, row, err);
}

bool access_has_password(bool *has, ds_error *err)
{
    json_auto_t *row = NULL;
    bool ok = get_password(&row, err);

    *has = row != NULL;
    return ok;
}

bool access_set_password(const char *password, ds_error *err)
{
    char hash[crypto_pwhash_STRBYTES];

    if (!g_utf8_validate(password, -1, NULL) || g_utf8_strlen(password, -1) < LEAST_PASSWORD)
        return ds_fail(err, "bad-value", "the password is too short; use at least %d characters",
                       LEAST_PASSWORD);
    if (crypto_pwhash_str(hash, password, strlen(password), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                          crypto_pwhash_MEMLIMIT_INTERACTIVE) != 0)
        return ds_fail_memory(err);
    return store_run("REPLACE INTO secrets VALUES ('password', '', ?, NULL)",
                     json_pack("[s]", hash), NULL, err) &&
           store_run("DELETE FROM secrets WHERE kind = 'browser'", NULL, NULL, err);
}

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
static bool is_our_host(const char *host)
{
    g_autofree char *name = host[0] == '[' ? g_strndup(host + 1, strcspn(host + 1, "]"))
                                           : g_strndup(host, strcspn(host, ":"));

    for (char **known = access_hosts; known && *known; known++)
        if (ds_text_equal(name, *known))
            return true;
    return ds_text_equal(name, "localhost") || g_hostname_is_ip_address(name);
}

bool access_check_site(const exchange *x, ds_error *err)
{
    const char *host = wire_text(x->headers, "host");
    const char *origin = wire_text(x->headers, "origin");
    const char *site = wire_text(x->headers, "sec-fetch-site");

    if (!host || !is_our_host(host))
        return ds_fail(err, "forbidden",
                       "the server does not answer to the name %s; start it with --host and that "
                       "name",
                       DS_QUOTED(host ? host : ""));

    const char *scheme_end = origin ? strstr(origin, "://") : NULL;
    bool is_foreign = origin && (!scheme_end || !ds_text_equal(scheme_end + strlen("://"), host));
    if (is_foreign ||
        (g_str_has_prefix(x->path, "/api/") && site && !ds_value_is(site, "same-origin|none")))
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

bool access_check_user(const exchange *x, ds_error *err)
{
    g_autofree char *hash = shown_secret(x);
    json_auto_t *row = NULL;
    bool has_password = false;

    if (!access_has_password(&has_password, err))
        return false;
    if (!has_password &&
        (wire_text(x->headers, "forwarded") || wire_text(x->headers, "x-forwarded-for")))
        return ds_fail(err, "forbidden",
                       "other machines reach the server through a proxy, so it "
                       "needs a password; run `dotsnap serve --set-password`");
    if (!has_password)
        return true;
    if (!store_get("SELECT kind FROM secrets WHERE hash = ? AND"
                   " (kind = 'token' OR kind = 'browser' AND expires > unixepoch())",
                   json_pack("[s?]", hash), &row, err))
        return false;
    if (!row)
        return ds_fail(err, "unauthorized", "this server has a password; sign in, or send a token");
    return true;
}

static bool access_state(exchange *x, ds_error *err)
{
    bool has_password = false;
    ds_error refusal;

    return access_has_password(&has_password, err) &&
           exchange_answer_json(x, 200,
                                json_pack("{sb sb}", "password", has_password, "allowed",
                                          access_check_user(x, &refusal)));
}

/* Failures count for the whole server, since a proxy hides who is asking. Those who have signed in
 * are not affected. One try at a time also bounds the memory that hashing takes. */
static bool try_password(const char *hash, const char *password, ds_error *err)
{
    static gint64 failures[MOST_FAILURES_A_MINUTE];
    static int oldest;
    static GMutex lock;

    g_mutex_lock(&lock);

    gint64 now = g_get_monotonic_time();
    bool may_try = !failures[oldest] || now - failures[oldest] > G_TIME_SPAN_MINUTE;
    bool is_right = may_try && crypto_pwhash_str_verify(hash, password, strlen(password)) == 0;
    if (may_try && !is_right) {
        failures[oldest] = now;
        oldest = (oldest + 1) % MOST_FAILURES_A_MINUTE;
    }
    g_mutex_unlock(&lock);
    if (!may_try)
        return ds_fail(err, "too-often", "there have been too many wrong passwords; wait a minute");
    if (!is_right)
        return ds_fail(err, "unauthorized", "the password is wrong");
    return true;
}

static void set_cookie(exchange *x, const char *secret, int seconds)
{
    const char *origin = wire_text(x->headers, "origin");
    bool is_secure = x->is_secure || (origin && g_str_has_prefix(origin, "https:"));

    x->cookie = g_strdup_printf(COOKIE "%s; Max-Age=%d; Path=/; HttpOnly; SameSite=Strict%s",
                                secret, seconds, is_secure ? "; Secure" : "");
}

static bool access_sign_in(exchange *x, ds_error *err)
{
    json_auto_t *body = NULL;
    json_auto_t *stored = NULL;
    g_autofree char *secret = new_secret();
    g_autofree char *hash = hash_secret(secret);

    if (!exchange_read_object(x, &body, err) || !get_password(&stored, err))
        return false;

    const char *password = wire_text(body, "password");
    if (!stored || !password)
        return ds_fail(err, "bad-request", "%s",
                       stored ? "no password is given" : "this server has no password");
    if (!try_password(wire_text(stored, "hash"), password, err) ||
        !store_run("DELETE FROM secrets WHERE expires < unixepoch()", NULL, NULL, err) ||
        !store_run("INSERT INTO secrets VALUES ('browser', ?1, ?1, unixepoch() + ?2)",
                   json_pack("[si]", hash, SIGN_IN_SECONDS), NULL, err))
        return false;
    set_cookie(x, secret, SIGN_IN_SECONDS);
    return exchange_answer_done(x);
}

static bool access_sign_out(exchange *x, ds_error *err)
{
    g_autofree char *hash = shown_secret(x);

    set_cookie(x, "", 0);
    return store_run("DELETE FROM secrets WHERE kind = 'browser' AND hash = ?",
                     json_pack("[s?]", hash), NULL, err) &&
           exchange_answer_done(x);
}

const route access_routes[] = {
    {"GET", "/access", access_state, true},
    {"POST", "/access", access_sign_in, true},
    {"DELETE", "/access", access_sign_out, true},
    {NULL},
};
