#include "server/doors/ledger.h"

#include "server/doors/door_jobs.h"
#include "server/doors/guard.h"
#include "server/job_records.h"
#include "json/account.h"

typedef struct {
    json_t *record;
    int64_t formats_before;
} entry;

static void free_entry(void *item)
{
    json_decref(((entry *)item)->record);
    g_free(item);
}

void ledger_free(ledger *l)
{
    g_queue_clear_full(&l->open, free_entry);
}

void ledger_add(ledger *l, json_t *record, int formats)
{
    if (record) {
        g_queue_push_tail(&l->open, g_memdup2(&(entry){record, l->formats}, sizeof(entry)));
        l->jobs++;
    }
    l->formats += formats;
    if (l->open.length > DOOR_MOST_QUEUED)
        ledger_update(l);
}

void ledger_update(ledger *l)
{
    for (entry *oldest; (oldest = g_queue_peek_head(&l->open)); l->ended++) {
        json_auto_t *account = job_record_account(oldest->record);
        bool confirms = json_is_integer(json_object_get(account, "printed"));

        if (!account_has_ended(account))
            return;
        l->has_lost |= !account_is(account, "state", "done") ||
                       (confirms && json_is_array(json_object_get(account, "unsure")));
        l->is_unconfirmed |= !confirms && account_number(account, "sent") > 0;
        free_entry(g_queue_pop_head(&l->open));
    }
}

int ledger_formats_held(const ledger *l)
{
    const entry *oldest = l->open.head ? l->open.head->data : NULL;

    return oldest ? (int)CLAMP(l->formats - oldest->formats_before, 1, INT_MAX) : 0;
}

/* The newest goes first, so that none starts in an earlier one's place. */
void ledger_withdraw_all(ledger *l)
{
    for (const GList *each = l->open.tail; each; each = each->prev)
        json_decref(door_withdraw(((entry *)each->data)->record,
                                  "the program that sent the job cancelled it"));
}
