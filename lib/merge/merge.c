#include "merge/merge.h"

#include <stdlib.h>

#include "base/cleanup.h"
#include "base/file.h"
#include "columns/bare_words.h"
#include "fields/checks.h"
#include "layout/plain.h"
#include "merge/barcodes.h"
#include "merge/names.h"
#include "merge/notice.h"
#include "merge/row_plan.h"
#include "merge/table.h"
#include "merge/tape_text.h"
#include "printer/niimbot.h"

/* Makes the labels of one step. False if it added to the errors. */
typedef bool step_maker(ds_merge *m, const ds_step *step, ds_picker *picker,
                        const ds_report *report, ds_errors *errors);

struct ds_merge {
    ds_maker maker;
    const ds_content *content;
    step_maker *make_step;

    ds_content template_file;
    ds_products products;
    ds_tally tally;
    ds_barcodes barcodes;
    ds_tape_text tape_text;
};

static bool make_row(ds_merge *m, const ds_step *step, ds_picker *picker, const ds_report *report,
                     ds_errors *errors)
{
    ds_error error;

    if (!ds_products_go_to(&m->products, step->row, &error))
        return ds_errors_fail(errors, &error);
    if (!ds_maker_template(&m->maker, step, picker, report, errors))
        return ds_fail_in_row(errors->last, m->products.rows.number);
    return true;
}

static bool make_template(ds_merge *m, const ds_step *step, ds_picker *picker,
                          const ds_report *report, ds_errors *errors)
{
    return ds_maker_template(&m->maker, step, picker, report, errors);
}

static bool make_barcode(ds_merge *m, const ds_step *step, ds_picker *picker,
                         const ds_report *report, ds_errors *errors)
{
    ds_error error;

    if (!ds_barcodes_make(&m->barcodes, &m->maker, step, picker, report, &error))
        return ds_errors_fail(errors, &error);
    return true;
}

static bool make_plain_text(ds_merge *m, const ds_step *step, ds_picker *picker,
                            const ds_report *report, ds_errors *errors)
{
    const ds_merge_setup *setup = &m->maker.setup;
    ds_error error;

    (void)step;
    if (!ds_plain_print(m->content->text, setup->stock,
                        ds_settings_turns(setup->settings, setup->stock), &m->maker.layout, picker,
                        report, &error))
        return ds_errors_fail(errors, &error);
    return true;
}

static bool make_tape_text(ds_merge *m, const ds_step *step, ds_picker *picker,
                           const ds_report *report, ds_errors *errors)
{
    const ds_tape_label *label = &m->tape_text.labels.items[step->index];

    (void)report;
    m->maker.values.given[DS_FIELD_TEXT] = ds_buffer_text(&m->tape_text.words) + label->start;
    /* Each label has words of its own, so the first does not speak for all. */
    if (ds_maker_template(&m->maker, step, picker, errors->report, errors))
        return true;
    if (m->content->kind != DS_KIND_TEXT)
        return false;
    errors->last->place = (ds_place){.line = label->line};
    if (label->line_count > 1 && strcmp(errors->last->code, "narrow-tape") == 0) {
        ds_error_extend_hint(errors->last, "template", ", or give each line a label of its own");
        ds_error_suggest(errors->last, DS_TAPE_TEMPLATE);
    }
    return false;
}

static bool make_section(ds_merge *m, const ds_step *step, ds_picker *picker,
                         const ds_report *report, ds_errors *errors)
{
    ds_markup *markup = &m->maker.template.markup;
    ds_section section;
    ds_error error;

    if (!ds_markup_go_to(markup, step->section, &error))
        return ds_errors_fail(errors, &error);
    if (ds_markup_next(markup, &section, errors))
        ds_maker_section(&m->maker, &section, picker, report, errors);
    ds_section_free(&section);
    ds_markup_forget_labels(markup);
    return errors->count == 0;
}

