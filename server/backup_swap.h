/* backup_swap.h - replaces several files together: each is first written beside its place. */
#ifndef DS_SERVER_BACKUP_SWAP_H
#define DS_SERVER_BACKUP_SWAP_H

#include <glib.h>
#include <stdbool.h>
#include <sys/types.h>

#include "base/error.h"

/* Starts as {0}. */
typedef struct {
    GArray *files;
    bool is_kept;
} file_swap;

bool swap_prepare(file_swap *swap, const char *source, const char *folder, const char *name,
                  mode_t mode, ds_error *err);

/* Puts them all in their places. */
bool swap_make(file_swap *swap, ds_error *err);

/* Unless `is_kept`, every place gets back what it had. */
void swap_end(file_swap *swap);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(file_swap, swap_end)

#endif
