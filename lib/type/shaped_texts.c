#include "type/shaped_texts.h"

#include <stdlib.h>
#include <string.h>

#include "base/hash.h"

/* When the store is full, all is forgotten, so a long list takes no more memory than a short one.
 */
enum { BUCKETS = 4096, STORE_BYTES = 3 << 19, LONGEST_CHAIN = 8, ALIGNMENT = 8 };

/* What is kept follows the key. */
typedef struct entry {
    const struct entry *next;
    size_t key_size;
    uint8_t key[];
} entry;

struct ds_shaped_texts {
    const entry *buckets[BUCKETS];
    size_t used;
    uint64_t store[STORE_BYTES / sizeof(uint64_t)];
};

static size_t padded(size_t size)
{
    return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

static size_t bucket_of(const ds_shaping_key *key)
{
    return ds_hash(key->bytes, key->size) % BUCKETS;
}

const void *ds_shaped_texts_find(const ds_shaped_texts *texts, const ds_shaping_key *key)
{
    const entry *e = texts ? texts->buckets[bucket_of(key)] : NULL;

    for (int i = 0; e && i < LONGEST_CHAIN; i++, e = e->next)
        if (e->key_size == key->size && memcmp(e->key, key->bytes, key->size) == 0)
            return e->key + padded(key->size);
    return NULL;
}

void *ds_shaped_texts_keep(ds_shaped_texts **texts, const ds_shaping_key *key, size_t size)
{
    size_t whole = sizeof(entry) + padded(key->size) + padded(size);
    ds_shaped_texts *t = *texts = *texts ? *texts : calloc(1, sizeof **texts);

    if (!t || whole > STORE_BYTES)
        return NULL;
    if (t->used + whole > STORE_BYTES) {
        memset((void *)t->buckets, 0, sizeof t->buckets);
        t->used = 0;
    }

    entry *e = (entry *)(t->store + t->used / sizeof *t->store);
    size_t bucket = bucket_of(key);
    e->next = t->buckets[bucket];
    e->key_size = key->size;
    memcpy(e->key, key->bytes, key->size);
    t->buckets[bucket] = e;
    t->used += whole;
    return e->key + padded(key->size);
}

void ds_shaped_texts_free(ds_shaped_texts *texts)
{
    free(texts);
}