/* A step for each serial number. The first speaks for all. */
static void plan_run(ds_merge *m, step_maker *make_step, int steps, ds_merge_plan *plan,
                     ds_errors *errors)
{
    ds_picker picker = {.copies = 1};
    ds_error error;

    m->make_step = make_step;
    if (!ds_maker_within_limit(
            &m->maker, (int64_t)steps * ds_max(1, m->maker.template.sections.count), &error) ||
        !ds_label_index_open(&m->maker.index, m->maker.setup.scratch_folder, (uint64_t)steps,
                             &error)) {
        ds_errors_add(errors, &error);
        return;
    }
    for (int i = 0; i < steps && (i == 0 || errors->count == 0); i++) {
        ds_step step = {.labels_before = picker.counted, .serial = i, .index = i, .count = steps};

        if (make_step(m, &step, &picker, i == 0 ? errors->report : NULL, errors))
            ds_maker_add_step(&m->maker, step, &picker, errors);
    }
    plan->labels = picker.counted;
    m->maker.serials_used = steps;
}

static void warn_of_unused_barcode(const ds_merge *m, const ds_errors *errors)
{
    if (m->maker.setup.settings->barcode && !m->maker.template.uses.needs[DS_FIELD_BARCODE] &&
        errors->count == 0)
        ds_warn_option(errors->report, "barcode-unused", "barcode",
                       "barcode= is not used, since the markup has no {barcode}");
}

/* Only a table's row has its price worked out from these. */
static void refuse_unused_price_terms(const ds_maker *maker, const ds_report *report)
{
    static const ds_field terms[] = {
        DS_FIELD_SALE_PRICE, DS_FIELD_DISCOUNT_PERCENT, DS_FIELD_DISCOUNT_AMOUNT, DS_FIELD_DISCOUNT,
        DS_FIELD_SURCHARGE,  DS_FIELD_PRICE_COUNT,      DS_FIELD_PRICE_PER};
    const ds_field_uses *uses = &maker->template.uses;

    if (!uses->needs[DS_FIELD_PRICE] || ds_template_has_loop(&maker->template))
        return;
    for (int i = 0; i < DS_COUNT(terms); i++) {
        const char *given = maker->values.given[terms[i]];

        if (given && *given && !uses->names[terms[i]])
            ds_refuse(report, "sale-unused", NULL, NULL,
                      "the field %s changes a price only as a table's column, so the label would "
                      "leave it out; give it as a column, or give the price that shoppers pay",
                      ds_field_name(terms[i]));
    }
}

static void plan_loaded_template(ds_merge *m, ds_merge_plan *plan, ds_errors *errors)
{
    const ds_template *template = &m->maker.template;
    int serials = ds_maker_serials(&m->maker);

    ds_maker_check_conditions(&m->maker, errors);
    if (!ds_errors_are_enough(errors))
        plan_run(m, make_template, serials, plan, errors);
    warn_of_unused_barcode(m, errors);
    ds_fields_check(&m->maker.fields, errors->report);
    if (serials > 1 && errors->count == 0 && !template->uses.needs[DS_FIELD_SERIAL] &&
        !template->uses.names[DS_FIELD_INDEX])
        ds_refuse(errors->report, "no-serial", NULL, NULL,
                  "%s has no {serial}, so all labels of the run would be the same; %s",
                  m->template_file.text ? "the template" : "the markup",
                  m->template_file.text && m->maker.values.given[DS_FIELD_TEXT]
                      ? "a field prints as it is typed, so give a list with a number on each line, "
                        "such as the output of `seq -f W%02g 20`"
                      : "add it");
}

