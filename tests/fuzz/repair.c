/* Random bytes are hardly ever a barcode, so here they say how to draw one and what to do to it. */
#include <stdlib.h>

#include "job/pages.h"
#include "layout/lone_symbol.h"
#include "page/picture.h"
#include "tests/fuzz/kinds.h"

/* The first bytes. The symbol's data follows, then a zero, and then five bytes for each blot. */
enum { SYMBOLOGY, TURNS, MODULE, PITCH, STRETCH, INK, WIDTH, LENGTH, SETTINGS, RECIPE_SIZE };
enum { SIDE = 256, BLOT_SIZE = 5 };

static bool drop_sheet(void *context, ds_sheet *sheet, ds_error *err)
{
    (void)context;
    (void)sheet;
    (void)err;
    return true;
}

static bool draw(const uint8_t *recipe, ds_grey *grey)
{
    ds_symbol_settings settings = {.encoding = {recipe[SYMBOLOGY] % DS_SYMBOLOGY_COUNT},
                                   .module_width = {DS_LENGTH_DOTS, 2 + recipe[MODULE] % 4},
                                   .bar_height = {DS_LENGTH_DOTS, 24 + recipe[MODULE] / 4}};
    ds_stock stock = {DS_PITCH_8_PER_MM, 3 * SIDE / 2, 3 * SIDE / 2, SIDE};
    ds_type *type = NULL;
    ds_sheet sheet = {0};
    ds_error err;
    bool ok = ds_type_open(&type, &err) &&
              ds_lone_symbol((const char *)recipe + RECIPE_SIZE, &settings, &stock,
                             recipe[TURNS] % 4, &(ds_layout){.type = type}, &sheet, NULL, &err) &&
              ds_grey_create(grey, sheet.dots.width, sheet.dots.height, &err);

    for (int y = 0; ok && y < grey->height; y++)
        for (int x = 0; x < grey->width; x++)
            if (ds_row_get(ds_bitmap_row(&sheet.dots, y), x))
                ds_grey_row(grey, y)[x] = recipe[INK];
    ds_sheet_free(&sheet);
    ds_type_close(type);
    return ok;
}

static void blot(const uint8_t *at, ds_grey *grey)
{
    ds_box box = ds_box_common(ds_box_at(at[0] * 3 / 2, at[1], at[2], at[3]),
                               (ds_box){0, 0, grey->width, grey->height});

    for (int y = box.top; y < box.bottom; y++)
        memset(ds_grey_row(grey, y) + box.left, at[4], (size_t)ds_box_width(box));
}

static bool print_page(void *printer, ds_page *page, ds_error *err)
{
    return ds_page_survey(printer, page, err) && ds_page_print(printer, page, err);
}

void fuzz_repair(const uint8_t *bytes, size_t size)
{
    ds_grey grey;
    ds_error err;

    if (size <= RECIPE_SIZE || !draw(bytes, &grey))
        return;
    for (size_t at = RECIPE_SIZE + strlen((const char *)bytes + RECIPE_SIZE) + 1;
         at + BLOT_SIZE <= size; at += BLOT_SIZE)
        blot(bytes + at, &grey);

    int width = 40 + 2 * bytes[WIDTH];
    int length = bytes[LENGTH] ? 40 + 2 * bytes[LENGTH] : 0;
    ds_stock stock = {DS_PITCH_8_PER_MM, width, width, length, length == 0};
    ds_page_settings settings = {.repair = true,
                                 .halftone = bytes[SETTINGS] % 3,
                                 .scaling = bytes[SETTINGS] / 4 % 4,
                                 .crop = bytes[SETTINGS] / 16 % 4,
                                 .crop_box_count = 1,
                                 .crop_boxes = {{{{DS_LENGTH_DOTS, bytes[TURNS]},
                                                  {DS_LENGTH_DOTS, bytes[TURNS] / 2},
                                                  {DS_LENGTH_DOTS, width},
                                                  {DS_LENGTH_DOTS, 1 + length}}}},
                                 .crop_columns = 1 + bytes[SETTINGS] / 64,
                                 .crop_rows = 2};
    ds_symbol_settings reduction = {.bar_reduction = {DS_LENGTH_DOTS, bytes[TURNS] / 64}};
    ds_page_context printer = {&stock, &settings, &reduction, bytes[TURNS] / 4 % 4,
                               &(ds_sink){drop_sheet}};
    double pitch = 1400 + 12 * bytes[PITCH];

    ds_picture_page_take(
        &(ds_page_source){.stock = &stock, .take = print_page, .context = &printer}, &grey, pitch,
        pitch * (0.5 + bytes[STRETCH] / 200.0), (ds_page){.number = 1, .copies = 1}, &err);
    ds_page_context_free(&printer);
    ds_grey_free(&grey);
}
