#include "cli/preview.h"

#include <errno.h>
#include <limits.h>

#include "base/text.h"
#include "cli/commands.h"
#include "image/pdf.h"
#include "image/png.h"
#include "printer/zpl.h"

/* The first sheet waits, since its file's name depends on whether there is a second. */
typedef struct {
    const char *path;
    int count;
    ds_sheet first;
} pictures;

/* Number 0 is the path as given. */
static bool save(const pictures *p, int number, const ds_sheet *sheet, ds_error *err)
{
    char path[PATH_MAX];
    int stem = (int)(strlen(p->path) - strlen(".png"));

    if (number == 0)
        snprintf(path, sizeof path, "%s", p->path);
    else
        snprintf(path, sizeof path, "%.*s-%04d%s", stem, p->path, number, p->path + stem);

    FILE *file = fopen(path, "wb");
    bool ok = file && ds_png_write(file, &sheet->dots, sheet->pitch, err);
    if (!file || fclose(file) != 0)
        return ds_fail_system(err, "cannot write %s: %s", path, strerror(errno));
    return ok;
}

static bool take_picture(void *context, ds_sheet *sheet, ds_error *err)
{
    pictures *p = context;

    if (!ds_sheet_turn_to_read(sheet, err))
        return false;
    if (++p->count == 1) {
        p->first.pitch = sheet->pitch;
        return ds_bitmap_crop(&p->first.dots, &sheet->dots, ds_bitmap_box(&sheet->dots), err);
    }
    if (p->count == 2 && !save(p, 1, &p->first, err))
        return false;
    return save(p, p->count, sheet, err);
}

/* The file is made with the first page, so that a refused job leaves none. */
typedef struct {
    const char *path;
    int count;
    ds_pdf pdf;
} proof;

static bool take_page(void *context, ds_sheet *sheet, ds_error *err)
{
    proof *p = context;

    if (!p->pdf.file)
        p->pdf.file = fopen(p->path, "wb");
    if (!p->pdf.file)
        return ds_fail_system(err, "cannot write %s: %s", p->path, strerror(errno));
    p->count++;
    return ds_sheet_turn_to_read(sheet, err) &&
           ds_pdf_add_page(&p->pdf, &sheet->dots, sheet->pitch, err);
}

static bool save_proof(ds_job *job, const char *path, int *count, ds_error *err)
{
    proof p = {.path = path};
    bool ok = ds_job_draw(job, &(ds_sink){take_page, &p}, err);

    *count = p.count;
    if (!p.pdf.file)
        return ok;
    ds_pdf_end(&p.pdf);

    bool failed = ferror(p.pdf.file);
    if (fclose(p.pdf.file) != 0 || failed)
        return ds_fail_system(err, "cannot write %s: %s", path, strerror(errno));
    return ok;
}

static bool save_pictures(ds_job *job, const char *path, int *count, ds_error *err)
{
    pictures p = {.path = path};
    bool ok = ds_job_draw(job, &(ds_sink){take_picture, &p}, err);

    if (ok && p.count == 1)
        ok = save(&p, 0, &p.first, err);
    *count = p.count;
    ds_sheet_free(&p.first);
    return ok;
}

bool preview_save(local_job *local, const char *path, ds_error *err)
{
    if (!path || !(ds_text_ends(path, ".pdf") || ds_text_ends(path, ".png")))
        return ds_fail_usage(err,
                             "name a PNG or PDF file for the result, as in --output label.png");
    int count = 0;
    bool is_raw = local_job_is(local, DS_KIND_RAW);
    bool ok = ds_text_ends(path, ".pdf") ? save_proof(local->job, path, &count, err)
                                         : save_pictures(local->job, path, &count, err);
    if (!ok)
        return false;
    if (is_raw && count == 0)
        return ds_fail(err, "raw-preview",
                       "the file is already %s, and holds no picture to show; it is sent as it is",
                       local->request.model->language->title);
    if (is_raw && local->request.model->language->read_job)
        ds_warn(&local->request.report, "raw-preview",
                "the file is already %s, so only its pictures are shown, and no text that the "
                "printer itself would draw",
                local->request.model->language->title);
    else if (count == 0)
        ds_warn(&local->request.report, "empty-job", "the job has no labels, so %s is not written",
                path);
    return true;
}

bool command_preview(arguments *args, ds_error *err)
{
    local_job local;
    bool ok = local_job_open(&local, args, false, err) && preview_save(&local, args->output, err);
    local_job_close(&local);
    return ok;
}
