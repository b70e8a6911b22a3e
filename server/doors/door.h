/* door.h - a way in for a program that speaks another protocol, and what a kind of door provides.
 */
#ifndef DS_SERVER_DOORS_DOOR_H
#define DS_SERVER_DOORS_DOOR_H

#include "base/error.h"
#include "options/given.h"
#include "json/wire.h"

typedef struct door door;

typedef struct {
    const char *name;  /* in the API */
    const char *title; /* the name of a door that is given none */

    /* Its settings beside kind, name and options, with | between. The core checks those that kinds
     * share: printer, listen, tls, allow_from and allow_origins. */
    const char *keys;
    bool needs_printer;
    const char *usual_listen; /* or NULL, if it need not listen */

    /* The flag of `dotsnap serve`, if it has one. Its value is that of the setting `flag_key`,
     * after "QUEUE=" if the form starts so. */
    const char *flag, *flag_key, *flag_form, *flag_help;

    /* Checks and completes the kind's own settings; may be NULL. `former` is NULL for a new door
     * and a flag's, and a copy of the settings when a stored door is opened again. */
    bool (*check)(json_t *settings, const json_t *former, ds_error *err);

    /* One that fails leaves nothing to close. Closing ends the door's threads and frees its state.
     * Any change but door_amend's closes the door and opens another with the same id. */
    bool (*open)(door *d, ds_error *err);
    void (*close)(door *d);

    /* Appends the texts to type into the other program. Only an open door is asked. */
    void (*describe)(const door *d, json_t *addresses);
} door_kind;

struct door {
    int id; /* below 0 if a flag made it; it is then not stored */
    const door_kind *kind;
    json_t *settings; /* as it was opened with; they never change */
    int port;         /* on which it listens, if it does; `open` sets it */
    void *state;      /* the kind's own */

    struct door_inside *inside;
};

/* Takes over the settings. It goes on with the news of an `earlier` door, which may be NULL. */
door *door_new(int id, const door_kind *kind, json_t *settings, door *earlier);

/* For a request of the main port, which may outlast the door's closing. */
door *door_ref(door *d);
void door_unref(door *d);

/* A copy of the settings, with what has been amended since. */
json_t *door_settings_now(const door *d);

/* Whether an open door can go from one to the other: only its name changes, or it admits more. */
bool door_can_amend(json_t *former, json_t *settings);
void door_amend(door *d, const json_t *settings);

/* Adds the "options" of a door's settings, as a job's own. */
bool door_add_options(const json_t *settings, ds_options *options, ds_error *err);

/* From now on nothing waits on the door's behalf. It comes just before the kind's `close`. */
void door_begin_closing(door *d);
bool door_is_closing(const door *d);

/* Sleeps, and is false as soon as the door is closing. */
bool door_pause(door *d, int ms);

/* What last came through. door_jobs.h notes jobs by itself. */
typedef struct {
    const char *from;    /* an address or a file's name; may be NULL */
    int job;             /* or 0 */
    const char *message; /* what happened, if it made no job: a whole sentence for people */
    bool is_refusal;
    gint64 time; /* 0 is now */
} door_event;

void door_note(door *d, const door_event *event);

/* `key` is allow_from or allow_origins, to which `value` would have to be added. */
void door_note_stranger(door *d, const char *key, const char *value);

/* Its "last" event or null, and the latest "strangers". */
json_t *door_news(const door *d);

/* Counts a job, and gives how many milliseconds it must wait to keep to a rate. */
int door_take_turn(door *d, int each_second, int burst);

#endif
