/* units.h - the units that goods are sold in, by the names that packs and lists give them.
 *
 * ICU and UDUNITS convert units, but read neither a shop's words ("Stk", "WL", "6er") nor exactly.
 */
#ifndef DS_VALUE_UNITS_H
#define DS_VALUE_UNITS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    DS_WEIGHT,
    DS_VOLUME,
    DS_LENGTH,
    DS_AREA,
    DS_PIECES,
    DS_SHEETS,
    DS_WASHES
} ds_dimension;

enum {
    DS_UNIT_CUSTOMARY = 1,  /* not metric */
    DS_UNIT_SMALL = 2,      /* nothing is sold by the single one, and 1.500 of it are thousands */
    DS_UNIT_PACK = 4,       /* what follows it is the size of each: 12 pk 12 fl oz */
    DS_UNIT_OF_OBJECTS = 8, /* it tells how large a thing is, not how much of it there is */
};

typedef struct {
    const char *names; /* the first is the one that is printed */
    ds_dimension dimension;
    int64_t size; /* in nanograms, picolitres, micrometres, millionths of a mm2, or millionths */
    unsigned traits;
    int64_t imperial_size; /* where that differs from the American one */
} ds_unit;

/* Takes small letters without spaces or full stops. NULL if it is no unit. */
const ds_unit *ds_unit_find(const char *name);

static inline bool ds_unit_counts(const ds_unit *unit)
{
    return unit->dimension >= DS_PIECES;
}

#endif
