/* memory.h - the formats, graphics and fonts that a queue keeps between jobs, as a Zebra does. Each
 * is the ZPL that stores it. The modes and logos of ESC/POS are one more file. */
#ifndef DS_PORT_MEMORY_H
#define DS_PORT_MEMORY_H

#include "port/effects.h"

/* To stay within these, the files on R: that have gone unused the longest are forgotten. */
enum { DS_ZPL_KEPT_MB = 16, DS_ZPL_KEPT_FILES = 1000 };

/* No file has these keys, nor their drive. */
#define DS_KEPT_SETTINGS "settings"
#define DS_KEPT_BACKGROUND "background"
#define DS_KEPT_RECEIPT_MODES "modes"
#define DS_KEPT_OWN_DRIVE '-'

typedef struct {
    char drive;
    GBytes *zpl;
    bool is_drawn;   /* it is formats that end in ^IS, which disturb settings and other files */
    GArray *effects; /* of a format */
    uint64_t used_at;
    bool is_repeated; /* it has been stored again, just as it was */
    int stored_by;    /* the number of a job in CUPS */
} ds_kept_file;

typedef struct {
    GHashTable *files;   /* by key */
    GHashTable *changed; /* the keys that were stored or forgotten, until the owner empties it */
    GHashTable *habits;  /* by client: those that memory_file.h has read or been given */
    size_t bytes;
    uint64_t clock, written_at;
    int version; /* of its file on the disk */
} ds_zpl_memory;

ds_zpl_memory *ds_zpl_memory_new(void);
void ds_zpl_memory_free(ds_zpl_memory *memory);

bool ds_zpl_memory_keep(ds_zpl_memory *memory, const char *key, char drive, const void *zpl,
                        size_t size, ds_error *err);

/* The same for one that was kept before, with its job. */
bool ds_zpl_memory_restore(ds_zpl_memory *memory, const char *key, const ds_kept_file *file,
                           ds_error *err);

/* NULL if there is none. */
const ds_kept_file *ds_zpl_memory_find(ds_zpl_memory *memory, const char *key);

/* Its drive and its key may hold wildcards. Their keys are added to the set `deleted`. */
void ds_zpl_memory_delete(ds_zpl_memory *memory, const ds_zpl_file *pattern, GHashTable *deleted);

#endif
