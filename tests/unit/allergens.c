#include <glib.h>

#include "allergens/allergens.h"
#include "base/data.h"
#include "tests/unit/test.h"

/* `marked` has what is to be bold in square brackets. Without a list, every allergen is. */
static void check(const char *marked, const char *locale, const char *list, const char *lacking)
{
    g_auto(GStrv) pieces = g_strsplit_set(marked, "[]", -1);
    g_autofree char *text = g_strjoinv("", pieces);
    g_autofree uint8_t *bold = g_malloc0(strlen(text) + 1);
    g_autoptr(GString) got = g_string_new("");
    ds_buffer missing = {0};

    if (list)
        ds_allergens_mark_listed(text, list, locale, bold, &missing);
    else if (!ds_allergens_mark(text, locale, bold))
        fail_msg("the language of \"%s\" is not known", text);
    for (size_t i = 0; i <= strlen(text); i++) {
        if (bold[i] != (i ? bold[i - 1] : 0))
            g_string_append_c(got, bold[i] ? '[' : ']');
        g_string_append_len(got, text + i, text[i] != '\0');
    }
    assert_string_equal(got->str, marked);
    assert_string_equal(ds_buffer_text(&missing), lacking);
    ds_buffer_free(&missing);
}

static void check_in_any_locale(const char *const *texts, int count)
{
    static const char *const locales[] = {"en", "de_CH", "fr", "es", "it", "nl", "pl"};

    for (int i = 0; i < count; i++)
        for (int j = 0; j < DS_COUNT(locales); j++)
            check(texts[i], locales[j], NULL, "");
}

TEST(allergens_are_found_by_name_species_and_product)
{
    static const char *const texts[] = {
        "[Wheat] flour, [butter], [EGGS], [almonds], [cashew nuts], [tahini], [cod], [prawns]",
        "[Flour], sugar, rice flour, [crème] fraîche, [mozzarella], [milk],[soy]",
        "Wine, preservative ([E220], [E 224], [e-228]), E2200, E330, sodium [metabisulphite]",
        "[Hartweizengrieß], [Vollmilchpulver], [Hühnereiweiß], [Ei], [Erdnuesse], [Eiweiß], Salz",
        "[TARWEBLOEM], [kippenei], [ei], [roomboter], [weipoeder], [vissaus], zout",
        "Farine de [ble], jaune d'[œuf], blanc d’[oeufs], [cre\u0300me], [noix], [bar], sel",
        "Harina de [trigo], [huevos], [atun], [mejillones], [sésamo], sal",
        "Farina di [grano] tenero, [uova], [latte], [nocciole], anidride carbonica, sale",
        "[Hazelnut yoghurt], [almond milk chocolate], [Mandel-Milchschokolade]",
        "[Sole], lemon, [rye], salt",
        "Zucker, [Milch], Salz. Sucre, [lait], [blé], sel, eau"};

    check_in_any_locale(texts, DS_COUNT(texts));
}

TEST(allergens_false_friends_stay_plain)
{
    static const char *const texts[] = {
        "Eggplant, nutmeg, coconut milk, cocoa butter, buckwheat, cream of tartar, butternut",
        "[Peanut] butter, [oat] milk, butter beans, oyster mushrooms, coconut, [milk]",
        "Gluten-free [oats], lactose free [milk], [eggs] free range, no nuts",
        "Milchsäure, Buchweizen, Kakaobutter, Muskatnuss, Erbseneiweiß, Eis, Reis, glutenfrei",
        "Erbsenfasern, Gänsefett, Eisbergsalat, Kokosmilch, Sole, Salz, Trockeneis",
        "Reisprotein, Schmalz, feinkörniges Salz, Salbeipulver, Hühnereintopf",
        "Carottes râpées, sel",
        "Noix de muscade, lait de coco, beurre de cacao, blé noir, sans gluten, maïs",
        "Melkzuur, nootmuskaat, cacaoboter, boekweit, prei, aardbei, glutenvrij",
        "Soy de tomate y cebolla, nuez moscada, sin gluten",
        "Pomodori secchi al sole, cime di rape, noce moscata, senza glutine",
        "Chocolate bar, mushrooms, sugar. Store at room temperature"};

    check_in_any_locale(texts, DS_COUNT(texts));
}

