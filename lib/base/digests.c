#include "base/digests.h"

#include <stdlib.h>

bool ds_digests_open(ds_digests *digests, size_t most, ds_error *err)
{
    digests->size = most + most / 4 + 2;
    digests->slots = calloc(digests->size, sizeof *digests->slots);
    if (!digests->slots)
        return ds_fail_memory(err);
    return true;
}

uint64_t *ds_digests_at(const ds_digests *digests, uint64_t digest)
{
    size_t at = (size_t)(digest % digests->size);

    while (digests->slots[at].number && digests->slots[at].digest != digest)
        at = (at + 1) % digests->size;
    digests->slots[at].digest = digest;
    return &digests->slots[at].number;
}

void ds_digests_close(ds_digests *digests)
{
    free(digests->slots);
    *digests = (ds_digests){0};
}