/* Markup that is printed once may be of any length, so only one label of it is in memory. */
static void plan_sections(ds_merge *m, ds_merge_plan *plan, ds_errors *errors)
{
    enum { LEAST_SECTION_BYTES = 8 };
    ds_maker *maker = &m->maker;
    ds_markup *markup = &maker->template.markup;
    ds_picker picker = {.copies = 1};
    ds_section section;
    ds_error error;

    m->make_step = make_section;
    if (!ds_maker_set_serial(maker, &(ds_step){0}, &error) ||
        !ds_label_index_open(&maker->index, maker->setup.scratch_folder,
                             ds_file_size(markup->file) / LEAST_SECTION_BYTES, &error)) {
        ds_errors_add(errors, &error);
        return;
    }
    for (ds_step step = {.section = ds_markup_here(markup)};
         ds_markup_next(markup, &section, errors);) {
        ds_names_check_conditions(&maker->values, &section, errors);
        ds_section_add_uses(&section, &maker->template.uses);
        if (ds_maker_section(maker, &section, &picker, errors->report, errors))
            ds_maker_add_step(maker, step, &picker, errors);
        ds_section_free(&section);
        ds_markup_forget_labels(markup);
        step = (ds_step){.labels_before = picker.counted, .section = ds_markup_here(markup)};
    }
    plan->labels = picker.counted;
    if (maker->index.count == 0 && errors->count == 0)
        ds_template_fail_empty(markup, errors);
    warn_of_unused_barcode(m, errors);
    refuse_unused_price_terms(maker, errors->report);
    ds_fields_check(&maker->fields, errors->report);
}

static bool is_a_run(const ds_settings *settings)
{
    return settings->serial_start || settings->serial_count || settings->serial_ranges ||
           settings->counter;
}

/* Whether the template is about something, such as a product or a place, and the job gives nothing.
 */
static bool lacks_its_subject(const ds_maker *maker)
{
    const ds_field_uses *uses = &maker->template.uses;
    const ds_options *options = maker->setup.options;
    bool has_subject = false;

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++) {
        const char *given = maker->values.given[field];

        /* A template of bare words has nothing else to show. */
        if ((ds_field_is(field, DS_SUBJECT) || field == DS_FIELD_QR) && given &&
            (*given || !ds_wants_bare_words(uses)))
            return false;
        has_subject |= ds_field_is(field, DS_SUBJECT) && uses->needs[field];
    }
    for (int i = 0; i < options->count; i++)
        if (ds_text_starts(options->items[i].name, "field-") &&
            ds_field_find(options->items[i].name + strlen("field-")) == DS_OWN_FIELD &&
            ds_template_names(&maker->template, options->items[i].name + strlen("field-")))
            return false;
    return has_subject && !(uses->needs[DS_FIELD_SERIAL] && is_a_run(maker->setup.settings));
}

static bool uses_a_column(const ds_merge_plan *plan)
{
    for (int i = 0; i < plan->columns.count; i++)
        if (*plan->columns.items[i].field && strcmp(plan->columns.items[i].field, "copies") != 0)
            return true;
    return false;
}

static void plan_table(ds_merge *m, const ds_content *table, ds_merge_plan *plan, ds_errors *errors)
{
    const ds_merge_setup *setup = &m->maker.setup;
    ds_error error;

    m->make_step = make_row;
    ds_rows_plan(&m->maker, table, &m->products, &m->tally, plan, errors);
    if (errors->count == 0 && !uses_a_column(plan) && !setup->inspector &&
        lacks_its_subject(&m->maker))
        ds_refuse(errors->report, "column-unused", NULL, NULL,
                  "no column fills any field of the design; head the columns as its fields are "
                  "named, or choose another design");
    if (errors->count == 0 &&
        !ds_notice_left_out(&m->tally.lists[DS_ROWS_BAD], setup->stock, setup->settings->turns,
                            m->maker.layout.type, NULL, &plan->notices, &error))
        ds_errors_add(errors, &error);
}

static bool is_printed_once(const ds_maker *maker)
{
    const ds_settings *settings = maker->setup.settings;

    return ds_maker_serials(maker) == 1 && !settings->counter && !settings->serial_start &&
           !ds_element_has_numbering(maker->design.head.label) && !maker->design.is_sampled &&
           !maker->setup.inspector;
}

