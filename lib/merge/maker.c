#include "merge/maker.h"

#include "base/text.h"
#include "columns/claims.h"
#include "merge/counter.h"
#include "merge/names.h"
#include "printer/stock.h"

static bool load_image(void *context, const char *name, bool is_from_field, ds_buffer *bytes,
                       ds_error *err)
{
    const ds_merge_setup *setup = context;

    return ds_files_load(setup->files, setup->options, name,
                         is_from_field ? DS_FILE_FIELD_IMAGE : DS_FILE_IMAGE, bytes, err);
}

static bool find_run_length(ds_maker *maker, ds_error *err)
{
    const ds_settings *settings = maker->setup.settings;
    int64_t count = ds_max(1, settings->serial_count);

    if (settings->serial_ranges &&
        (settings->counter || settings->serial_start || settings->serial_count))
        return ds_fail_option(err, "conflicting-options", "serial-ranges",
                              "serial-ranges= gives every number itself; leave off counter=, "
                              "serial-start= and serial-count=");
    if (settings->serial_ranges &&
        !ds_serial_ranges_count(settings->serial_ranges, DS_MOST_LABELS, &count, err))
        return false;
    count *= ds_max(1, settings->serial_copies);
    maker->run_length = (int)(count > DS_MOST_LABELS ? DS_MOST_LABELS + 1 : count);
    return true;
}

/* A counter that exists goes before serial-start=, so that a script may always give both. */
static bool find_start(ds_maker *maker, ds_error *err)
{
    const ds_settings *settings = maker->setup.settings;
    char *start = maker->serials.start;

    if (settings->counter && settings->serial_step <= 0)
        return ds_fail_option(err, "conflicting-options", "serial-step",
                              "a counter only goes up; give a serial-step= of 1 or more");
    if (settings->counter &&
        !ds_counter_peek(maker->setup.files->counter_folder, settings->counter, start, err))
        return false;
    if (!*start)
        snprintf(start, DS_SERIAL_SIZE, "%s",
                 settings->serial_start ? settings->serial_start : "1");
    return true;
}

bool ds_maker_open(ds_maker *maker, const ds_merge_setup *setup, ds_error *err)
{
    const ds_settings *settings = setup->settings;

    *maker =
        (ds_maker){.setup = *setup,
                   .locale = settings->locale,
                   .serials = {settings},
                   .fields = {.get = ds_values_get,
                              .similar = ds_names_similar,
                              .context = &maker->values,
                              .field_of_key = ds_field_of_key,
                              .uses = &maker->template.uses,
                              .prices = {settings->currency},
                              .locale = &maker->locale,
                              .unit_price_per = settings->unit_price_per,
                              .allergen_words = settings->allergen_words,
                              .today = settings->today.tm_year ? settings->today : setup->today,
                              .encoding = &settings->symbol.encoding},
                   .layout = {.symbol_settings = &settings->symbol,
                              .x_height = settings->x_height,
                              .is_round = settings->label_shape == DS_ROUND_STOCK,
                              .is_square = settings->label_shape == DS_SQUARE_STOCK,
                              .images = {load_image, &maker->setup},
                              .inspector = setup->inspector}};
    ds_values_open(&maker->values, setup->options, settings, &maker->template.uses);
    if (!ds_locale_open(&maker->locale, err))
        return false;
    maker->fields.prices.decimal_mark = maker->locale.decimal_mark;
    return find_run_length(maker, err) && find_start(maker, err) &&
           ds_type_open(&maker->layout.type, err);
}

void ds_maker_close(ds_maker *maker)
{
    ds_shelf_close(maker->shelf);
    ds_label_index_close(&maker->index);
    ds_values_close(&maker->values);
    ds_template_free(&maker->template);
    ds_design_free(&maker->design);
    ds_layout_free(&maker->layout);
    ds_type_close(maker->layout.type);
    ds_locale_close(&maker->locale);
}

static bool is_serial_gtin(const ds_element *e, const void *context)
{
    const ds_settings *settings = context;

    return e->tag == DS_TAG_BARCODE && ds_runs_are(&e->content, DS_FIELD_SERIAL) &&
           ds_symbology_takes_gtin(e->symbology ? e->symbology
                                                : settings->symbol.encoding.symbology);
}

