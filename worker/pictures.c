#include "worker/pictures.h"

#include <png.h>

#include "image/pdf.h"
#include "image/png.h"
#include "image/screen.h"

enum { MOST_ANSWER_MB = 128 };

bool picture_check_size(FILE *out, ds_error *err)
{
    if (ftello(out) > (off_t)MOST_ANSWER_MB << 20)
        return ds_fail_option(err, "limit", "page-ranges",
                              "the answer is over the limit of %d MB; ask for it in parts",
                              MOST_ANSWER_MB);
    return true;
}

typedef struct {
    FILE *out;
    json_t *facts;
    int to_skip, seen;
    bool is_done;
} drawing;

static json_t *box_json(ds_box box)
{
    return json_pack("{si si si si}", "x", box.left, "y", box.top, "width", ds_box_width(box),
                     "height", ds_box_height(box));
}

static void add_size(json_t *facts, int width, int height, ds_pitch pitch)
{
    json_object_update_new(facts, json_pack("{si si so}", "width", width, "height", height,
                                            "dots_per_mm", json_rounded(pitch / 254.0, 3)));
}

static void take_element(void *elements, int line, ds_box box)
{
    json_array_append_new(elements, json_pack("{si so}", "line", line, "box", box_json(box)));
}

static bool take_label(void *context, ds_sheet *sheet, ds_error *err)
{
    drawing *d = context;

    if (d->seen++ != d->to_skip)
        return true;
    d->is_done = true;
    if (sheet->tape.turns)
        json_object_set_new(d->facts, "tape",
                            json_pack("{si si}", "width",
                                      sheet->dots.height + sheet->tape.unused_rows, "height",
                                      sheet->tape.width_dots));
    if (!ds_sheet_turn_to_read(sheet, err))
        return false;
    add_size(d->facts, sheet->dots.width, sheet->dots.height, sheet->pitch);
    for (int i = 0; i < sheet->symbols.count; i++)
        json_array_append_new(json_object_get(d->facts, "symbols"),
                              box_json(sheet->symbols.items[i].bars));
    return ds_png_write(d->out, &sheet->dots, sheet->pitch, err);
}

bool picture_of_label(held_job *held, int number, FILE *out, json_t *facts, ds_error *err)
{
    bool is_raw = ds_job_get_plan(held->job)->kind == DS_KIND_RAW;
    ds_maker *maker = ds_job_get_parts(held->job).maker;
    ds_layout *layout = maker ? &maker->layout : NULL;
    drawing d = {out, facts, is_raw ? number - 1 : 0};
    ds_sink sink = {take_label, &d};

    json_object_update_new(facts, json_pack("{s[] s[]}", "symbols", "elements"));
    if (layout)
        layout->watcher = (ds_box_watcher){take_element, json_object_get(facts, "elements")};

    bool ok = is_raw ? ds_job_draw(held->job, &sink, err)
                     : ds_job_draw_label(held->job, number, &sink, err);
    if (layout)
        layout->watcher = (ds_box_watcher){0};
    if (is_raw)
        json_object_set_new(facts, "last", json_integer(d.seen));
    if (ok && !d.is_done)
        return ds_fail(err, "raw-preview",
                       "the file is already %s, and holds no such picture; it is sent as it is",
                       held->request.model->language->title);
    return ok;
}

bool picture_of_first_sheet(held_job *held, FILE *out, json_t *facts, ds_error *err)
{
    drawing d = {out, facts};

    json_object_update_new(facts, json_pack("{s[] s[]}", "symbols", "elements"));
    if (!ds_job_draw(held->job, &(ds_sink){take_label, &d}, err))
        return false;
    if (!d.is_done)
        return ds_fail(err, "empty-range", "the job has no such label; give a smaller number");
    return true;
}

static bool take_proof_page(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_pdf *pdf = context;

    return ds_sheet_turn_to_read(sheet, err) &&
           ds_pdf_add_page(pdf, &sheet->dots, sheet->pitch, err) &&
           picture_check_size(pdf->file, err);
}

bool picture_proof(held_job *held, FILE *out, ds_error *err)
{
    ds_pdf pdf = {out};
    bool ok = ds_job_draw(held->job, &(ds_sink){take_proof_page, &pdf}, err);
    bool is_empty = pdf.objects.count == 0;

    if (!is_empty)
        ds_pdf_end(&pdf);
    if (ok && is_empty)
        return ds_fail(err, "empty-job", "the job has no labels to show");
    return ok;
}

static bool take_page(void *context, ds_page *page, ds_error *err)
{
    _Static_assert(DS_GRAIN == 4, "a dot is half a byte of each of four rows");
    drawing *d = context;
    int width = ds_max(1, page->fine.width / DS_GRAIN);
    int height = ds_max(1, page->fine.height / DS_GRAIN);
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_GRAY,
                       .flags = PNG_IMAGE_FLAG_FAST};
    ds_grey grey;

    if (!ds_grey_create(&grey, width, height, err))
        return false;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int ink = 0;

            for (int row = y * DS_GRAIN; row < ds_min((y + 1) * DS_GRAIN, page->fine.height); row++)
                ink += __builtin_popcount(ds_bitmap_row(&page->fine, row)[x / 2] &
                                          (x % 2 ? 0x0FU : 0xF0U));
            ds_grey_row(&grey, y)[x] = (uint8_t)(255 - 255 * ink / (DS_GRAIN * DS_GRAIN));
        }
    }
    d->is_done = png_image_write_to_stdio(&image, d->out, 0, grey.ink, 0, NULL);
    json_object_update_new(d->facts, json_pack("{si si}", "width", width, "height", height));
    ds_grey_free(&grey);
    return true;
}

/* It does not need the plan, so that a page whose crop is refused can still be seen. */
bool picture_of_page(held_job *held, int file, int page, FILE *out, json_t *facts, ds_error *err)
{
    drawing d = {out, facts};
    ds_pitch pitch = 0;

    if (!held->job) {
        *err = held->refusal;
        return false;
    }
    if (!ds_job_give_page(held->job, file, page, take_page, &d, &pitch, err))
        return false;
    if (!d.is_done)
        return ds_fail(err, "empty-range", "the file has no page %d", page);
    add_size(facts, wire_number(facts, "width"), wire_number(facts, "height"), pitch);
    return true;
}
