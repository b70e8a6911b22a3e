#include "printer/models.h"
#include "base/text.h"
#include "printer/identify.h"
#include "tests/unit/test.h"

typedef struct {
    char text[2000];
} names;

static names names_of(const ds_model_list *list, const char *start)
{
    names all = {""};

    ds_text_append(all.text, sizeof all.text, "%s", start);
    for (int i = 0; i < list->count; i++)
        ds_text_append(all.text, sizeof all.text, "%s%s", i ? " " : "", list->items[i]->name);
    return all;
}

/* The IDs are as quoted in makers' manuals, in LPrint's tracker and in other projects' logs, but
 * for those under the last comment. A question mark stands for "not sure". */
TEST(a_model_is_sure_only_if_the_printer_gives_its_very_name)
{
#define ZEBRA "MANUFACTURER:Zebra Technologies ;COMMAND SET:"
    static const char *const cases[][3] = {
        {ZEBRA "ZPL;MODEL:ZTC ZD220-203dpi ZPL;", "", "zebra-zd220"},
        {ZEBRA "ZPL;MODEL:ZTC ZT411-300dpi ZPL;CLASS:PRINTER;OPTIONS:XML;", "", "zebra-zt411-300"},
        {ZEBRA "EPL;MODEL:ZTC GC420d (EPL);", "", "zebra-gc420d-epl"},
        {ZEBRA "ZPL;MODEL:ZTC TLP 2824 Plus;CLASS:PRINTER;", "", "zebra-tlp2824-plus"},
        {ZEBRA "ZPL;MODEL:ZTC ZT220-200dpi ZPL;CLASS:PRINTER;OPTIONS:XML;", "", "?zpl-203"},
        {ZEBRA "ZPL;MODEL:ZTC 140XiII-600dpi;CLASS:PRINTER;", "", "?zpl-600"},
        {ZEBRA "EPL;MODEL:ZTC GK888t (EPL);", "", "?epl2-203"},
        {ZEBRA "EPL;MODEL:ZTC ZP 450;", "", "?epl2-203"},
        {"MFG:EPSON;CMD:ESC/POS;MDL:TM-T88VII;CLS:PRINTER;DES:EPSON TM-T88VII;", "",
         "epson-tm-t88vii"},
        {"MFG:EPSON;CMD:ESC/POS;MDL:TM-T88V;CLS:PRINTER;", "", "epson-tm-t88v"},
        {"MFG:EPSON;CMD:ESC/POS;MDL:TM-T70II;", "",
         "?epson-tm-t70ii epson-tm-t70ii-203 epson-tm-t70 epson-tm-t70-203 escpos-58 escpos-80"},
        {"MFG:EPSON;CMD:ESC/P;MDL:LX-350;", "", "?"},
        {"MFG:Brother;CMD:PT-CBP;MDL:QL-800;", "", "brother-ql-800"},
        {"MFG:Brother;CMD:PT-CBP;MDL:PT-P900W;CLS:PRINTER;", "", "brother-pt-p900w"},
        {"MFG:DYMO;MDL:LabelMANAGER PNP ;", "", "dymo-labelmanager-pnp"},
        {"MFG:DYMO;MDL:LabelWriter 450 DUO Tape;", "", "dymo-labelwriter-450-duo-tape"},
        {"MFG:DYMO;CMD: ;MDL:LabelWriter 450;CLASS:PRINTER;", "", "dymo-labelwriter-450"},
        {"MFG:DYMO;CMD: ;MDL:LabelWriter Twin Turbo;CLASS:PRINTER;", "", "?"},
        {"MFG:Star;CMD:STAR;MDL:TSP143 (STR_T-001);CLS:PRINTER;", "", "star-tsp100"},
        {"MFG:MARKLIFE ;CMD:XPP,XL;MDL:X4;CLS:PRINTER;DES:LABEL PRINTER;", "", "marklife-x4"},
        {"MFG:NIIMBOT;MDL: B1;CMD:ESC", "", "niimbot-b1"},
        {"MFG: ;CMD:XPP,XL;MDL:PM-241-BT;", "", "phomemo-pm-241-bt"},
        {"MFG:VEVOR ;CMD: ;MODEL:Y428BT;DES:LabelPrinter;", "", "vevor-y428bt"},
        {"MFG:4BARCODE;CMD:CEZD;MDL:4B-2054A;", "", "arkscan-2054a"},
        {"MFG:HP ;CMD:Bixolon_01;MODEL:KE103;", "", "hp-ke103"},
        {"MFG:Printer;CMD:XPP,XL;MDL:Thermal Printer;", "", "?rollo-x1038 tspl-203 tspl-300"},
        {"MFG:4BARCODE;CMD:TSPL2;MDL:3B-363B;", "", "?tspl-203 tspl-300"},
        {"", "Munbyn ITPP941", "munbyn-itpp941"},
        /* Made up. */
        {ZEBRA "ZPL;MODEL:ZTC ZD421;", "",
         "?zebra-zd421-203 zebra-zd421-300 zpl-203 zpl-300 zpl-600"},
        {ZEBRA "ZPL;MODEL:ZTC ZD220-300dpi ZPL;", "", "?zpl-300"},
        {"MFG:Xprinter;CMD:ESC/POS;MDL:XP-365B;", "", "?escpos-58 escpos-80"},
        {"MFG:Brother;CMD:PT-CBP;MDL:QL-8000;", "", "?brother-ql-800"},
        {"MFG:HP;CMD:PCL,POSTSCRIPT;MDL:LaserJet Pro 4001;", "HP LaserJet Pro 4001", "?"},
        {";:;MDL;\xFF:", "", "?"},
        {"", "", "?"}};

    for (int i = 0; i < DS_COUNT(cases); i++) {
        ds_identity found = ds_identify(cases[i][0], cases[i][1]);

        assert_string_equal(names_of(&found.models, found.is_sure ? "" : "?").text, cases[i][2]);
    }
}

