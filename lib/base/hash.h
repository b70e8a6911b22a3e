/* hash.h - a 64-bit fingerprint of some bytes (FNV-1a). It is no defence against an attacker. */
#ifndef DS_BASE_HASH_H
#define DS_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Goes on from an earlier fingerprint. */
static inline uint64_t ds_hash_more(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(1099511628211);
    return hash;
}

static inline uint64_t ds_hash(const void *bytes, size_t size)
{
    return ds_hash_more(UINT64_C(14695981039346656037), bytes, size);
}

/* The same with a text and its end. */
static inline uint64_t ds_hash_text(uint64_t hash, const char *text)
{
    return ds_hash_more(hash, text, strlen(text) + 1);
}

#endif
