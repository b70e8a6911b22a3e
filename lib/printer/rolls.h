/* rolls.h - the rolls that Brother and DYMO sell for their printers, by the names on the box. */
#ifndef DS_PRINTER_ROLLS_H
#define DS_PRINTER_ROLLS_H

#include <stdbool.h>

#include "base/media.h"
#include "base/value.h"

enum {
    DS_ROLL_RED = 1 << 0,        /* prints in red and black */
    DS_ROLL_LENGTHWISE = 1 << 1, /* is read along the feed, as an address label is */
    DS_ROLL_ROUND = 1 << 2,
    DS_ROLL_TAPE = 1 << 3, /* is named by its width, and read along the feed from its first row */
};

typedef struct ds_roll {
    const char *names;           /* as "a|b"; the first is the one in PPDs and messages */
    int width_um, length_um;     /* the length is 0 if it is continuous */
    int width_dots, length_dots; /* the printable area, in its printers' dots */
    int top_dots;                /* from the label's edge to that area */
    int head_dots;               /* from the start of a narrow head to that area; may be < 0 */
    unsigned traits;
    int own_width_mm, own_length_mm; /* what its printer calls the size, if that differs */
    int feed_dots;                   /* the margin that a die-cut label must be sent with */
} ds_roll;

/* Each ends in one that has no names. */
extern const ds_roll ds_brother_rolls[], ds_dymo_rolls[];
/* By the number of dots on the head. */
extern const ds_roll ds_tze_tapes_128[], ds_tze_tapes_560[], ds_d1_tapes[], ds_d1_tapes_96[];

/* NULL if none has that name. */
const ds_roll *ds_roll_named(const ds_roll *rolls, const char *name);

ds_media ds_roll_media(const ds_roll *roll);

/* Reads what ds_media_parse does, and a roll's name. That of a continuous roll may have a length
 * after it, as in "DK-22205x40mm". */
bool ds_roll_parse_media(const char *text, ds_media *media, ds_error *err);

bool ds_roll_has_size(const ds_roll *roll, int width_um, int length_um);

/* The roll of that size, or NULL. A length of 0 finds a continuous one. */
const ds_roll *ds_roll_sized(const ds_roll *rolls, int width_um, int length_um);

/* The roll that a size may have been meant for, with its sides in either order, or NULL. */
const ds_roll *ds_roll_like(const ds_roll *rolls, ds_media media, int widest_um);

/* Whether a job for the media can print on what a printer says is loaded. */
bool ds_roll_suits(ds_media loaded, ds_media wanted);

/* As a value of media=. */
ds_choice_name ds_roll_name(ds_media media);

#endif
