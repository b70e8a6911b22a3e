#include <errno.h>
#include <limits.h>

#include "base/text.h"
#include "cli/commands.h"
#include "cli/local_job.h"
#include "image/png.h"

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

    if (++p->count == 1) {
        p->first.pitch = sheet->pitch;
        return ds_bitmap_crop(&p->first.dots, &sheet->dots, ds_bitmap_box(&sheet->dots), err);
    }
    return (p->count > 2 || save(p, 1, &p->first, err)) && save(p, p->count, sheet, err);
}

bool command_preview(arguments *args, ds_error *err)
{
    pictures p = {.path = args->output};
    local_job local;

    if (!args->output || !ds_text_ends(args->output, ".png"))
        return ds_fail_usage(err, "name a PNG file for the picture, as in --output label.png");

    bool ok = local_job_open(&local, args, false, err) &&
              ds_job_run(&local.job, &(ds_sink){take_picture, &p}, err) &&
              (p.count != 1 || save(&p, 0, &p.first, err));
    ds_sheet_free(&p.first);
    local_job_close(&local);
    return ok;
}
