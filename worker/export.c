#include "worker/export.h"

#include <string.h>

#include "merge/track.h"
#include "worker/carry.h"
#include "worker/differences.h"
#include "worker/ending.h"
#include "worker/outline.h"

/* It needs no column, so a table that has a question open may still tell which product is where. */
static const char plain_markup[] = "[text] -";

typedef struct {
    const held_job *held;
    const json_t *ask;
    json_t *sheets, *changes;
    const char *main_sheet; /* of the newer export */
    bool is_other_kind;
    const char *ending;
} taking;

typedef enum { AS_IT_PRINTS, UNMENDED, PLAIN } reading;

/* The name is NULL if that export lacks the worksheet, and so is the job then. */
static held_job *open_sheet(const taking *t, bool of_older, const char *name, const json_t *sheet,
                            reading how)
{
    if (!name)
        return NULL;

    g_autofree char *mends =
        how == AS_IT_PRINTS ? wire_mends(json_object_get(sheet, "corrections")) : NULL;
    json_t *options = json_pack("{ss* ss*}", "sheet", *name ? name : NULL, "mend", mends);
    json_object_update(options, json_object_get(sheet, "options"));
    return held_job_survey(t->held, of_older, how == PLAIN ? plain_markup : NULL, options);
}

static ds_merge_parts table_of(const held_job *held)
{
    return held ? held_job_table(held) : (ds_merge_parts){0};
}

/* Even a table that is refused has its headings. */
static const ds_columns *columns_of(const held_job *held)
{
    static const ds_columns none;
    const ds_products *products = held && held->job ? ds_job_get_parts(held->job).products : NULL;

    return products ? &products->columns : &none;
}

static bool is_unread(const held_job *held)
{
    return held && !held_job_table(held).products;
}

/* Until somebody says whether a column holds a sale, its prices may be any. */
static bool has_unsure_prices(const held_job *held)
{
    for (guint i = 0; held && i < held->problems->len; i++) {
        const held_problem *problem = &g_array_index(held->problems, held_problem, i);

        if (problem->level == DS_ERROR && strcmp(problem->code, "sale-unused") == 0)
            return true;
    }
    return false;
}

static json_t *carry_sheet(const taking *t, const char *from, const char *to, const json_t *sheet)
{
    json_t *answers = json_object_get(sheet, "options");
    json_t *corrections = json_object_get(sheet, "corrections");
    json_t *carried = sheet ? json_copy((json_t *)sheet) : json_object();

    if (json_object_size(answers) + json_array_size(corrections) == 0)
        return carried;

    held_job *older = open_sheet(t, true, from, sheet, UNMENDED);
    held_job *newer = open_sheet(t, false, to, NULL, UNMENDED);
    if (json_object_size(answers) > 0) {
        json_object_set_new(carried, "options",
                            carry_answers(answers, columns_of(older), columns_of(newer)));
        held_job_free(newer);
        newer = open_sheet(t, false, to, carried, UNMENDED);
    }
    /* Both are read in one way, or a product would not be known again. */
    if (is_unread(older) || is_unread(newer)) {
        held_job_free(older);
        held_job_free(newer);
        older = open_sheet(t, true, from, sheet, PLAIN);
        newer = open_sheet(t, false, to, carried, PLAIN);
    }
    json_object_set_new(carried, "corrections",
                        carry_corrections(corrections, table_of(older).products,
                                          table_of(newer).products,
                                          json_is_true(json_object_get(t->ask, "goes_back"))));
    held_job_free(older);
    held_job_free(newer);
    return carried;
}

static int count_of(const json_t *change, const char *fate)
{
    return wire_number(json_object_get(change, fate), "count");
}

/* Most of its headings are gone, or all of its products. */
static bool is_other_kind(const held_job *older, const held_job *newer, const json_t *change)
{
    const ds_columns *columns = columns_of(older);
    int headings = 0;
    int kept = 0;

    for (int i = 0; i < columns->count; i++) {
        const char *heading = ds_columns_heading(columns, i);

        headings += *heading != '\0';
        kept += ds_columns_headed(columns_of(newer), heading) != DS_NO_COLUMN;
    }
    return 2 * kept < headings || (count_of(change, "removed") > 0 &&
                                   wire_number(change, "same") + count_of(change, "changed") == 0);
}

/* The clerk was told to take down the labels of the products that the older export lacked. If no
 * job was printed from that, the shelf's memory learns of them only here. */
static bool delist(ds_merge_parts older, const char *name, ds_error *err)
{
    ds_shelf_news news = {0};
    ds_shelf *shelf = NULL;
    bool ok = ds_shelf_open(&shelf, &older.maker->setup, name, NULL, err);

    if (ok && ds_shelf_mark(shelf) > 0 && ds_products_rewind(older.products, err)) {
        for (ds_row_kind kind; (kind = ds_products_next(older.products, err)) != DS_ROW_END;)
            if (kind == DS_ROW_PRODUCT || kind == DS_ROW_BAD)
                ds_track_add_row(shelf, older.maker, older.products, true, false);
        ok = ds_shelf_compare(shelf, &news, err) &&
             (!news.has_newly_gone || ds_shelf_learn(shelf, DS_GONE_ARE_DELISTED, err));
    }
    free(news.gone.first.items);
    ds_shelf_close(shelf);
    return ok;
}

