/* hook_programs.h - the programs for which a hook is ready-made. */
#ifndef DS_SERVER_DOORS_HOOK_PROGRAMS_H
#define DS_SERVER_DOORS_HOOK_PROGRAMS_H

#include <stdbool.h>

typedef struct {
    const char *name;
    const char *markup; /* of its label, unless the door names a template; may be NULL */
    struct {
        const char *field, *paths; /* as in hook_fields.h */
    } fields[5];

    /* It fetches the label's picture, and later sends that back to be printed. */
    bool takes_pictures;

    /* Its server breaks off its own work at an error, so only Jobs may tell of one. */
    bool fears_errors;
} hook_program;

#define HOOK_PROGRAM_NAMES "other|grocy|homebox"

/* NULL finds "other", and an unknown name NULL. */
const hook_program *hook_program_find(const char *name);

#endif