TEST(allergens_tell_a_language_that_is_not_known)
{
    static const char *const plain[] = {"Fruit",
                                        "Strawberries, sugar, pectin",
                                        "Pork, salt",
                                        "",
                                        "Äpfel",
                                        "Jalapeños, vinegar, β-carotene",
                                        "100%",
                                        "Amido, sale",
                                        "Garam masala, salt",
                                        "Varkensvlees, zout, E301, E331, E250"};
    static const char *const foreign[] = {"Mąka pszenna, woda, sól",
                                          "Vetemjöl, vatten, salt",
                                          "Farinha de trigo, água, sal",
                                          "Leite, sal",
                                          "Buğday unu, su, tuz",
                                          "Αλεύρι σίτου, νερό",
                                          "แป้งสาลี น้ำตาล",
                                          "小麦粉、卵",
                                          "Harina ng mais, itlog, gatas, asukal, asin, mantika"};
    uint8_t bold[100] = {0};

    check_in_any_locale(plain, DS_COUNT(plain));
    for (int i = 0; i < DS_COUNT(foreign); i++)
        if (ds_allergens_mark(foreign[i], "en", bold))
            fail_msg("\"%s\" passes", foreign[i]);
    memset(bold, 0, sizeof bold);
    assert_false(ds_allergens_mark("Tofu, woda, sól", "pl", bold));
    assert_memory_equal(bold, "\1\1\1\1\0\0\0", 7);
    memset(bold, 0, sizeof bold);
    assert_false(ds_allergens_mark("Egg, rå egg, smør, rømme", "en", bold));
    assert_memory_equal(bold, "\1\1\1\0\0\0\0\0\0\1\1\1\0", 13);
}

TEST(allergens_that_are_listed_are_bold_or_else_missing)
{
    static const char *const cases[][3] = {
        {"[Almonds], [butter], [egg], nutmeg, coconut milk, oats", "Nuts, milk and egg", ""},
        {"[Wheat] flour, [barley]", "Contains: gluten (wheat).", ""},
        {"[Wheat] flour, [semolina], barley", "wheat", ""},
        {"[Vollmilch], [Weizenmehl], [Hühnerei]", "en:milk,en:gluten; Œufs", ""},
        {"[Weizenmehl], Roggen", "blé", ""},
        {"[Garnalen], [Mandeln]", "Schaaldieren, Mandeln", ""},
        {"Sugar. May contain [nuts]", "Nuts", "Nuts"},
        {"Weipoeder, preipoeder, zout", "Ei", "Ei"},
        {"Peanuts, salt", "Nuts", "Nuts"},
        {"[Pine nuts], basil", "Contains nuts", "nuts"},
        {"[Mayonnaise], [tahini], [pesto]", "Egg/Sesame & Tree nuts", "Egg, Sesame, Tree nuts"},
        {"Eggplant, gluten-free rice", "egg, gluten", "egg, gluten"},
        {"[Almonds]", "Nuts (almonds, pecans), fish", "Nuts (almonds, pecans), fish"},
        {"[Cheese]", "Milk and products thereof", ""},
        {"[Kiwifruit], [mleko], [E330]", "kiwis, Mleko, E330, jaja", "jaja"},
        {"Vitamin A, C, 1 egg, 7", "A, C, N, 1, 7, A E G", "A, C, N, 1, 7, A E G"},
        {"Chocolate [bar], barley", "bar", ""},
        {"Milk", "🥛", "🥛"},
        {"Milk", "none", ""},
        {"Milk", "N/A", ""},
        {"Milk", " - ", ""}};

    for (int i = 0; i < DS_COUNT(cases); i++)
        check(cases[i][0], "en", cases[i][1], cases[i][2]);
}

TEST(allergens_head_the_columns_of_a_matrix)
{
    static const char *const names[] = {"Milk",     "Tree nuts",      "Cereals containing gluten",
                                        "Sellerie", "Fruits à coque", "Sulphur dioxide / sulphites",
                                        "Almonds"};
    static const char *const others[] = {
        "", "Allergens", "Milk price", "Gluten free", "Product", "Cheese", "Name", "Lieu", "Bar"};

    for (int i = 0; i < DS_COUNT(names); i++)
        assert_true(ds_allergens_is_name(names[i]));
    for (int i = 0; i < DS_COUNT(others); i++)
        if (ds_allergens_is_name(others[i]))
            fail_msg("\"%s\" is a name", others[i]);
}

static void check_entry(void *context, const ds_data_entry *entry)
{
    bool is_name = strcmp(entry->key, "names") == 0 || strcmp(entry->key, "listed") == 0;

    if (is_name && !strpbrk(entry->text, "*/\"<") && !ds_allergens_is_name(entry->text))
        fail_msg("%s: \"%s\" is no name", entry->file, entry->text);
}

TEST(allergens_data_has_only_names_that_are_read)
{
    ds_data_read("allergens", check_entry, NULL);
}
