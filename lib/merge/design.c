#include "merge/design.h"

#include "base/cleanup.h"
#include "base/text.h"
#include "markup/fill.h"
#include "options/spec.h"

/* A made-up product, for what a design shows and has no sample of. */
static const char *const general_sample[DS_FIELD_COUNT] = {
    [DS_FIELD_NAME] = "Oat drink, barista",
    [DS_FIELD_BRAND] = "Northfield",
    [DS_FIELD_SIZE] = "1 l",
    [DS_FIELD_PRICE] = "1.99",
    [DS_FIELD_WAS_PRICE] = "2.49",
    [DS_FIELD_BARCODE] = "9520000000011",
    [DS_FIELD_SKU] = "10231",
    [DS_FIELD_INGREDIENTS] = "Water, **oats** (10%), rapeseed oil, salt",
    [DS_FIELD_ALLERGENS] = "oats",
    [DS_FIELD_SHELF_LIFE] = "5 days",
    [DS_FIELD_BEST_BEFORE_DAYS] = "90",
    [DS_FIELD_LOT] = "L2041",
    [DS_FIELD_LOCATION] = "A-01-03",
};

static bool is_from_job(const ds_options *options, const char *name)
{
    const ds_option_spec *spec = ds_option_find(name);

    for (int i = 0; i < options->count; i++)
        if (options->items[i].origin == DS_FROM_JOB &&
            ds_option_find(options->items[i].name) == spec)
            return true;
    return false;
}

/* The first value that a field is offered stays. */
static bool offer(ds_design *design, const ds_settings *settings, const char *name,
                  const char *value, ds_error *err)
{
    g_autofree char *option = g_strconcat("field-", name, NULL);

    if (!value || ds_options_get_named(&design->options, "field-", name) ||
        (settings->barcode && ds_field_find(name) == DS_FIELD_BARCODE))
        return true;
    return ds_options_add(&design->options, option, value, DS_FROM_PPD, err);
}

static const char *title_of(const ds_element *question)
{
    return question->title ? question->title : question->declares;
}

static bool check_choice(const ds_element *question, const ds_options *options, ds_error *err)
{
    const char *answer = ds_options_get_named(options, "field-", question->declares);

    if (!question->choices || !*question->choices || !answer || !*answer)
        return true;

    g_auto(GStrv) choices = g_strsplit(question->choices, "|", 0);
    for (char **choice = choices; *choice; choice++)
        if (strcmp(answer, *choice) == 0 || ds_text_equal(answer, g_strstrip(*choice)))
            return true;

    g_autofree char *list = g_strjoinv(", ", choices);
    ds_error_set(err, DS_FAULT_INPUT, "unanswered", NULL, "%s is no answer to %s; choose from %s",
                 DS_QUOTED(answer), DS_QUOTED(title_of(question)), list);
    return ds_fail_in_field(err, question->declares);
}

static void add_certain_uses(const ds_element *e, ds_field_uses *uses)
{
    for (; e; e = e->next) {
        if (e->condition.subject)
            continue;
        for (int i = 0; i < e->content.list.count; i++)
            ds_field_uses_add(uses, e->content.list.items[i].field);
        add_certain_uses(e->first, uses);
    }
}

/* Where a design has a sample, what that leaves out also decides its conditions. */
static bool offer_general_sample(ds_design *design, const ds_template *template,
                                 const ds_settings *settings, ds_error *err)
{
    ds_field_uses uses = design->head.samples ? (ds_field_uses){0} : template->uses;

    for (int i = 0; i < template->sections.count; i++)
        add_certain_uses(template->sections.items[i].first, &uses);
    for (ds_field field = 0; field < DS_FIELD_COUNT; field++)
        if ((design->head.samples ? uses.names : uses.needs)[field] &&
            !offer(design, settings, ds_field_name(field), general_sample[field], err))
            return false;
    return true;
}

