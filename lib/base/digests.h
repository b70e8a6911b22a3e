/* digests.h - a table from 64-bit digests to numbers, which takes 20 bytes for each. */
#ifndef DS_BASE_DIGESTS_H
#define DS_BASE_DIGESTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

/* All zeros is one that is not open. */
typedef struct {
    struct {
        uint64_t digest, number;
    } * slots;
    size_t size;
} ds_digests;

/* For at most so many digests. */
bool ds_digests_open(ds_digests *digests, size_t most, ds_error *err);

/* The number for a digest, which is 0 for one that is new. Until it is set, the digest is not kept.
 */
uint64_t *ds_digests_at(const ds_digests *digests, uint64_t digest);

void ds_digests_close(ds_digests *digests);

#endif