/* The shelf's memory knows no names. Those of the export before last are kept too. */
static void keep_names(json_t *sheet, const json_t *change)
{
    enum { MOST_NAMES = 1000 };
    const json_t *removed = json_object_get(json_object_get(change, "removed"), "first");
    json_t *names = json_object();
    const char *key = NULL;
    json_t *name = NULL;

    for (size_t i = 0; i < json_array_size(removed); i++)
        json_object_set(names, wire_text(json_array_get(removed, i), "key"),
                        json_object_get(json_array_get(removed, i), "name"));
    json_object_foreach (json_object_get(sheet, "gone_names"), key, name)
        if (json_object_size(names) < MOST_NAMES && !json_object_get(names, key))
            json_object_set(names, key, name);
    json_object_set_new(sheet, "gone_names", names);
}

/* A worksheet that only one of the exports has is NULL in the other. `kept` is its state so far. */
static bool take_sheet(taking *t, const char *from, const char *to, const char *kept, ds_error *err)
{
    const json_t *sheet = json_object_get(json_object_get(t->ask, "sheets"), kept);
    json_t *carried = carry_sheet(t, from, to, sheet);
    held_job *older = open_sheet(t, true, from, sheet, AS_IT_PRINTS);
    held_job *newer = open_sheet(t, false, to, carried, AS_IT_PRINTS);
    bool is_clear = !is_unread(older) && !is_unread(newer);
    json_t *change = is_clear ? differences_json(table_of(older), table_of(newer))
                              : differences_json(table_of(NULL), table_of(NULL));
    bool differs = from && to && is_other_kind(older, newer, change);
    bool ok = true;

    if (to && strcmp(to, t->main_sheet) == 0)
        t->ending = ending_of(table_of(older).products, table_of(newer).products);
    t->is_other_kind |= differs && strcmp(to, t->main_sheet) == 0;
    if (json_is_true(json_object_get(t->ask, "is_taken")) &&
        !json_is_true(json_object_get(t->ask, "goes_back")) && older && !differs &&
        count_of(change, "added") > 0 && wire_text(sheet, "shelf"))
        ok = delist(table_of(older), wire_text(sheet, "shelf"), err);
    keep_names(carried, change);
    json_object_update_new(change,
                           json_pack("{ss sb sO*}", "worksheet", to ? to : from, "is_compared",
                                     is_clear && !has_unsure_prices(newer), "corrections",
                                     json_object_get(carried, "corrections")));
    json_array_append_new(t->changes, change);
    json_object_set_new(t->sheets, to ? to : from, carried);
    held_job_free(older);
    held_job_free(newer);
    return ok;
}

/* As the members of an object. A file that is no workbook has the one name "". */
static json_t *names_of(const json_t *outline)
{
    const json_t *worksheets = json_object_get(outline, "worksheets");
    json_t *names = json_object();

    for (size_t i = 0; i < json_array_size(worksheets); i++)
        json_object_set(names, wire_text(json_array_get(worksheets, i), "name"), json_true());
    json_object_set(names, wire_text(outline, "worksheet"), json_true());
    return names;
}

static bool has_corrected_cell(const json_t *sheet)
{
    const json_t *corrections = json_object_get(sheet, "corrections");

    for (size_t i = 0; i < json_array_size(corrections); i++)
        if (wire_text(json_array_get(corrections, i), "cell"))
            return true;
    return false;
}

bool export_take(const held_job *held, const json_t *ask, json_t *result, ds_error *err)
{
    json_auto_t *outline = outline_json(held);
    json_auto_t *old_names = names_of(json_object_get(ask, "outline"));
    json_auto_t *new_names = names_of(outline);
    const char *old_main = wire_text(json_object_get(ask, "outline"), "worksheet");
    taking t = {held,
                ask,
                json_deep_copy(json_object_get(ask, "sheets")),
                json_array(),
                wire_text(outline, "worksheet"),
                .ending = "whole"};
    const char *name = NULL;
    json_t *sheet = NULL;
    bool ok = true;

    /* A worksheet that is corrected and not listed is hidden. */
    json_object_foreach (json_object_get(ask, "sheets"), name, sheet)
        if (has_corrected_cell(sheet) && *name && !json_object_get(old_names, name)) {
            json_object_set(old_names, name, json_true());
            json_object_set(new_names, name, json_true());
        }
    /* An export may name its worksheet after the day. */
    if (!json_object_get(new_names, old_main) && !json_object_get(old_names, t.main_sheet)) {
        json_object_del(t.sheets, old_main);
        ok = take_sheet(&t, old_main, t.main_sheet, old_main, err);
        json_object_del(old_names, old_main);
        json_object_del(new_names, t.main_sheet);
    }
    json_object_foreach (new_names, name, sheet)
        ok = ok && take_sheet(&t, json_object_get(old_names, name) ? name : NULL, name, name, err);
    json_object_foreach (old_names, name, sheet)
        if (!json_object_get(new_names, name))
            ok = ok && take_sheet(&t, name, NULL, name, err);
    json_object_update_new(result, json_pack("{sO so so sb ss}", "outline", outline, "sheets",
                                             t.sheets, "changes", t.changes, "is_other_kind",
                                             t.is_other_kind, "ending", t.ending));
    return ok;
}
