#include "base/file.h"
#include "job/streams.h"
#include "layout/lone_symbol.h"
#include "printer/escpos.h"
#include "printer/languages.h"
#include "printer/models.h"
#include "scan/verify.h"
#include "tests/unit/test.h"

enum { GENERIC_MODELS = 8 };

static ds_error err;

TEST(a_sheet_whose_symbol_was_damaged_is_not_passed)
{
    ds_stock stock = {DS_PITCH_8_PER_MM, 400, 400, 400};
    ds_type *type = NULL;
    ds_sheet sheet;

    assert_true(ds_type_open(&type, &err));
    for (int turns = 0; turns < 4; turns++) {
        assert_true(ds_lone_symbol("4006381333931", &(ds_symbol_settings){0}, &stock, turns,
                                   &(ds_layout){.type = type}, &sheet, NULL, &err));
        assert_true(ds_verify_sheet(&sheet, &err));
        ds_bitmap_invert(&sheet.dots, ds_box_at(160, 160, 4, 4));
        assert_false(ds_verify_sheet(&sheet, &err));
        assert_contains(err.message, "does not read back");
        ds_sheet_free(&sheet);
    }
    ds_type_close(type);
}

TEST(every_kind_of_symbol_is_read_back)
{
    static const struct {
        ds_symbology symbology;
        const char *data;
    } cases[] = {{DS_CODE128, "Ab12"},
                 {DS_GS1_128, "(17)260301"},
                 {DS_ITF14, "04006381333931"},
                 {DS_ITF, "123456"},
                 {DS_CODE39, "A-1"},
                 {DS_CODE93, "a1"},
                 {DS_CODABAR, "A1234B"},
                 {DS_DATABAR, "04006381333931"},
                 {DS_DATABAR_EXPANDED, "(10)A"},
                 {DS_QR, "dötś"},
                 {DS_DATAMATRIX, "dots"},
                 {DS_GS1_DATAMATRIX, "(10)A"},
                 {DS_GS1_LINK, "4006381333931"},
                 {DS_PDF417, "dots"},
                 {DS_AZTEC, "dots"}};
    ds_stock stock = {DS_PITCH_8_PER_MM, 800, 800, 800};
    ds_type *type = NULL;
    ds_sheet sheet;

    assert_true(ds_type_open(&type, &err));
    for (int i = 0; i < 4 * DS_COUNT(cases); i++) {
        ds_symbol_settings settings = {.encoding = {cases[i / 4].symbology},
                                       .bar_reduction = {DS_LENGTH_DOTS, i % 3},
                                       .ladder_reduction = {DS_LENGTH_DOTS, 1}};

        assert_true(ds_lone_symbol(cases[i / 4].data, &settings, &stock, i % 4,
                                   &(ds_layout){.type = type}, &sheet, NULL, &err));
        assert_true(ds_verify_sheet(&sheet, &err));
        ds_bitmap_fill(&sheet.dots, i % 2 ? (ds_box){0, 0, 800, 400} : (ds_box){0, 0, 400, 800},
                       false);
        assert_false(ds_verify_sheet(&sheet, &err));
        assert_string_equal(err.code, "barcode-unreadable");
        ds_sheet_free(&sheet);
    }
    ds_type_close(type);
}

static bool compare(void *context, ds_sheet *sheet, ds_error *unused)
{
    ds_sheet *sent = context;

    assert_int_equal(sheet->dots.height, sent->dots.height);
    for (int y = 0; y < sent->dots.height; y++)
        assert_memory_equal(ds_bitmap_row(&sheet->dots, y), ds_bitmap_row(&sent->dots, y),
                            ds_bitmap_row_bytes(&sent->dots));
    sent->copies--;
    return true;
}

TEST(each_language_reads_back_what_it_wrote)
{
    for (int round = 0; round < 3 * GENERIC_MODELS; round++) {
        ds_printer printer = {&ds_models[round % GENERIC_MODELS], {.tracking = DS_TRACKING_GAP}};
        const ds_language *language = printer.model->language;
        ds_buffer bytes = {0};
        FILE *file = NULL;
        ds_sheet sheet;

        assert_true(ds_sheet_create(&sheet, printer.model->head_dots - random_below(50), 1512,
                                    printer.model->pitch, &err));
        for (int i = 0; i < 20 + round % 3 * 200; i++)
            ds_bitmap_invert(&sheet.dots, ds_box_at(random_below(900) - 99, random_below(1500),
                                                    random_below(2000), random_below(30)));
        printer.pitch = sheet.pitch;
        language->write_sheet(&printer, &sheet, (ds_order){1, DS_CUT_LAST}, &bytes);
        assert_ptr_equal(ds_language_detect(bytes.bytes, bytes.size), language);
        assert_true(ds_file_over(bytes.bytes, bytes.size, &file, &err));
        assert_true(ds_job_read_stream(language, file, sheet.pitch, &(ds_sink){compare, &sheet},
                                       NULL, &err));
        ds_file_close(file);
        assert_int_equal(sheet.copies, 0);
        ds_buffer_free(&bytes);
        ds_sheet_free(&sheet);
    }
}

TEST(real_time_commands_in_a_picture_are_broken_up)
{
    ds_bitmap dots;

    assert_true(ds_bitmap_create(&dots, 32, 2, &err));
    memcpy(ds_bitmap_row(&dots, 0), "\x10\x14\x10\x10", 4);
    memcpy(ds_bitmap_row(&dots, 1), "\x04\x00\x10\x01", 4);
    ds_escpos.break_up_commands(&dots, DS_RASTER_AUTO);
    assert_memory_equal(ds_bitmap_row(&dots, 0), "\x30\x14\x10\x30", 4);
    assert_memory_equal(ds_bitmap_row(&dots, 1), "\x04\x00\x10\x01", 4);
    ds_bitmap_free(&dots);
}
