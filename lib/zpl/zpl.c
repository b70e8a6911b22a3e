#include "zpl/zpl.h"

#include "base/hash.h"
#include "zpl/label.h"
#include "zpl/program.h"

enum { MOST_WARNINGS = 200 };

typedef struct reading reading;

struct reading {
    const ds_zpl_source *source;
    bool (*draw)(const reading *r, const ds_zpl_label *label, ds_error *err); /* may be NULL */
    ds_page_context printer;
    ds_zpl_count count;
    bool only_shows; /* so nothing is refused */
    ds_zpl_visitor visitor;

    const ds_report *report;
    int line; /* of the format in hand */
    uint64_t told[MOST_WARNINGS];
    int told_count;
};

/* The labels of a batch are alike, and so are their faults: each is told once. */
static void tell_once(void *context, const ds_diagnostic *diagnostic)
{
    reading *r = context;
    uint64_t hash = ds_hash(diagnostic->message, strlen(diagnostic->message));
    ds_diagnostic placed = *diagnostic;

    placed.place.line = placed.place.line ? placed.place.line : r->line;
    if (r->only_shows && placed.allowance == DS_MAY_BE_ALLOWED) {
        placed.level = DS_WARNING;
        placed.allowance = DS_FIRM;
    }
    for (int i = 0; i < r->told_count; i++)
        if (r->told[i] == hash)
            return;
    if (placed.level == DS_NOTE || r->told_count == MOST_WARNINGS) {
        if (placed.level != DS_WARNING)
            ds_tell(r->report, &placed);
        return;
    }
    r->told[r->told_count++] = hash;
    ds_tell(r->report, &placed);
    if (r->told_count == MOST_WARNINGS)
        ds_warn(r->report, "limit", "no more than %d warnings are shown; mend these first",
                MOST_WARNINGS);
}

static bool has_serials(const ds_zpl_format *format)
{
    for (int i = 0; i < format->fields.count; i++)
        if (format->fields.items[i].serial.kind != DS_ZPL_FIXED)
            return true;
    return false;
}

static bool take_format(void *context, const ds_zpl_format *format, bool *enough, ds_error *err)
{
    reading *r = context;
    const ds_zpl_source *source = r->source;
    int alike = has_serials(format) ? format->replicates : format->quantity;
    int most = source->parts_copies ? 1 : DS_MOST_COPIES;

    r->line = format->line;
    for (int done = 0; done < format->quantity && !*enough;) {
        int left = ds_min(format->quantity - done, alike - done % alike);
        ds_zpl_label label = {format, done / alike, ds_min(most, left), ++r->count.labels};

        done += label.copies;
        if (label.number > DS_ZPL_MOST_LABELS)
            return ds_fail(err, "limit",
                           "the job has more than %d formats, serial numbers or runs of copies; "
                           "lower its ^PQ, or split it",
                           DS_ZPL_MOST_LABELS);
        if (source->wanted && !ds_ranges_hold(source->wanted, label.number))
            continue;
        r->count.copies += label.copies;
        if (ds_cancelled(source->cancel))
            return ds_fail_cancelled(err);
        if (r->draw && !r->draw(r, &label, err))
            return false;
        *enough = r->draw && !r->visitor.visit && source->wanted &&
                  label.number >= ds_ranges_last(source->wanted);
    }
    return true;
}

static bool read_labels(reading *r, ds_error *err)
{
    const ds_zpl_source *source = r->source;
    ds_report once = {tell_once, r};

    r->report = r->printer.report;
    r->printer.report = r->report ? &once : NULL;

    ds_zpl_program program = {
        source->file, source->pitch,           source->cancel, r->printer.report, take_format, r,
        source->now,  .offset = source->offset};
    bool ok = ds_zpl_program_run(&program, err);
    r->printer.report = r->report;
    return ok;
}

bool ds_zpl_count_labels(const ds_zpl_source *source, ds_zpl_count *count, ds_error *err)
{
    reading r = {source};
    bool ok = read_labels(&r, err);

    *count = r.count;
    return ok;
}

static bool print(const reading *r, const ds_zpl_label *label, ds_error *err)
{
    return ds_zpl_label_print(&r->printer, label, r->source->glyphs, err);
}

bool ds_zpl_print(const ds_zpl_source *source, const ds_page_context *printer, ds_error *err)
{
    return read_labels(&(reading){source, print, *printer}, err);
}

static bool show(const reading *r, const ds_zpl_label *label, ds_error *err)
{
    const ds_page_context *p = &r->printer;

    return ds_zpl_label_show(p->stock, label, r->source->glyphs, p->sink, p->report, err);
}

bool ds_zpl_show(const ds_zpl_source *source, const ds_stock *stock, const ds_sink *sink,
                 const ds_report *report, ds_error *err)
{
    ds_zpl_source own = *source;
    reading r = {&own, show, {.stock = stock, .sink = sink, .report = report}, .only_shows = true};
    ds_zpl_count count;

    if (!ds_zpl_count_labels(source, &count, err))
        return false;

    bool ok = ds_zpl_glyphs_open(&own.glyphs, err) && read_labels(&r, err);
    ds_zpl_glyphs_close(own.glyphs);
    return ok;
}

static bool visit(const reading *r, const ds_zpl_label *label, ds_error *err)
{
    return r->visitor.visit(r->visitor.context, label, r->printer.report, err);
}

bool ds_zpl_visit(const ds_zpl_source *source, ds_zpl_visitor visitor, const ds_report *report,
                  ds_zpl_count *count, ds_error *err)
{
    reading r = {source, visit, {.report = report}, .only_shows = true, .visitor = visitor};
    bool ok = read_labels(&r, err);

    *count = r.count;
    return ok;
}