static bool shows_only_words(const ds_maker *maker)
{
    const ds_field_uses *uses = &maker->template.uses;

    return ds_wants_bare_words(uses) && uses->needs[DS_FIELD_TEXT] && !maker->setup.inspector &&
           !maker->design.is_sampled;
}

/* With no other words, a run's are its numbers. */
static void take_numbers_for_words(ds_maker *maker)
{
    if (!shows_only_words(maker) || !is_a_run(maker->setup.settings) || !lacks_its_subject(maker))
        return;
    maker->values.given[DS_FIELD_TEXT] = maker->values.serial;
    ds_field_uses_add(&maker->template.uses, DS_FIELD_SERIAL);
}

/* On a tape, an empty line parts the words of a field as it does those of a file. */
static void plan_fields(ds_merge *m, ds_merge_plan *plan, ds_errors *errors)
{
    const char *words = m->maker.values.given[DS_FIELD_TEXT];
    FILE *file = NULL;
    ds_error error;

    if (words && strchr(words, '\n') && m->maker.setup.stock->is_tape &&
        shows_only_words(&m->maker) && !is_a_run(m->maker.setup.settings) &&
        !(ds_file_over(words, strlen(words), &file, &error) &&
          ds_tape_text_read(&m->tape_text, file, &error)))
        ds_errors_add(errors, &error);
    else if (m->tape_text.labels.count > 1)
        plan_run(m, make_tape_text, m->tape_text.labels.count, plan, errors);
    else
        plan_loaded_template(m, plan, errors);
    ds_file_close(file);
}

/* `table` is NULL if the job's file is none; the markup may then have its own. */
static void plan_markup(ds_merge *m, const ds_content *markup, const ds_content *table,
                        ds_merge_plan *plan, ds_errors *errors)
{
    const ds_merge_setup *setup = &m->maker.setup;
    ds_error error;

    m->maker.template.markup.file = markup->text;
    if (!table && markup->data_line)
        table = markup;
    m->maker.design.is_sampled = setup->settings->uses_sample && !table;
    if (!ds_head_read(&m->maker.design.head, markup->text, &error)) {
        ds_errors_add(errors, &error);
        return;
    }

    bool is_streamed = !table && markup == m->content && is_printed_once(&m->maker);
    if (!is_streamed)
        ds_maker_load(&m->maker, errors);
    if (!is_streamed && (m->maker.template.sections.count == 0 || ds_errors_are_enough(errors)))
        return;
    if (!ds_maker_follow_design(&m->maker, errors->report, &error)) {
        ds_errors_add(errors, &error);
        return;
    }
    if (is_streamed) {
        plan_sections(m, plan, errors);
        return;
    }
    if (!table && markup != m->content)
        take_numbers_for_words(&m->maker);
    if (!table && markup != m->content && !setup->inspector && lacks_its_subject(&m->maker)) {
        ds_error_set(
            &error, DS_FAULT_INPUT, "empty-job", NULL,
            "the template has nothing to fill it; give a table, or fields such as field-name=Milk");
        ds_errors_add(errors, &error);
        return;
    }
    refuse_unused_price_terms(&m->maker, errors->report);
    if (table)
        plan_table(m, table, plan, errors);
    else
        plan_fields(m, plan, errors);
}

static bool open_template(ds_merge *m, const char *name, const ds_report *report, ds_error *err)
{
    const ds_merge_setup *setup = &m->maker.setup;
    ds_text_encoding encoding = ds_settings_encoding(setup->settings, setup->scratch_folder);
    ds_markup *markup = &m->maker.template.markup;
    ds_buffer bytes = {0};
    bool ok = ds_files_load_template(setup->files, setup->options, name, &bytes,
                                     &markup->hides_lines, err) &&
              ds_content_open_markup(&m->template_file, &bytes, name, &encoding, report, err);

    ds_buffer_free(&bytes);
    markup->name = markup->hides_lines ? NULL : name;
    return ok;
}