/* Whether a symbol has {serial} right after a GS1 identifier, such as "(00)". */
static bool has_serial_after(const ds_element *e, const void *identifier)
{
    const ds_run *runs = e->content.list.items;
    size_t size = strlen(identifier);

    for (int i = 1; e->tag == DS_TAG_BARCODE && i < e->content.list.count; i++)
        if (runs[i].kind == DS_RUN_FIELD && runs[i].field == DS_FIELD_SERIAL &&
            runs[i - 1].kind == DS_RUN_LITERAL && runs[i - 1].size >= size + 2 &&
            strchr("([", runs[i - 1].text[runs[i - 1].size - size - 2]) &&
            memcmp(runs[i - 1].text + runs[i - 1].size - size - 1, identifier, size) == 0)
            return true;
    return false;
}

/* An inspector is told of the markup's errors, and the work goes on without them. */
static ds_errors *errors_of_markup(const ds_maker *maker, ds_errors *errors, ds_errors *borne)
{
    if (!maker->setup.inspector)
        return errors;
    borne->report = &maker->setup.inspector->report;
    return borne;
}

static void finish_bearing(const ds_errors *borne, ds_errors *errors)
{
    if (ds_errors_are_enough(borne))
        ds_errors_add(errors, borne->last);
    else if (borne->count > 0)
        ds_tell(borne->report, borne->last);
}

void ds_maker_check_conditions(const ds_maker *maker, ds_errors *errors)
{
    ds_errors borne = {.last = &(ds_error){0}};

    for (int i = 0; i < maker->template.sections.count; i++)
        ds_names_check_conditions(&maker->values, &maker->template.sections.items[i],
                                  errors_of_markup(maker, errors, &borne));
    finish_bearing(&borne, errors);
}

void ds_maker_load(ds_maker *maker, ds_errors *errors)
{
    ds_template *template = &maker->template;
    ds_errors borne = {.last = &(ds_error){0}};

    ds_template_load(template, maker->setup.inspector != NULL,
                     errors_of_markup(maker, errors, &borne));
    finish_bearing(&borne, errors);
    maker->layout.keeps_elements = true;
    template->uses.needs[DS_FIELD_COPIES] = template->uses.needs[DS_FIELD_SYMBOLOGY] = true;
    if (ds_template_any(template, is_serial_gtin, maker->setup.settings) ||
        ds_template_any(template, has_serial_after, "01"))
        maker->serials.use = DS_SERIAL_AS_GTIN;
    if (ds_template_any(template, has_serial_after, "00") || template->uses.names[DS_FIELD_SSCC])
        maker->serials.use = DS_SERIAL_AS_SSCC;
}

static bool shows_numbers(const ds_template *template)
{
    return template->uses.needs[DS_FIELD_SERIAL] || template->uses.names[DS_FIELD_INDEX] ||
           ds_template_names(template, "serial");
}

bool ds_maker_follow_design(ds_maker *maker, const ds_report *report, ds_error *err)
{
    ds_merge_setup *setup = &maker->setup;
    ds_design *design = &maker->design;

    if (!ds_design_add_fields(design, &maker->template, setup->options, setup->settings, err))
        return false;
    maker->fields.is_sample = design->is_sampled;
    if (design->options.count > 0) {
        setup->options = &design->options;
        ds_values_close(&maker->values);
        ds_values_open(&maker->values, setup->options, setup->settings, &maker->template.uses);
    }
    if (!ds_element_has_numbering(design->head.label) || !shows_numbers(&maker->template))
        return true;
    ds_design_add_numbering(design, setup->options, setup->settings, report);
    maker->serials.start[0] = '\0';
    return find_run_length(maker, err) && find_start(maker, err);
}

bool ds_maker_set_serial(ds_maker *maker, const ds_step *step, ds_error *err)
{
    snprintf(maker->values.index, sizeof maker->values.index, "%d", step->index + 1);
    snprintf(maker->values.count, sizeof maker->values.count, "%d", ds_max(1, step->count));
    return ds_serial_write(&maker->serials, step->serial, maker->values.serial, err);
}

static bool advance_counter(void *context, char next[DS_SERIAL_SIZE], ds_error *err)
{
    ds_maker *maker = context;

    /* Another job may have taken numbers since this one was planned. */
    if (*next)
        memcpy(maker->serials.start, next, DS_SERIAL_SIZE);
    return ds_serial_write(&maker->serials, maker->serials_used, next, err) &&
           ds_serial_check(next, err);
}

