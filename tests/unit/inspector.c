#include "base/text.h"
#include "job/job.h"
#include "markup/head.h"
#include "markup/line.h"
#include "printer/models.h"
#include "tests/unit/test.h"

enum { MOST_LINES = 16 };

static ds_error err;

/* By line. */
static struct {
    ds_seen_element elements[MOST_LINES];
    ds_seen_symbol symbol;
    char faults[200];
    ds_sheet sheet;
} seen;

static void take_element(void *context, const ds_seen_element *element)
{
    seen.elements[element->element->line] = *element;
    if (element->symbol)
        seen.symbol = *element->symbol;
}

static void take_fault(void *context, const ds_diagnostic *diagnostic)
{
    if (diagnostic->level == DS_ERROR)
        ds_text_append(seen.faults, sizeof seen.faults, "%d:%s ", diagnostic->place.line,
                       diagnostic->code);
}

static bool take_sheet(void *context, ds_sheet *sheet, ds_error *error)
{
    return ds_sheet_create(&seen.sheet, sheet->dots.width, sheet->dots.height, sheet->pitch,
                           error) &&
           ds_sheet_stamp(&seen.sheet, 0, 0, sheet, error);
}

static void inspect(const char *markup)
{
    ds_inspector inspector = {.element = take_element, .report = {take_fault}};
    ds_options options = {0};
    ds_input input;
    ds_request request = {NULL, &options, &input, .scratch_folder = "/tmp"};
    ds_job *job = NULL;

    ds_sheet_free(&seen.sheet);
    memset(&seen, 0, sizeof seen);
    assert_true(ds_model_find("zpl-203", &request.model, &err));
    assert_true(ds_input_from_memory(&input, markup, strlen(markup), "/tmp", &err));
    assert_true(ds_job_open(&job, &request, &err));
    ds_job_inspect(job, &inspector);
    if (!ds_job_draw_label(job, 1, &(ds_sink){take_sheet}, &err))
        fail_msg("%s", err.message);
    assert_false(ds_job_print(job, &(ds_device){0}, &err));
    ds_job_close(job);
    ds_input_close(&input);
}

static void assert_same_box(ds_box one, ds_box other)
{
    assert_memory_equal(&one, &other, sizeof one);
}

TEST(an_inspector_finds_elements_where_they_are_drawn_through_any_turns)
{
    for (int turns = 0; turns < 16; turns++) {
        char markup[400];

        snprintf(markup, sizeof markup,
                 "[label canvas media=80x80mm]\n"
                 "[column at=9mm,4mm width=60mm height=70mm rotate=%d]\n[space] 3mm\n"
                 "[row rotate=%d]\n[box width=7mm height=3mm]\n[qr] A\n[end]\n[end]",
                 turns / 4 * 90, turns % 4 * 90);
        inspect(markup);
        assert_string_equal(seen.faults, "");
        assert_same_box(seen.symbol.area, seen.sheet.symbols.items[0].area);
        assert_same_box(seen.symbol.bars, ds_bitmap_ink(&seen.sheet.dots, seen.symbol.area));
        assert_int_equal(seen.symbol.modules, 21 + 8);
        ds_bitmap_fill(&seen.sheet.dots, seen.symbol.area, false);
        assert_same_box(seen.elements[5].box,
                        ds_bitmap_ink(&seen.sheet.dots, ds_bitmap_box(&seen.sheet.dots)));
    }
}

TEST(an_inspector_sees_a_faulty_design_as_far_as_it_goes)
{
    inspect("[label canvas media=58x40mm]\n"
            "[ean13 at=1mm,1mm width=9mm height=9mm] 4006381333931\n"
            "[text at=12mm,1mm width=9mm height=9mm] {nothing}\n"
            "[text blod at=22mm,1mm] Tea\n"
            "[qr at=1mm,12mm width=20mm height=20mm] A\n"
            "[text at=8mm,18mm] Over\n"
            "[box at=40mm,20mm width=9mm height=9mm]\n"
            "[box width=70mm height=2mm]");
    assert_string_equal(
        seen.faults, "4:unknown-setting 3:unknown-field 8:no-room 2:barcode-too-large 6:overlap ");
    assert_false(seen.elements[2].printed);
    assert_same_box(seen.elements[2].box, (ds_box){8, 8, 80, 80});
    assert_same_box(seen.elements[3].box, (ds_box){96, 8, 168, 80});
    assert_true(seen.elements[7].printed);
    assert_true(ds_bitmap_count(&seen.sheet.dots, seen.elements[7].box) > 0);

    inspect("[label media=58x20mm]\n[text] Tea\n[box width=9mm height=9mm]\n"
            "[box width=9mm height=9mm]");
    assert_string_equal(seen.faults, "4:no-room ");
    assert_true(seen.elements[3].printed);

    inspect("[label canvas media=58x40mm]");
    assert_string_equal(seen.faults, "");
    assert_int_equal(seen.sheet.dots.height, 320);
}

TEST(a_head_gives_what_a_design_carries_and_uses)
{
    static const char title[] = "Joe's \"deli\" ] \u201Cx\u201D";
    ds_buffer markup = {0};
    ds_head head = {0};

    ds_buffer_add_text(&markup, "[label counter=a title=");
    ds_markup_add_quoted(&markup, title);
    ds_buffer_add_text(&markup, "]\n[ask \"made by\" lines=2]\n[if roll]\n[image] logo.png\n[end]\n"
                                "[text font=a.ttf] {Name} {name} {today} {made by}\n"
                                "[sample name] A\n[sample name] {B}\n[data]\n[ask late]");
    assert_true(ds_head_read_text(&head, ds_buffer_text(&markup), markup.size, &err));
    assert_string_equal(head.label->title, title);
    assert_string_equal(head.label->numbering.counter, "a");
    assert_string_equal(head.questions->declares, "made by");
    assert_null(head.questions->next);
    assert_int_equal(head.fields->len, 2);
    assert_int_equal(head.files->len, 2);

    g_autofree char *sample = ds_head_sample(&head, "Name");
    assert_string_equal(sample, "A\n{B}");
    ds_head_free(&head);
    ds_buffer_free(&markup);
}
