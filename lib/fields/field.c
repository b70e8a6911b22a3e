#include "fields/field.h"

#include <glib.h>
#include <pthread.h>

#define FALL "price|was_price|lowest_price"
#define WEIGHED "price|size|unit_price|weight|per_kg"
#define PRICE_TERMS                                                                                \
    "sale_price|unit|currency|sold_by_weight|price_per|price_count|tax_included|surcharge|"        \
    "discount_mode|discount_percent|discount_amount|discount|sale_count|on_sale|sale_start|"       \
    "sale_period|sale_end"

const ds_field_spec ds_field_specs[DS_FIELD_COUNT + 1] = {
#define FIELD(id, function, ...) {__VA_ARGS__},
#include "fields/table.h"
#undef FIELD
    {"", "", DS_TEXT, DS_POORER}};

enum { LONGEST_NAME = 32, MOST_SOURCES = 20 };

static GHashTable *specs_by_key;
static ds_field sources[DS_FIELD_COUNT + 1][MOST_SOURCES];

static ds_field look_up(const char *name, const ds_field_spec *to_add)
{
    char key[LONGEST_NAME + 1] = "";

    for (int size = 0; *name && size < LONGEST_NAME; name++)
        if (!strchr(" -_", *name))
            key[size++] = g_ascii_tolower(*name);
    if (to_add)
        g_hash_table_insert(specs_by_key, g_strdup(key), (void *)to_add);

    const ds_field_spec *spec = g_hash_table_lookup(specs_by_key, key);
    return spec ? (ds_field)(spec - ds_field_specs) : DS_OWN_FIELD;
}

static void index_fields(void)
{
    specs_by_key = g_hash_table_new(g_str_hash, g_str_equal);
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        look_up(ds_field_name(field), &ds_field_specs[field]);
    for (ds_field field = 0; field <= DS_FIELD_COUNT; field++) {
        const char *list = ds_field_specs[field].sources;
        g_auto(GStrv) names = g_strsplit(list ? list : "", "|", MOST_SOURCES - 1);
        int count = 0;

        for (; names[count]; count++)
            sources[field][count] = look_up(names[count], NULL);
        sources[field][count] = DS_OWN_FIELD;
    }
}

static pthread_once_t indexed = PTHREAD_ONCE_INIT;

ds_field ds_field_find(const char *name)
{
    pthread_once(&indexed, index_fields);
    return look_up(name, NULL);
}

const ds_field *ds_field_sources(ds_field field)
{
    pthread_once(&indexed, index_fields);
    return sources[field];
}

static void add_need(ds_field_uses *uses, ds_field field)
{
    uses->needs[field] = true;
    for (const ds_field *source = ds_field_sources(field); *source != DS_OWN_FIELD; source++)
        if (!uses->needs[*source])
            add_need(uses, *source);
}

void ds_field_uses_add(ds_field_uses *uses, ds_field field)
{
    uses->names[field] = true;
    add_need(uses, field);
}
