#include "image/png.h"

#include <glib.h>
#include <png.h>
#include <stdlib.h>

#include "image/orientation.h"

typedef struct {
    png_structp png;
    png_infop info;
    uint8_t *row;
} reader;

static void give_up(png_structp png, png_const_charp message)
{
    ds_error_set(png_get_error_ptr(png), DS_FAULT_INPUT, "damaged-file", NULL,
                 "the PNG file is damaged or cut short (%s); save it again", message);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

/* Rows of an interlaced file hold only every so-manyth pixel. */
static void read_pass(const reader *r, ds_grey *grey, int x0, int x_step, int y0, int y_step)
{
    for (int y = y0; y < grey->height && x0 < grey->width; y += y_step) {
        const uint8_t *pixel = r->row;
        uint8_t *ink = ds_grey_row(grey, y);

        png_read_row(r->png, r->row, NULL);
        for (int x = x0; x < grey->width; x += x_step, pixel += 4)
            ink[x] = (uint8_t)(ds_ink_of_rgb(pixel[0], pixel[1], pixel[2]) * pixel[3] / 255);
    }
}

static bool read_pixels(reader *r, ds_grey *grey, ds_error *err)
{
    png_read_info(r->png, r->info);
    if (!ds_grey_create(grey, png_get_image_width(r->png, r->info),
                        png_get_image_height(r->png, r->info), err))
        return false;
    grey->pitch = ds_divide_nearest((int64_t)png_get_pixels_per_meter(r->png, r->info) * 254, 1000);

    png_set_expand(r->png);
    png_set_strip_16(r->png);
    png_set_gray_to_rgb(r->png);
    png_set_add_alpha(r->png, 0xFF, PNG_FILLER_AFTER);
    png_read_update_info(r->png, r->info);
    r->row = malloc(png_get_rowbytes(r->png, r->info));
    if (!r->row)
        return ds_fail_memory(err);

    if (png_get_interlace_type(r->png, r->info) == PNG_INTERLACE_NONE)
        read_pass(r, grey, 0, 1, 0, 1);
    else
        for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
            read_pass(r, grey, PNG_PASS_START_COL(pass), PNG_PASS_COL_OFFSET(pass),
                      PNG_PASS_START_ROW(pass), PNG_PASS_ROW_OFFSET(pass));

    png_bytep exif = NULL;
    png_uint_32 size = 0;
    if (!png_get_eXIf_1(r->png, r->info, &size, &exif))
        return true;
    return ds_orientation_apply(grey, ds_orientation_read(exif, size), err);
}

static bool try_to_read(reader *r, FILE *file, ds_grey *grey, ds_error *err)
{
    if (setjmp(png_jmpbuf(r->png)))
        return false;
    png_init_io(r->png, file);
    png_set_user_limits(r->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    return read_pixels(r, grey, err);
}

bool ds_png_read(FILE *file, ds_grey *grey, ds_error *err)
{
    reader r = {.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, err, give_up, ignore_warning)};

    *grey = (ds_grey){0};
    r.info = png_create_info_struct(r.png);
    bool ok = r.info ? try_to_read(&r, file, grey, err) : ds_fail_memory(err);
    png_destroy_read_struct(&r.png, &r.info, NULL);
    free(r.row);
    if (!ok)
        ds_grey_free(grey);
    return ok;
}

typedef struct {
    png_structp png;
    png_infop info;
    uint8_t *grey_row; /* NULL for one bit a pixel */
} writer;

static const uint8_t *row_to_write(const writer *w, const ds_bitmap *dots, int y)
{
    if (!w->grey_row)
        return ds_bitmap_row(dots, y);
    for (int x = 0; x < dots->width; x++)
        w->grey_row[x] = ds_row_get(ds_bitmap_row(dots, y), x) ? 255 : 0;
    return w->grey_row;
}

static bool try_to_write(const writer *w, FILE *file, const ds_bitmap *dots, png_uint_32 dots_per_m)
{
    if (setjmp(png_jmpbuf(w->png)))
        return false;
    png_init_io(w->png, file);
    png_set_IHDR(w->png, w->info, (png_uint_32)dots->width, (png_uint_32)dots->height,
                 w->grey_row ? 8 : 1, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_pHYs(w->png, w->info, dots_per_m, dots_per_m, PNG_RESOLUTION_METER);
    png_set_compression_level(w->png, 1);
    png_write_info(w->png, w->info);
    png_set_invert_mono(w->png);
    for (int y = 0; y < dots->height; y++)
        png_write_row(w->png, row_to_write(w, dots, y));
    png_write_end(w->png, NULL);
    return true;
}

static bool write_png(writer w, FILE *file, const ds_bitmap *dots, ds_pitch pitch, ds_error *err)
{
    w.png = png_create_write_struct(PNG_LIBPNG_VER_STRING, err, give_up, ignore_warning);
    w.info = png_create_info_struct(w.png);

    bool ok = w.info && try_to_write(&w, file, dots, (png_uint_32)ds_dots_nearest(1000000, pitch));
    png_destroy_write_struct(&w.png, &w.info);
    if (!ok)
        return ds_fail_system(err, "cannot write the picture; the disk may be full");
    return true;
}

bool ds_png_write(FILE *file, const ds_bitmap *dots, ds_pitch pitch, ds_error *err)
{
    return write_png((writer){0}, file, dots, pitch, err);
}

bool ds_png_write_grey(FILE *file, const ds_bitmap *dots, ds_pitch pitch, ds_error *err)
{
    g_autofree uint8_t *row = g_malloc((gsize)dots->width);

    return write_png((writer){.grey_row = row}, file, dots, pitch, err);
}
