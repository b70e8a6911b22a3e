/* shelf_file.h - the file that holds a shelf's memory: its place, its format and its history.
 *
 * Each change has a mark, which is its time in milliseconds, or more if that is needed to rise. A
 * label is kept with the marks at which it was printed and replaced, so the shelf can be read as it
 * was at any recent mark. The mark 0 is the empty shelf. There is no WAL, since that could not be
 * read by users who may not write. */
#ifndef DS_MERGE_SHELF_FILE_H
#define DS_MERGE_SHELF_FILE_H

#include <limits.h>

#include "base/error.h"
#include "base/sql.h"

enum { DS_SHELF_DAYS_KEPT = 90 };

typedef struct {
    ds_sql *sql;
    char path[PATH_MAX];
    bool is_attached; /* for writing, as `shelf` */
} ds_shelf_file;

/* Touches no file yet. The folder may be NULL. */
bool ds_shelf_file_find(ds_shelf_file *file, ds_sql *sql, const char *folder, const char *name,
                        ds_error *err);

/* Copies the labels that hung at *mark into the table `hanging`. A negative mark becomes the
 * latest. Where there is no file, the shelf is empty. */
bool ds_shelf_file_read(ds_shelf_file *file, const char *scratch_folder, int64_t *mark,
                        ds_error *err);

/* A number that is another after each change of the file. */
uint64_t ds_shelf_file_stamp(const ds_shelf_file *file);

/* Starts a change of the table `shelf.labels`, whose mark it gives. It makes the file if need be.
 */
bool ds_shelf_file_begin(ds_shelf_file *file, int64_t *mark, ds_error *err);

/* Within a change: forgets old history, and the products that the table `listed` has long lacked.
 */
void ds_shelf_file_tidy(ds_shelf_file *file, int64_t mark);

bool ds_shelf_file_commit(ds_shelf_file *file, ds_error *err);

#endif
