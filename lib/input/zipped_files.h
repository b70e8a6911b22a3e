/* zipped_files.h - the files that someone has put into a ZIP. */
#ifndef DS_INPUT_ZIPPED_FILES_H
#define DS_INPUT_ZIPPED_FILES_H

#include <stdbool.h>

#include "input/input.h"

/* False for a workbook or another program's document, which are ZIPs too. */
bool ds_zipped_files_open(const ds_input *input);

typedef bool ds_zipped_taker(void *context, const ds_input *file, ds_error *err);

/* Gives them in the order of their names, without what a file manager keeps for itself. Each takes
 * its size from *room. */
bool ds_zipped_files_read(const ds_input *input, const char *scratch_folder, uint64_t *room,
                          ds_zipped_taker *take, void *context, ds_error *err);

#endif
