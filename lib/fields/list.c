#include "fields/list.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "table/cells.h"
#include "table/record.h"

static size_t keep_text(ds_list *list, const char *text)
{
    size_t at = list->texts.size;

    ds_buffer_add(&list->texts, text, strlen(text) + 1);
    return at;
}

static bool keep_cell(void *context, const char *name, const char *text, const char *value,
                      ds_error *err)
{
    ds_list *list = context;
    int key = 0;

    while (key < list->keys.count &&
           strcmp(ds_buffer_text(&list->texts) + list->keys.items[key].name, name) != 0)
        key++;
    if (key == DS_MOST_LIST_KEYS)
        return ds_fail(err, "limit", "the list's items have over %d different keys; leave some out",
                       DS_MOST_LIST_KEYS);
    if (key == list->keys.count &&
        !DS_APPEND(&list->keys, (ds_list_key){keep_text(list, name), list->field_of_key(name)}))
        return ds_fail_memory(err);

    ds_list_cell cell = {list->count, key, keep_text(list, text)};
    cell.value = value ? keep_text(list, value) : cell.text;
    if (!DS_APPEND(&list->cells, cell))
        return ds_fail_memory(err);
    return ds_buffer_check(&list->texts, err);
}

bool ds_list_read(ds_list *list, const char *json, ds_error *err)
{
    json_t *items = *json ? json_loads(json, 0, NULL) : json_array();
    bool is_list = json_is_array(items);
    bool ok = true;

    list->item = -1;
    if (json_array_size(items) > DS_MOST_LIST_ITEMS)
        ok = ds_fail(err, "limit", "the list is over the limit of %d items; print it in parts",
                     DS_MOST_LIST_ITEMS);
    for (; ok && is_list && (size_t)list->count < json_array_size(items); list->count++) {
        json_t *item = json_array_get(items, (size_t)list->count);

        is_list = json_is_object(item);
        ok = ds_record_read(item, keep_cell, list, err);
    }
    json_decref(items);
    if (ok && !is_list)
        return ds_fail(err, "bad-json",
                       "%s is no list of objects; write it as [{\"name\": \"Tea\"}]",
                       DS_QUOTED(json));
    return ok;
}

void ds_list_free(ds_list *list)
{
    free(list->keys.items);
    free(list->cells.items);
    ds_buffer_free(&list->texts);
}

bool ds_list_next(ds_list *list)
{
    list->item++;
    list->first = list->end;
    while (list->end < list->cells.count && list->cells.items[list->end].item == list->item)
        list->end++;
    return list->item < list->count;
}

/* A key of that very name goes before one that only means it. */
static int find_key(const ds_list *list, ds_field_ref field)
{
    int found = -1;

    for (int i = list->keys.count - 1; i >= 0; i--) {
        const ds_list_key *key = &list->keys.items[i];

        if (ds_text_same_name(ds_buffer_text(&list->texts) + key->name, field.name))
            return i;
        if (field.id != DS_OWN_FIELD && key->field == field.id)
            found = i;
    }
    return found;
}

ds_field_value ds_list_get(const ds_list *list, ds_field_ref field)
{
    const char *texts = ds_buffer_text(&list->texts);
    int key = find_key(list, field);

    for (int i = list->first; i < list->end; i++) {
        const ds_list_cell *cell = &list->cells.items[i];

        if (cell->key == key)
            return (ds_field_value){texts + cell->text, texts + cell->value, texts + cell->text,
                                    .varies = true};
    }
    return key >= 0 ? (ds_field_value){"", "", "", .varies = true} : (ds_field_value){0};
}

const char *ds_list_other_charge(const ds_list *list)
{
    const char *texts = ds_buffer_text(&list->texts);

    for (int i = list->first; i < list->end; i++) {
        const ds_list_cell *cell = &list->cells.items[i];
        const char *text = texts + cell->text;
        ds_field field = list->keys.items[cell->key].field;
        bool is_charge = field == DS_FIELD_OTHER_CHARGE || field == DS_FIELD_DEPOSIT ||
                         field == DS_FIELD_SURCHARGE || field == DS_FIELD_DISCOUNT_PERCENT ||
                         field == DS_FIELD_DISCOUNT_AMOUNT;

        if (is_charge && text[strspn(text, "0.,")] && !ds_cell_means_no(text) &&
            !ds_cell_means_yes(text))
            return texts + list->keys.items[cell->key].name;
    }
    return NULL;
}
