#include "server/passwords.h"

#include <sodium.h>
#include <string.h>

#include "server/store.h"

enum { LEAST_CHARACTERS = 8, MOST_BYTES = 500 };

static const char *const stored_as[] = {"password", "print-password"};
const char *const password_sign_ins[] = {"browser", "print-browser"};

static bool find(password_kind kind, json_t **row, ds_error *err)
{
    return store_get("SELECT hash FROM secrets WHERE kind = ?", json_pack("[s]", stored_as[kind]),
                     row, err);
}

bool password_exists(password_kind kind, bool *exists, ds_error *err)
{
    json_auto_t *row = NULL;
    bool ok = find(kind, &row, err);

    *exists = row != NULL;
    return ok;
}

bool password_identify(const char *typed, password_kind *kind, ds_error *err)
{
    for (*kind = FULL_PASSWORD; *kind < NO_PASSWORD; (*kind)++) {
        json_auto_t *row = NULL;

        if (!find(*kind, &row, err))
            return false;
        if (row && crypto_pwhash_str_verify(wire_text(row, "hash"), typed, strlen(typed)) == 0)
            break;
    }
    return true;
}

static bool check_new(password_kind kind, const char *password, ds_error *err)
{
    password_kind known = NO_PASSWORD;
    bool has_full = false;

    if (!g_utf8_validate(password, -1, NULL) || g_utf8_strlen(password, -1) < LEAST_CHARACTERS)
        return ds_fail(err, "bad-value", "the password is too short; use at least %d characters",
                       LEAST_CHARACTERS);
    if (strlen(password) > MOST_BYTES)
        return ds_fail(err, "bad-value", "the password is too long; use a few words");
    if (!password_exists(FULL_PASSWORD, &has_full, err) ||
        !password_identify(password, &known, err))
        return false;
    if (kind == PRINT_PASSWORD && !has_full)
        return ds_fail(err, "conflict",
                       "without a password for everything, anyone may do anything; set that first");
    if (known != NO_PASSWORD && known != kind)
        return ds_fail(err, "bad-value", "that is the other password; the two must differ");
    return true;
}

bool password_set(password_kind kind, const char *password, ds_error *err)
{
    char hash[crypto_pwhash_STRBYTES];

    if (!password)
        return store_run("DELETE FROM secrets WHERE kind IN (?, ?, ?, ?)",
                         json_pack("[ssss]", stored_as[kind], password_sign_ins[kind],
                                   stored_as[PRINT_PASSWORD], password_sign_ins[PRINT_PASSWORD]),
                         NULL, err);
    if (!check_new(kind, password, err))
        return false;
    if (crypto_pwhash_str(hash, password, strlen(password), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                          crypto_pwhash_MEMLIMIT_INTERACTIVE) != 0)
        return ds_fail_memory(err);
    return store_run("REPLACE INTO secrets VALUES (?, '', ?, NULL)",
                     json_pack("[ss]", stored_as[kind], hash), NULL, err) &&
           store_run("DELETE FROM secrets WHERE kind = ?",
                     json_pack("[s]", password_sign_ins[kind]), NULL, err);
}
