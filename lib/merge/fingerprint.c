#include "merge/fingerprint.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/value.h"
#include "layout/condition.h"
#include "product/sale.h"

typedef struct {
    ds_maker *maker;
    uint64_t hash;
    size_t bytes;
} gathering;

/* False for an [if] that the row alone does not settle: both of its branches then count. */
static bool decide(ds_maker *maker, const ds_element *e, bool *holds)
{
    const ds_condition *c = &e->condition;
    ds_label label = {.layout = &maker->layout, .fields = &maker->fields};
    ds_error ignored;

    if (e->tag != DS_TAG_IF || e->in_loop || !c->subject)
        return false;
    if (c->field == DS_OWN_FIELD
            ? ds_value_is(c->subject, DS_LABEL_SUBJECTS) || ds_date_field_rest(c->subject)
            : c->field == DS_FIELD_INDEX || c->field == DS_FIELD_RUN_LENGTH ||
                  ds_field_is(c->field, DS_UNIQUE) ||
                  (c->relation && ds_field_specs[c->field].type == DS_DATE))
        return false;
    return ds_condition_test(&label, c, holds, &ignored);
}

static void fill(const ds_fields *fields, const ds_element *e, ds_buffer *text)
{
    const ds_run *failed = NULL;
    ds_error ignored;

    ds_fields_fill(fields, &e->content, e->rich ? DS_FOR_RICH_TEXT : DS_FOR_READING, text, &failed,
                   NULL, &ignored);
    ds_fields_fill(fields, &e->bold_words, DS_FOR_READING, text, &failed, NULL, &ignored);
    ds_fields_fill(fields, &e->field_width, DS_FOR_SUMS, text, &failed, NULL, &ignored);
    for (int i = 0; i < e->symbol_setting_count; i++)
        ds_fields_fill(fields, &e->symbol_settings[i].runs, DS_FOR_READING, text, &failed, NULL,
                       &ignored);
    if (e->condition.subject)
        ds_fields_value(fields, (ds_field_ref){e->condition.field, e->condition.subject},
                        DS_AS_TYPED, text, NULL, &ignored);
}

static void gather(gathering *g, const ds_element *e)
{
    ds_buffer *text = &g->maker->layout.text;

    /* No label with more than that in it could print. */
    for (; e && g->bytes <= (size_t)DS_MOST_FILE_MB << 20; e = e->next) {
        bool holds = false;

        if (decide(g->maker, e, &holds)) {
            g->hash = ds_hash_text(g->hash, holds ? "+" : "-");
            gather(g, holds ? e->first : e->otherwise);
            continue;
        }
        ds_buffer_truncate(text, 0);
        fill(&g->maker->fields, e, text);
        g->hash = ds_hash_more(g->hash, ds_buffer_text(text), text->size + 1);
        g->bytes += text->size;
        gather(g, e->first);
        gather(g, e->otherwise);
    }
}

/* Among a million labels, the chance that a changed one is missed is under 1 in 10 million. */
uint64_t ds_fingerprint(ds_maker *maker)
{
    const char *symbology = ds_product_text(&maker->values.products->row, DS_FIELD_SYMBOLOGY);
    gathering g = {maker, ds_hash(symbology, strlen(symbology) + 1)};
    struct tm today = maker->fields.today;

    /* From a fixed day, a new shelf life still gives a new date. Sales go by the products' day. */
    maker->fields.today = (struct tm){.tm_year = 70, .tm_mday = 1};
    maker->values.serial[0] = maker->values.index[0] = maker->values.count[0] = '\0';
    for (int i = 0; i < maker->template.sections.count; i++)
        gather(&g, maker->template.sections.items[i].first);
    maker->fields.today = today;
    return g.hash;
}

typedef enum { SALE_IS_OFF, SALE_IS_ON, SALE_IS_UNCLEAR } sale_state;

static sale_state state_of_sale(const ds_products *products)
{
    bool is_on = false;
    ds_error ignored;

    if (!ds_sale_is_on(&products->row, &products->rules, &is_on, &ignored))
        return SALE_IS_UNCLEAR;
    return is_on ? SALE_IS_ON : SALE_IS_OFF;
}

static bool read_again(ds_products *products, ds_row_mark mark)
{
    ds_error ignored;

    return ds_products_go_before(products, mark, &ignored) &&
           ds_products_next(products, &ignored) == DS_ROW_PRODUCT;
}

int ds_fingerprint_changes(ds_maker *maker, ds_products *products, int days, ds_day_visitor *visit,
                           void *context)
{
    if (!ds_product_has(&products->row, DS_FIELD_SALE_START) &&
        !ds_product_has(&products->row, DS_FIELD_SALE_END) &&
        !ds_product_has(&products->row, DS_FIELD_SALE_PERIOD))
        return 0;

    struct tm *day = &products->rules.today;
    const struct tm today = *day;
    const ds_row_mark mark = ds_products_mark(products);
    sale_state sale = state_of_sale(products);
    uint64_t label = ds_fingerprint(maker);
    bool was_read_again = false;
    int changes = 0;

    for (int i = 0; i < abs(days); i++) {
        sale_state sale_before = sale;
        uint64_t label_before = label;

        day->tm_mday += days > 0 ? 1 : -1;
        timegm(day);
        sale = state_of_sale(products);
        if (sale == sale_before)
            continue;

        bool is_bad = !read_again(products, mark);
        was_read_again = true;
        label = is_bad ? 0 : ds_fingerprint(maker);
        changes += label != label_before;
        if (visit && label != label_before)
            visit(context, day, is_bad);
    }
    *day = today;
    if (was_read_again)
        read_again(products, mark);
    return changes;
}