static const char *usual_template(const ds_maker *maker, const ds_content *table)
{
    ds_list_kind kind = maker->values.given[DS_FIELD_PRICE] ? DS_LIST_OF_PRICES
                        : table                             ? ds_table_kind(maker, table)
                                                            : DS_OTHER_LIST;

    if (maker->setup.stock->is_tape)
        return kind == DS_LIST_OF_PRICES ? "product" : DS_TAPE_TEMPLATE;
    return kind == DS_LIST_OF_QR_CODES ? DS_TAPE_TEMPLATE : "shelf";
}

static void plan_template(ds_merge *m, const ds_content *table, ds_merge_plan *plan,
                          ds_errors *errors)
{
    const char *name = m->maker.setup.settings->template_name;
    ds_error error;

    if (open_template(m, name ? name : usual_template(&m->maker, table), errors->report, &error))
        plan_markup(m, &m->template_file, table, plan, errors);
    else
        ds_errors_add(errors, &error);
}

static bool build_text_over_barcode(ds_template *template, FILE *text, ds_error *err)
{
    ds_buffer line = {0};
    bool ok = true;

    if (ds_file_size(text) > DS_MOST_LINE_BYTES)
        return ds_fail_option(err, "limit", "barcode",
                              "the text is too long to share a label with barcode=; shorten it");
    while (ok && ds_file_line(text, DS_MOST_LINE_BYTES, &line))
        ok = ds_buffer_check(&line, err) &&
             ds_template_add_text(template, ds_buffer_text(&line), err);
    ds_buffer_free(&line);
    return ok && ds_template_add_markup(template, "[barcode] {barcode}", err);
}

/* The words fill the tape's template, beside any barcode. */
static void plan_tape_text(ds_merge *m, ds_merge_plan *plan, ds_errors *errors)
{
    ds_error error;

    if (!ds_tape_text_read(&m->tape_text, m->content->text, &error) ||
        !open_template(m, DS_TAPE_TEMPLATE, errors->report, &error)) {
        ds_errors_add(errors, &error);
        return;
    }
    m->maker.template.markup.file = m->template_file.text;
    ds_maker_load(&m->maker, errors);
    if (errors->count == 0)
        plan_run(m, make_tape_text, m->tape_text.labels.count, plan, errors);
    m->maker.serials_used = 0;
}

/* Whether the text is a few short lines, or several such labels with empty lines between them. */
static bool has_few_words_a_label(FILE *text)
{
    enum { MOST_BYTES = 80, LEAST_A_LINE = 16 }; /* so a label has at most five lines */
    g_auto(ds_buffer) line = {0};
    size_t bytes = 0; /* of the latest label */

    while (bytes <= MOST_BYTES && ds_file_line(text, MOST_BYTES, &line)) {
        bool is_empty = strspn(ds_buffer_text(&line), " \t\r") == line.size;

        bytes = is_empty ? 0 : bytes + MAX(line.size, LEAST_A_LINE);
    }
    rewind(text);
    return bytes <= MOST_BYTES;
}

/* A Niimbot's labels are for jars and boxes, where a few words should be large. */
static bool fills_its_label(const ds_merge *m)
{
    const ds_merge_setup *setup = &m->maker.setup;

    return setup->model->language == &ds_niimbot && !setup->settings->barcode &&
           !setup->stock->is_round && setup->stock->length_dots <= setup->stock->width_dots &&
           has_few_words_a_label(m->content->text);
}

static void plan_text(ds_merge *m, ds_merge_plan *plan, ds_errors *errors)
{
    ds_error error;

    if (m->maker.setup.stock->is_tape || fills_its_label(m))
        plan_tape_text(m, plan, errors);
    else if (!m->maker.setup.settings->barcode)
        plan_run(m, make_plain_text, 1, plan, errors);
    else if (build_text_over_barcode(&m->maker.template, m->content->text, &error))
        plan_loaded_template(m, plan, errors);
    else
        ds_errors_add(errors, &error);
}

