/* serve.h - work that only the server's program can do, since it knows the database. */
#ifndef DS_CLI_SERVE_H
#define DS_CLI_SERVE_H

#include "base/error.h"

/* Becomes that program, which gets an open file by this flag. The data's folder may be NULL. */
bool serve_with_file(const char *flag, int descriptor, const char *data, ds_error *err);

#endif