bool ds_maker_use_up_numbers(ds_maker *maker, const ds_report *report, ds_error *err)
{
    const char *name = maker->setup.settings->counter;
    char first[DS_SERIAL_SIZE];
    char last[DS_SERIAL_SIZE];

    if (!name || maker->serials_used == 0)
        return true;
    if (!ds_counter_change(maker->setup.files->counter_folder, name, advance_counter, maker, err) ||
        !ds_serial_write(&maker->serials, 0, first, err) ||
        !ds_serial_write(&maker->serials, maker->serials_used - 1, last, err))
        return false;
    ds_note(report, "counter-used", "the counter %s gave the numbers %s to %s", name, first, last);
    return true;
}

static bool choose_stock(const ds_maker *maker, const ds_element *label, ds_stock *stock,
                         ds_error *err)
{
    const ds_merge_setup *setup = &maker->setup;
    bool takes_sample =
        !label->media.width_um && maker->design.has_own_stock && !setup->stock->is_tape;
    ds_media media = takes_sample ? label->sample_media : label->media;

    *stock = *setup->stock;
    if (ds_cancelled(setup->cancel))
        return ds_fail_cancelled(err);
    if (!media.width_um || ds_stock_make(setup->model, media, setup->stock->media.roll,
                                         setup->settings->head_pitch, stock, err))
        return true;
    ds_element_place(label, err);
    err->of_template = true;
    return false;
}

/* [label tape] treats a roll as a tape, and a label as a piece of one that lies its longer way. */
static bool suit_tape(const ds_element *label, ds_stock *stock, ds_error *err)
{
    if (stock->is_tape && stock->paper_dots < ds_length_dots(label->least_tape, stock->pitch)) {
        ds_error_set(
            err, DS_FAULT_INPUT, "narrow-tape", "template",
            "this template is for labels that are at least %.0f mm high, and the tape has %g mm; "
            "print small product labels, or a line of words",
            ds_mm(ds_length_dots(label->least_tape, stock->pitch), stock->pitch),
            stock->media.width_um / 1000.0);
        ds_error_suggest(err, "product");
        ds_error_suggest(err, DS_TAPE_TEMPLATE);
        err->of_template = true;
        return false;
    }
    if (label->as_tape && !stock->is_tape) {
        stock->is_tape = true;
        if (stock->turns == 0 && (!stock->length_dots || stock->length_dots > stock->width_dots))
            stock->turns = 1;
    }
    return true;
}

bool ds_maker_section(ds_maker *maker, const ds_section *section, ds_picker *picker,
                      const ds_report *report, ds_errors *errors)
{
    const ds_inspector *inspector = maker->setup.inspector;
    ds_stock stock;
    ds_error error;

    if (!choose_stock(maker, section->label, &stock, &error) ||
        !suit_tape(section->label, &stock, &error) ||
        (!inspector && !ds_design_check_answers(&maker->design, &maker->fields, &error)))
        return ds_errors_fail(errors, &error);
    if (inspector)
        report = picker->sink && inspector->report.take ? &inspector->report : NULL;
    /* A label that says how it lies is not turned for its roll as well. */
    maker->layout.turns = section->label->turns ? maker->setup.settings->turns
                                                : ds_settings_turns(maker->setup.settings, &stock);
    return ds_layout_section(&maker->layout, section, &maker->fields, &stock, picker, report,
                             errors);
}

bool ds_maker_template(ds_maker *maker, const ds_step *step, ds_picker *picker,
                       const ds_report *report, ds_errors *errors)
{
    int errors_before = errors->count;
    ds_error error;

    if (!ds_maker_set_serial(maker, step, &error))
        return ds_errors_fail(errors, &error);
    for (int i = 0; i < maker->template.sections.count && !ds_errors_are_enough(errors) &&
                    !ds_picker_is_done(picker);
         i++)
        ds_maker_section(maker, &maker->template.sections.items[i], picker, report, errors);
    return errors->count == errors_before;
}

bool ds_maker_add_step(ds_maker *maker, ds_step step, const ds_picker *picker, ds_errors *errors)
{
    ds_error error;

    step.last_label = picker->reached;
    step.copies = picker->copies;
    if (!ds_label_index_add(&maker->index, &step, &error))
        return ds_errors_fail(errors, &error);
    return true;
}

int ds_maker_serials(const ds_maker *maker)
{
    return maker->run_length;
}

bool ds_maker_within_limit(const ds_maker *maker, int64_t labels, ds_error *err)
{
    const ds_settings *settings = maker->setup.settings;

    if (labels > DS_MOST_LABELS ||
        ds_ranges_most(&settings->pages, labels) * settings->copies > DS_MOST_LABELS)
        return ds_fail(err, "limit", "the job is over the limit of %d labels; print it in parts",
                       DS_MOST_LABELS);
    return true;
}
