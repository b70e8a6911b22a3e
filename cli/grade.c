#include <stdlib.h>

#include "cli/commands.h"
#include "cli/grade_report.h"
#include "cli/local_job.h"
#include "image/picture.h"
#include "image/screen.h"
#include "image/signature.h"
#include "job/streams.h"
#include "printer/languages.h"
#include "printer/models.h"
#include "scan/find.h"

enum { SCAN_STEP_DOTS = 3 };

typedef struct {
    ds_pitch asked_pitch;
    grade_report report;
} grader;

static bool grade_label(grader *g, const ds_bitmap *ink, int grain, ds_pitch own_pitch,
                        ds_error *err)
{
    ds_found_list found = {0};
    ds_pitch pitch = g->asked_pitch ? g->asked_pitch : own_pitch;
    bool ok = ds_find_symbols(ink, grain, SCAN_STEP_DOTS * grain, &found, err);

    g->report.labels++;
    g->report.pitch_assumed = pitch == 0;
    g->report.pitch = pitch ? pitch : DS_PITCH_8_PER_MM;
    for (int i = 0; ok && i < found.count; i++) {
        ds_grade grade;

        ok = ds_grade_symbol(&found.items[i], g->report.pitch, &grade, err);
        if (ok)
            grade_report_symbol(&g->report, &found.items[i], &grade);
    }
    ds_found_list_free(&found);
    return ok;
}

static bool grade_sheet(void *context, ds_sheet *sheet, ds_error *err)
{
    return grade_label(context, &sheet->dots, 1, sheet->pitch, err);
}

static bool grade_picture(grader *g, FILE *file, ds_error *err)
{
    ds_grey grey;
    ds_bitmap ink = {0};

    if (!ds_picture_read(file, &grey, err))
        return false;

    int grain = ds_grey_is_bilevel(&grey) ? 1 : DS_GRAIN;
    /* Editors tag pictures with a screen's 72 or 96 dpi, which says nothing of the print. */
    ds_pitch pitch = grey.pitch >= 1500 && grey.pitch <= 48000 ? grey.pitch : 0;
    bool ok = (grain == 1
                   ? ds_grey_threshold(&grey, &ink, err)
                   : ds_screen(&grey, grey.width * grain, grey.height * grain, false, &ink, err)) &&
              grade_label(g, &ink, grain, pitch, err);
    ds_bitmap_free(&ink);
    ds_grey_free(&grey);
    return ok;
}

/* The JSON is a list of symbols, and has no place for these. */
static void warn(void *unused, const ds_diagnostic *diagnostic)
{
    (void)unused;
    arguments_tell(&(arguments){0}, diagnostic);
}

static bool grade_input(grader *g, const ds_input *input, ds_error *err)
{
    const ds_language *language = ds_language_detect(input->head, input->head_size);

    if (ds_picture_opens(input->head, input->head_size))
        return grade_picture(g, input->file, err);
    if (!language)
        return ds_fail(err, "unknown-format",
                       "it is neither a picture (PNG, JPEG, GIF) nor a printer stream; make "
                       "one with `dotsnap preview` or `dotsnap render`");

    return ds_job_read_stream(language, input->file, g->asked_pitch, &(ds_sink){grade_sheet, g},
                              &(ds_report){warn}, err);
}

static bool read_pitch(const arguments *args, ds_pitch *pitch, ds_error *err)
{
    const ds_model *model = NULL;

    if (args->dpi) {
        if (!ds_pitch_parse(args->dpi, pitch, err))
            return ds_fail_usage(err, "--dpi: %s; %s", err->message, err->hint);
        return true;
    }
    if (args->model && !ds_model_find(args->model, &model, err))
        return false;
    *pitch = model ? model->pitch : 0;
    return true;
}

bool command_grade(arguments *args, ds_error *err)
{
    grader g = {.report = {.json = args->json, .writer = {"symbols"}}};
    ds_input input = {0};

    if (!args->file)
        return ds_fail_usage(
            err, "name the picture or printer stream to grade, or - for standard input");

    bool ok = read_pitch(args, &g.asked_pitch, err) &&
              ds_input_open(&input, args->file, host_scratch_folder(), err);
    if (ok && !grade_input(&g, &input, err))
        ok = ds_fail_in_file(err, args->file);
    ds_input_close(&input);
    if (!ok)
        return false;
    grade_report_end(&g.report);
    if (g.report.symbols <= 0)
        return ds_fail(
            err, "no-barcode-found",
            "%s: no barcode could be read; its bars may be too uneven, too fine or askew",
            args->file);
    return true;
}
