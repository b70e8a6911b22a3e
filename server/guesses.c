#include "server/guesses.h"

#include <string.h>

/* A proxy names its client in a header that anyone can write, so all who come from its address have
 * a limit together too. */
enum { MOST_A_MINUTE = 5, MOST_A_MINUTE_BY_PROXY = 60 };

typedef struct {
    gint64 time;
    char address[sizeof((exchange){0}).address];
    char client[64]; /* as a proxy says; or empty */
} guess;

static GArray *guesses;
static GMutex lock;

static guess guess_of(const exchange *x)
{
    const char *forwarded = wire_text(x->headers, "x-forwarded-for");
    bool is_local = g_str_has_prefix(x->address, "127.") || strcmp(x->address, "::") == 0;
    guess now = {g_get_monotonic_time()};

    g_strlcpy(now.address, x->address, sizeof now.address);
    if (forwarded && is_local)
        g_strlcpy(now.client, strrchr(forwarded, ',') ? strrchr(forwarded, ',') + 1 : forwarded,
                  sizeof now.client);
    g_strstrip(now.client);
    return now;
}

static bool are_of_one_client(const guess *a, const guess *b)
{
    return strcmp(a->address, b->address) == 0 && strcmp(a->client, b->client) == 0;
}

bool guesses_take(const exchange *x, ds_error *err)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    guess now = guess_of(x);
    int of_address = 0;
    int of_client = 0;

    if (!guesses)
        guesses = g_array_new(FALSE, FALSE, sizeof(guess));
    while (guesses->len > 0 &&
           now.time - g_array_index(guesses, guess, 0).time > G_TIME_SPAN_MINUTE)
        g_array_remove_index(guesses, 0);
    for (guint i = 0; i < guesses->len; i++) {
        of_address += strcmp(g_array_index(guesses, guess, i).address, now.address) == 0;
        of_client += are_of_one_client(&g_array_index(guesses, guess, i), &now);
    }
    if (of_client >= MOST_A_MINUTE || of_address >= MOST_A_MINUTE_BY_PROXY)
        return ds_fail(err, "too-often", "there have been too many wrong passwords; wait a minute");
    g_array_append_val(guesses, now);
    return true;
}

void guesses_give_back(const exchange *x)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    guess now = guess_of(x);

    for (guint i = guesses->len; i-- > 0;) {
        if (are_of_one_client(&g_array_index(guesses, guess, i), &now)) {
            g_array_remove_index(guesses, i);
            return;
        }
    }
}
