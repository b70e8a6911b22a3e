#include "base/file.h"
#include "base/text.h"
#include "layout/lone_symbol.h"
#include "layout/plain.h"
#include "layout/section.h"
#include "tests/unit/test.h"

static ds_error err;
static const ds_ranges all;
static const ds_symbol_settings usual_symbols;
static const ds_stock stock = {DS_PITCH_8_PER_MM, 400, 400, 240};
static char stated[2000];

static void take_text(void *context, const ds_element *element, const char *text)
{
    ds_text_append(stated, sizeof stated, "%d:%s|", element ? element->line : 0, text);
}

static void take_symbol(void *context, const ds_element *element, const char *name,
                        const char *data, size_t size)
{
    ds_text_append(stated, sizeof stated, "%d:%s=%.*s|", element ? element->line : 0, name,
                   (int)size, data);
}

static void take_end(void *context)
{
    ds_text_append(stated, sizeof stated, "/");
}

static bool drop_sheet(void *context, ds_sheet *sheet, ds_error *unused)
{
    return true;
}

static ds_layout watched_layout(void)
{
    ds_layout layout = {.symbol_settings = &usual_symbols,
                        .statements = {take_text, take_symbol, take_end}};

    stated[0] = '\0';
    assert_true(ds_type_open(&layout.type, &err));
    return layout;
}

static void close_layout(ds_layout *layout)
{
    ds_type_close(layout->type);
    ds_layout_free(layout);
}

static const char *stated_by(const char *text, const ds_sink *sink)
{
    ds_layout layout = watched_layout();
    ds_locale locale = ds_plain_locale;
    ds_fields fields = {.locale = &locale};
    ds_markup markup = {0};
    ds_errors errors = {NULL, &err};
    ds_section section;

    assert_true(ds_locale_open(&locale, &err));
    assert_true(ds_currency_parse("USD", &fields.prices.currency, &err));
    assert_true(ds_file_over(text, strlen(text), &markup.file, &err));
    assert_true(ds_markup_next(&markup, &section, &errors));
    assert_true(ds_layout_section(&layout, &section, &fields, &stock, &(ds_picker){&all, sink, 1},
                                  NULL, &errors));
    ds_section_free(&section);
    ds_markup_free(&markup);
    ds_file_close(markup.file);
    ds_locale_close(&locale);
    close_layout(&layout);
    return stated;
}

TEST(a_label_states_the_same_whether_or_not_it_is_drawn)
{
    static const char *const cases[][2] = {
        {"[text bold] Tea\n[row]\n[price size=fit] 2.5\n[end]\n[ean13] 400638133393",
         "1:Tea|3:$2.50|5:ean13=4006381333931|/"},
        {"[text at=1mm,20mm] Low\n[text] High", "1:Low|2:High|/"},
        {"[text rich] Brühe, **Ei** *und* **rohe Milch**", "1:Brühe, **Ei** und **rohe Milch**|/"},
        {"[text bold-words=milk] Oats, milk, salt", "1:Oats, **milk**, salt|/"},
        {"[text bold rich] Oats, **milk**", "1:Oats, milk|/"},
        {"[text font=mono size=20dots width=100dots lines=1] Käsekuchen", "1:Käsekuc…|/"},
        {"[text rich font=mono size=20dots width=100dots lines=2] Süße **Sahne mit Nuss**",
         "1:Süße **Sahne m**…|/"},
        {"[text font=mono size=20dots width=110dots lines=1 ellipsis=middle] Käsekuchen, groß",
         "1:Käse…groß|/"},
        {"[text rich font=mono size=20dots width=110dots lines=2 ellipsis=middle] Ein Kuchen mit "
         "**viel Ei**",
         "1:Ein …**viel Ei**|/"},
        {"[label size=100dots]\nA\nB\nC", "2:A|3:B|/4:C|/"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        assert_string_equal(stated_by(cases[i][0], NULL), cases[i][1]);
        assert_string_equal(stated_by(cases[i][0], &(ds_sink){drop_sheet}), cases[i][1]);
    }
}

TEST(plain_text_and_a_lone_symbol_are_stated_without_an_element)
{
    static const char text[] = "One\n\nTwo **2**\fThree\n";
    ds_layout layout = watched_layout();
    FILE *file = NULL;

    assert_true(ds_file_over(text, strlen(text), &file, &err));
    assert_true(ds_plain_print(file, &stock, 0, &layout, &(ds_picker){&all, NULL, 1}, NULL, &err));
    assert_true(ds_lone_symbol("A-1", &usual_symbols, &stock, 0, &layout, NULL, NULL, &err));
    assert_string_equal(stated, "0:One|0:Two **2**|/0:Three|/0:code128=A-1|/");
    ds_file_close(file);
    close_layout(&layout);
}
