#include "merge/fingerprint.h"

#include <stdlib.h>

#include "base/hash.h"
#include "product/sale.h"

typedef struct {
    const ds_fields *fields;
    ds_buffer *text;
} gathering;

static bool gather(const ds_element *e, const void *context)
{
    const gathering *g = context;
    const ds_run *failed = NULL;
    ds_error ignored;

    ds_fields_fill(g->fields, &e->content, e->rich ? DS_FOR_RICH_TEXT : DS_FOR_READING, g->text,
                   &failed, NULL, &ignored);
    ds_fields_fill(g->fields, &e->bold_words, DS_FOR_READING, g->text, &failed, NULL, &ignored);
    for (int i = 0; i < e->symbol_setting_count; i++)
        ds_fields_fill(g->fields, &e->symbol_settings[i].runs, DS_FOR_READING, g->text, &failed,
                       NULL, &ignored);
    if (e->condition.subject) {
        size_t before = g->text->size;

        /* Without a comparison, all that counts is whether there is a value. */
        ds_fields_value(g->fields, (ds_field_ref){e->condition.field, e->condition.subject},
                        DS_AS_TYPED, g->text, NULL, &ignored);
        if (e->tag == DS_TAG_IF && !e->condition.relation && g->text->size > before) {
            ds_buffer_truncate(g->text, before);
            ds_buffer_add_byte(g->text, '+');
        }
    }
    ds_buffer_add_byte(g->text, 0);
    /* No label with that much in it could print. */
    return g->text->size > (size_t)DS_MOST_FILE_MB << 20;
}

/* Among a million labels, the chance that a changed one is missed is under 1 in 10 million. */
uint64_t ds_fingerprint(ds_maker *maker)
{
    gathering g = {&maker->fields, &maker->layout.text};
    const char *symbology = ds_product_text(&maker->values.products->row, DS_FIELD_SYMBOLOGY);
    struct tm today = maker->fields.today;

    /* From a fixed day, a new shelf life still gives a new date. Sales go by the products' day. */
    maker->fields.today = (struct tm){.tm_year = 70, .tm_mday = 1};
    maker->values.serial[0] = maker->values.index[0] = maker->values.count[0] = '\0';
    ds_buffer_truncate(g.text, 0);
    ds_buffer_add_text(g.text, symbology);
    ds_template_any(&maker->template, gather, &g);
    maker->fields.today = today;
    return ds_hash(g.text->bytes, g.text->size);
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
