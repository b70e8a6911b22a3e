/* effects.h - the commands of ZPL whose effect outlasts their format, or that need an earlier one.
 */
#ifndef DS_PORT_EFFECTS_H
#define DS_PORT_EFFECTS_H

#include <glib.h>

#include "zpl/command.h"

typedef enum {
    DS_NO_EFFECT,
    DS_SETS,
    DS_SETS_LENGTHS, /* in the units of the last ^MU and ^JM */
    DS_SETS_UNITS,
    DS_RESETS,
    DS_STORES,
    DS_RECALLS,
    DS_DELETES,
    DS_IS_NO_PRINTING, /* it asks, or would set up or stop the real printer */
} ds_effect;

ds_effect ds_effect_of(const ds_zpl_command *command);

/* A file in a printer's memory. */
typedef struct {
    char drive;
    char key[72];      /* NAME.ZPL, .GRF, .PNG, or .FNT for all other kinds; empty for no file */
    const char *where; /* in the command's text */
} ds_zpl_file;

/* The one that a command stores, recalls or deletes. A setting may name one too. */
ds_zpl_file ds_zpl_file_of(const ds_zpl_command *command);

/* An array of ds_zpl_command, each of which owns its text. */
GArray *ds_effects_new(void);

/* With commas for delimiters. */
void ds_effects_add(GArray *effects, const ds_zpl_command *command);

/* Whether any of them has this name. */
bool ds_effects_name(const GArray *effects, const char *name);

/* Whether any command of the file stores, recalls or deletes one. */
bool ds_zpl_names_files(FILE *zpl);

/* The commands of this ZPL that set, reset, recall or delete. */
GArray *ds_effects_read(const void *bytes, size_t size);

/* Writes the command that was read last as it was sent, for a reader with the usual prefixes. */
void ds_zpl_write_command(const ds_zpl_reader *reader, const ds_zpl_command *command,
                          ds_buffer *out);

#endif