TEST(the_words_on_a_case_find_their_model)
{
    static const char *const cases[][2] = {
        {"zebra zd 421", "zebra-zd421-203 zebra-zd421-300"},
        {"ZD421d", "zebra-zd421-203 zebra-zd421-300"},
        {"Zebra ZD421 300dpi", "zebra-zd421-300"},
        {"zebar gk420d", "zebra-gk420d zebra-gk420d-epl"},
        {"Rollo", "rollo-x1038"},
        {"rolo label printer", "rollo-x1038"},
        {"munbyn", "munbyn-itpp941 munbyn-rw403b munbyn-itpp047"},
        {"MUNBYN 941", "munbyn-itpp941"},
        {"epson tmt20", "epson-tm-t20ii epson-tm-t20iii"},
        {"TM-T88 VI", "epson-tm-t88vi"},
        {"brother ql820", "brother-ql-820nwb"},
        {"brother p750w", "brother-pt-p750w"},
        {"P-touch P710BT", "brother-pt-p710bt"},
        {"p-touch e550", "brother-pt-e550w"},
        {"ptouch 900", "brother-pt-p900 brother-pt-p900w"},
        {"dymo label manager pnp", "dymo-labelmanager-pnp"},
        {"Dymo label writer 4 XL", "dymo-labelwriter-4xl"},
        {"Star TSP143III", "star-tsp100 star-tsp100iv"},
        {"Star TSP143IV", "star-tsp100iv"},
        {"zpl", "zpl-203 zpl-300 zpl-600"},
        {"toaster", ""},
        {"\xE6\x89\x93\xE5\x8D\xB0", ""},
        {"", ""}};

    for (int i = 0; i < DS_COUNT(cases); i++) {
        ds_model_list found = ds_model_search(ds_models, ds_model_count, cases[i][0]);

        assert_string_equal(names_of(&found, "").text, cases[i][1]);
    }
}

/* Some printers are sold in two resolutions under one name. */
static bool is_second_with_its_id(const ds_model *model)
{
    return model->device_id && model[-1].device_id &&
           strcmp(model->device_id, model[-1].device_id) == 0;
}

static bool has_a_generic_width(const ds_model *model)
{
    for (const ds_model *other = ds_models; other < ds_models + ds_model_count; other++)
        if (other->source == DS_SRC_GENERIC && other->head_dots == model->head_dots)
            return true;
    return false;
}

TEST(every_model_is_found_by_its_title_and_taken_for_no_other)
{
    for (const ds_model *model = ds_models; model < ds_models + ds_model_count; model++) {
        char words[100] = "";

        ds_text_append(words, sizeof words, "%s %s", model->maker, model->title);

        ds_model_list found = ds_model_search(ds_models, ds_model_count, words);
        ds_identity told = ds_identify(model->device_id ? model->device_id : "", words);
        assert_contains(names_of(&found, "").text, model->name);
        assert_true(found.count <= 5);
        assert_ptr_equal(told.models.items[is_second_with_its_id(model)], model);
        assert_false(told.is_sure && is_second_with_its_id(model));
    }
}

TEST(every_model_says_where_its_figures_come_from)
{
    bool is_used[DS_SRC_END] = {false};

    for (const ds_model *model = ds_models; model < ds_models + ds_model_count; model++) {
        assert_in_range(model->source, DS_SRC_GENERIC, DS_SRC_END - 1);

        const ds_model_source *source = &ds_model_sources[model->source];
        assert_non_null(source->title);
        assert_int_equal(source->basis == DS_BASIS_GENERIC, strcmp(model->maker, "Generic") == 0);
        assert_true(source->basis != DS_BASIS_ASSUMED || has_a_generic_width(model));
        is_used[model->source] = true;
    }
    for (int key = DS_SRC_GENERIC; key < DS_SRC_END; key++)
        assert_true(is_used[key]);
}