static bool open_barcodes(ds_merge *m, ds_error *err)
{
    const ds_settings *settings = m->maker.setup.settings;

    if (!settings->barcode && !is_a_run(settings))
        return ds_fail_option(
            err, "empty-job", "barcode",
            "the job is empty; give a file, or a barcode with the option barcode=NUMBER");
    return ds_barcodes_open(&m->barcodes, &m->maker, err);
}

static void plan_options(ds_merge *m, ds_merge_plan *plan, ds_errors *errors)
{
    const ds_settings *settings = m->maker.setup.settings;
    ds_error error;

    if (settings->template_name || settings->uses_sample || m->maker.values.given[DS_FIELD_NAME] ||
        (m->maker.setup.stock->is_tape && m->maker.values.given[DS_FIELD_TEXT]) ||
        (settings->barcode && m->maker.values.given[DS_FIELD_PRICE]))
        plan_template(m, NULL, plan, errors);
    else if (open_barcodes(m, &error))
        plan_run(m, make_barcode, ds_maker_serials(&m->maker), plan, errors);
    else
        ds_errors_add(errors, &error);
}

bool ds_merge_plan_labels(ds_merge **merge, const ds_merge_setup *setup, const ds_content *content,
                          ds_merge_plan *plan, const ds_report *report, ds_error *err)
{
    ds_merge *m = *merge = calloc(1, sizeof *m);
    ds_errors errors = {report, err};

    if (!m)
        return ds_fail_memory(err);
    if (!ds_maker_open(&m->maker, setup, err))
        return false;
    m->content = content;
    if (content->kind == DS_KIND_TABLE)
        plan_template(m, content, plan, &errors);
    else if (content->kind == DS_KIND_MARKUP)
        plan_markup(m, content, NULL, plan, &errors);
    else if (content->kind == DS_KIND_TEXT)
        plan_text(m, plan, &errors);
    else
        plan_options(m, plan, &errors);
    if (setup->settings->track && !m->maker.shelf && errors.count == 0)
        ds_warn_option(report, "untracked", "track",
                       "track= remembers only the rows of a table, and this job has none");
    return errors.count == 0;
}

bool ds_merge_use_up_numbers(ds_merge *merge, const ds_report *report, ds_error *err)
{
    return ds_maker_use_up_numbers(&merge->maker, report, err);
}

bool ds_merge_draw(ds_merge *merge, const ds_ranges *wanted, const ds_sink *sink, ds_error *err)
{
    ds_label_index *index = &merge->maker.index;
    ds_errors errors = {NULL, err};
    int64_t number = 0;

    if (!ds_label_index_find(index, ds_ranges_next(wanted, 1), &number, err))
        return false;
    for (; number < index->count; number++) {
        ds_step step;

        if (!ds_label_index_get(index, number, &step, err))
            return false;
        if (step.labels_before >= ds_ranges_last(wanted))
            break;
        if (ds_ranges_count(wanted, step.labels_before + 1, step.last_label) == 0)
            continue;
        if (!merge->make_step(merge, &step,
                              &(ds_picker){wanted, sink, step.copies, step.labels_before}, NULL,
                              &errors))
            return false;
    }
    return true;
}

bool ds_merge_draw_notice(ds_merge *merge, const ds_sink *sink, ds_error *err)
{
    const ds_merge_setup *setup = &merge->maker.setup;
    int64_t labels = 0;

    return ds_notice_left_out(&merge->tally.lists[DS_ROWS_BAD], setup->stock,
                              setup->settings->turns, merge->maker.layout.type, sink, &labels, err);
}

ds_merge_parts ds_merge_get_parts(ds_merge *merge)
{
    return (ds_merge_parts){&merge->products, &merge->maker};
}

void ds_merge_close(ds_merge *merge)
{
    if (!merge)
        return;
    ds_tape_text_free(&merge->tape_text);
    ds_barcodes_close(&merge->barcodes);
    ds_tally_free(&merge->tally);
    ds_products_close(&merge->products);
    ds_maker_close(&merge->maker);
    ds_content_close(&merge->template_file);
    free(merge);
}