/* In a sample, a question shows its first choice or its title. */
static bool offer_blank(ds_design *design, const ds_element *question, const ds_settings *settings,
                        ds_error *err)
{
    const char *choices = question->choices;
    g_autofree char *shown =
        choices ? g_strndup(choices, strcspn(choices, "|")) : g_strdup(title_of(question));
    bool takes_words = ds_field_specs[ds_field_find(question->declares)].type <= DS_BARCODE;

    return offer(design, settings, question->declares,
                 design->is_sampled && (choices || takes_words) ? shown : "", err);
}

bool ds_design_add_fields(ds_design *design, const ds_template *template, const ds_options *options,
                          const ds_settings *settings, ds_error *err)
{
    const ds_head *head = &design->head;
    bool ok = true;

    if (!design->is_sampled && !head->questions)
        return true;
    design->has_own_stock = design->is_sampled && !is_from_job(options, "media");
    for (int i = 0; ok && i < options->count; i++)
        ok = ds_options_add(&design->options, options->items[i].name, options->items[i].value,
                            options->items[i].origin, err);
    for (const ds_element *e = head->samples; ok && e && design->is_sampled; e = e->next) {
        g_autofree char *value = ds_head_sample(head, e->declares);

        ok = offer(design, settings, e->declares, value, err);
    }
    for (const ds_element *e = head->questions; ok && e; e = e->next)
        ok = check_choice(e, options, err) &&
             offer(design, settings, e->declares, e->value && *e->value ? e->value : NULL, err);
    ok = ok && (!design->is_sampled || offer_general_sample(design, template, settings, err));
    for (const ds_element *e = head->questions; ok && e; e = e->next)
        ok = offer_blank(design, e, settings, err);
    return ok;
}

static void set_unless_given(const ds_options *options, const char *name, const char *value,
                             ds_settings *settings)
{
    ds_error told_by_the_parser;

    if (value && !is_from_job(options, name))
        ds_option_set(ds_option_find(name), value, settings, &told_by_the_parser);
}

void ds_design_add_numbering(ds_design *design, const ds_options *options, ds_settings *settings,
                             const ds_report *report)
{
    const ds_numbering *own = &design->head.label->numbering;
    int copies = settings->copies * ds_max(1, settings->serial_copies);

    design->gives_numbers = true;
    if (!settings->serial_ranges) {
        set_unless_given(options, "counter", own->counter, settings);
        set_unless_given(options, "serial-start", own->start, settings);
    }
    set_unless_given(options, "serial-step", own->step, settings);
    set_unless_given(options, "serial-each", own->each, settings);
    settings->serial_copies = settings->serial_each == DS_SERIAL_A_COPY ? copies : 0;
    settings->copies = settings->serial_each == DS_SERIAL_A_COPY ? 1 : copies;
    if (settings->counter && !is_from_job(options, "counter") &&
        is_from_job(options, "serial-start"))
        ds_warn_option(
            report, "counter-in-force", "counter",
            "the design counts on with its counter %s, so serial-start= only says where "
            "that begins if it is new; to choose the numbers, also give an empty counter=",
            settings->counter);
}

bool ds_design_check_answers(const ds_design *design, const ds_fields *fields, ds_error *err)
{
    for (const ds_element *e = design->head.questions; e && !design->is_sampled; e = e->next) {
        ds_field_ref field = {ds_field_find(e->declares), e->declares};
        g_auto(ds_buffer) answer = {0};

        if (!e->required)
            continue;
        if (!ds_fields_value(fields, field, DS_AS_TYPED, &answer, NULL, err))
            return false;
        if (ds_buffer_text(&answer)[strspn(ds_buffer_text(&answer), " \t\r\n")])
            continue;
        ds_error_set(err, DS_FAULT_INPUT, "unanswered", NULL,
                     "the design asks for %s, which has no value; give it as a column of the table "
                     "or with the option field-%s=",
                     DS_QUOTED(title_of(e)), e->declares);
        err->of_template = !ds_field_varies(fields, field);
        return ds_fail_in_field(err, e->declares);
    }
    return true;
}

void ds_design_free(ds_design *design)
{
    ds_head_free(&design->head);
    ds_options_free(&design->options);
}
