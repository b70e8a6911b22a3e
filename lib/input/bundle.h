/* bundle.h - several files as one input: a ZIP, or those that a front end has joined. */
#ifndef DS_INPUT_BUNDLE_H
#define DS_INPUT_BUNDLE_H

#include <stdbool.h>

#include "base/buffer.h"
#include "input/input.h"

enum { DS_MOST_BUNDLED_FILES = 5000 };

typedef struct {
    char *name;
    bool was_zipped; /* so nobody has named it by itself */
    int twin;        /* an earlier file with the same bytes, or -1 */
    uint64_t start, size;
} ds_bundled_file;

/* All zeros holds nothing. Close it whatever happens. */
typedef struct {
    DS_ARRAY(ds_bundled_file) files;
    FILE *bytes; /* of all the files, in turn */
} ds_bundle;

/* Adds a file to those that are joined in `joined`, which starts empty. */
bool ds_bundle_join(FILE *joined, const char *name, FILE *file, ds_error *err);

/* Leaves the bundle empty if the input is a single file, as a workbook is. Joined files keep their
 * order, and those of a ZIP come in the order of their names. */
bool ds_bundle_open(ds_bundle *bundle, const ds_input *input, const char *scratch_folder,
                    ds_error *err);

/* Close the input whatever happens, and before the bundle. */
bool ds_bundle_get(const ds_bundle *bundle, int index, const char *scratch_folder, ds_input *input,
                   ds_error *err);

void ds_bundle_close(ds_bundle *bundle);

#endif
