#include "server/doors/epos_outcome.h"

#include <string.h>

#include "base/arith.h"
#include "printer/language.h"
#include "queue/awaited.h"
#include "queue/faults.h"
#include "server/client.h"
#include "server/doors/door_jobs.h"
#include "server/doors/real_printer.h"
#include "server/job_records.h"
#include "json/account.h"

enum {
    NO_RESPONSE = 0x1,
    PRINTED = 0x2,
    OFFLINE = 0x8,
    COVER_OPEN = 0x20,
    MECHANICAL_ERROR = 0x400,
    PAPER_LOW = 0x20000,
    PAPER_OUT = 0x80000
};

static const epos_outcome unreachable = {"EX_BADPORT", NO_RESPONSE};
static const epos_outcome paused = {"EX_SPOOLER", OFFLINE};

/* The code is that of the first row that applies, and the bits those of all. */
static epos_outcome of_faults(unsigned faults)
{
    static const struct {
        unsigned faults;
        epos_outcome outcome;
    } rows[] = {{DS_HEAD_OPEN, {"EPTR_COVER_OPEN", OFFLINE | COVER_OPEN}},
                {DS_PAPER_OUT | DS_RIBBON_OUT | DS_WRONG_ROLL,
                 {"EPTR_REC_EMPTY", OFFLINE | PAPER_LOW | PAPER_OUT}},
                {DS_JAMMED | DS_OTHER_FAULT, {"EPTR_MECHANICAL", OFFLINE | MECHANICAL_ERROR}},
                {DS_PAUSED | DS_IN_USE, {"EX_SPOOLER", OFFLINE}}};
    epos_outcome all = {""};

    for (int i = DS_COUNT(rows) - 1; i >= 0; i--)
        if (faults & rows[i].faults)
            all = (epos_outcome){rows[i].outcome.code, all.status | rows[i].outcome.status};
    return all;
}

epos_outcome epos_outcome_of_printer(const door *d)
{
    real_printer printer;
    ds_error shows_in_the_status;

    real_printer_find(d, wire_text(d->settings, "printer"), &printer, &shows_in_the_status);

    printer_status status = real_printer_status(&printer);
    return status.state == STATUS_UNREACHABLE ? unreachable
           : status.state == STATUS_PAUSED    ? paused
                                              : of_faults(status.faults);
}

epos_outcome epos_outcome_of_error(const ds_error *err)
{
    if (err->fault == DS_FAULT_USAGE || strcmp(err->code, "not-found") == 0)
        return (epos_outcome){"DeviceNotFound"};
    if (strcmp(err->code, "too-large") == 0)
        return (epos_outcome){"RequestEntityTooLarge"};
    return (epos_outcome){door_may_retry(err) ? paused.code : "SchemaError"};
}

/* With `has_stopped`, also those that the job has met and outlasted. */
static unsigned faults_of(const json_t *account, bool has_stopped)
{
    const json_t *met = json_object_get(account, "faults");
    unsigned faults = 0;

    for (size_t i = 0; i < json_array_size(met); i++) {
        const json_t *each = json_array_get(met, i);

        for (int k = 0; k < fault_name_count; k++)
            if (account_is(each, "fault", fault_names[k].key) &&
                (has_stopped || !account_number(each, "ended")))
                faults |= fault_names[k].fault;
    }
    return faults;
}

static bool is_cut_off(const json_t *account)
{
    return account_is(account, "fault", "unreachable") ||
           account_is(account, "code", "printer-lost");
}

/* What the printer was sent and has not confirmed may be in its buffer, and print when it can. */
static bool may_have_printed(const json_t *account)
{
    long long sent = account_number(account, "sent");

    return account_is(account, "state", "done") ||
           (sent > 0 && (!account_has_ended(account) || account_number(account, "printed") < sent));
}

static epos_outcome of_begun_job(const json_t *account)
{
    /* Of a printer that confirms nothing, no more can be known than that all was sent. */
    bool is_out = account_is(account, "state", "done") &&
                  (!json_is_integer(json_object_get(account, "printed")) ||
                   account_number(account, "printed") == account_number(account, "sent"));

    return (epos_outcome){"", is_out ? PRINTED
                                     : of_faults(faults_of(account, false)).status |
                                           (is_cut_off(account) ? NO_RESPONSE : 0)};
}

static epos_outcome of_failed_job(const json_t *account)
{
    unsigned faults = faults_of(account, true);

    return faults                                         ? of_faults(faults)
           : account_is(account, "fault", "queue-paused") ? paused
           : is_cut_off(account)                          ? unreachable
           : account_is(account, "code", "wrong-roll")    ? of_faults(DS_WRONG_ROLL)
                                                       : (epos_outcome){"EX_TIMEOUT", NO_RESPONSE};
}

epos_outcome epos_outcome_of_job(json_t *record)
{
    json_auto_t *account = job_record_account(record);

    if (!account_has_ended(account))
        return (epos_outcome){"Printing", of_faults(faults_of(account, false)).status};
    return may_have_printed(account) ? of_begun_job(account) : of_failed_job(account);
}

/* What holds up the jobs before this one, if anything. */
static epos_outcome obstacle_to(const door *d, const json_t *account)
{
    return account_is(account, "state", "waiting") ? epos_outcome_of_printer(d)
                                                   : (epos_outcome){""};
}

static bool is_held_up(const json_t *account)
{
    return *account_text(account, "fault") && !account_is(account, "fault", "no-answer");
}

/* Until the job ends or is held up, or its time is up, or nobody waits any longer. */
static json_t *watch(door *d, json_t *record, gint64 deadline, epos_outcome *obstacle)
{
    for (;;) {
        json_t *account = door_wait(d, record, 1);

        *obstacle = obstacle_to(d, account);
        if (account_has_ended(account) || is_held_up(account) || *obstacle->code ||
            g_get_monotonic_time() >= deadline || door_is_closing(d) || client_leaves_within(0))
            return account;
        json_decref(account);
    }
}

static const char *cause_of(const door *d, epos_outcome failure)
{
    if (strcmp(failure.code, unreachable.code) == 0)
        return "the printer could not be reached";
    if (strcmp(failure.code, paused.code) == 0)
        return "printing was paused";
    if (failure.status & OFFLINE)
        return failure.status & COVER_OPEN  ? "the printer was open"
               : failure.status & PAPER_OUT ? "the printer lacked the right paper"
                                            : "the printer had a fault";
    return door_is_closing(d)        ? "dotsnap was stopped or its settings were changed"
           : client_leaves_within(0) ? "the till stopped waiting"
                                     : "the printer was not ready in time";
}

epos_outcome epos_outcome_await(door *d, json_t *record, int seconds)
{
    gint64 deadline =
        g_get_monotonic_time() + (seconds + AWAITED_GRACE_SECONDS) * G_TIME_SPAN_SECOND;
    epos_outcome obstacle;
    json_auto_t *seen = watch(d, record, deadline, &obstacle);

    if (may_have_printed(seen))
        return of_begun_job(seen);

    epos_outcome failure = *obstacle.code ? obstacle : of_failed_job(seen);
    g_autofree char *why = g_strconcat(
        cause_of(d, failure), ", so the job was withdrawn; send it again from the till", NULL);
    json_auto_t *last = door_withdraw(record, why);
    /* CUPS did not hear of it, so only the end of the job's time makes sure. */
    if (!account_has_ended(last)) {
        json_decref(last);
        last = door_wait(d, record,
                         (int)MAX(0, (deadline - g_get_monotonic_time()) / G_TIME_SPAN_SECOND) + 1);
    }
    return may_have_printed(last) ? of_begun_job(last) : failure;
}
