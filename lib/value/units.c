#include "value/units.h"

#include <glib.h>
#include <pthread.h>
#include <stddef.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"

#define GRAM INT64_C(1000000000)
#define OUNCE INT64_C(28349523125)
#define US_FLUID_OUNCE INT64_C(29573529563) /* half a picolitre over */
#define IMPERIAL_FLUID_OUNCE INT64_C(28413062500)
#define ONE INT64_C(1000000)
#define CUSTOMARY DS_UNIT_CUSTOMARY
#define SMALL DS_UNIT_SMALL

/* The commonest come first. */
static const ds_unit units[] = {
    {"g|gr|grs|gm|gms|gram|grams|gramm|gramme|grammes|gramos|grammi|gramas|г|гр|γρ|גרם|กรัม|克",
     DS_WEIGHT, GRAM, SMALL},
    {"kg|kgs|kilo|kilos|kilogram|kilograms|kilogramm|kilogramme|кг|κιλο|קג|กก|千克|公斤", DS_WEIGHT,
     1000 * GRAM},
    {"l|lt|ltr|lts|litre|litres|liter|liters|litro|litros|litri|litr|л|ℓ|ליטר|ลิตร|升", DS_VOLUME,
     1000 * GRAM},
    {"ml|мл|cc|מל|มล|毫升", DS_VOLUME, GRAM, SMALL},
    {"cl", DS_VOLUME, 10 * GRAM, SMALL},
    {"dl", DS_VOLUME, 100 * GRAM, SMALL},
    {"hg|etto|ons", DS_WEIGHT, 100 * GRAM},
    {"dag|dkg", DS_WEIGHT, 10 * GRAM, SMALL},
    {"mg", DS_WEIGHT, GRAM / 1000, SMALL},
    {"oz|ounce|ounces", DS_WEIGHT, OUNCE, CUSTOMARY | SMALL},
    {"lb|lbs|pound|pounds", DS_WEIGHT, 16 * OUNCE, CUSTOMARY},
    {"fl\u00A0oz|floz|fz|fluidounce|fluidounces|fluidoz|ozfl", DS_VOLUME, US_FLUID_OUNCE,
     CUSTOMARY | SMALL, IMPERIAL_FLUID_OUNCE},
    {"pint|pints|pt|pts", DS_VOLUME, 16 * US_FLUID_OUNCE, CUSTOMARY, 20 * IMPERIAL_FLUID_OUNCE},
    {"qt|quart|quarts", DS_VOLUME, 32 * US_FLUID_OUNCE, CUSTOMARY, 40 * IMPERIAL_FLUID_OUNCE},
    {"gal|gallon|gallons", DS_VOLUME, 128 * US_FLUID_OUNCE, CUSTOMARY, 160 * IMPERIAL_FLUID_OUNCE},
    {"m|metre|metres|meter|meters|metro|metros|metri|mtr|lfm|lpm|м", DS_LENGTH, ONE},
    {"cm|см", DS_LENGTH, 10000, SMALL | DS_UNIT_OF_OBJECTS},
    {"mm|мм", DS_LENGTH, 1000, SMALL | DS_UNIT_OF_OBJECTS},
    {"in|inch|inches|\"|″|zoll", DS_LENGTH, 25400, CUSTOMARY | SMALL | DS_UNIT_OF_OBJECTS},
    {"ft|foot|feet", DS_LENGTH, 304800, CUSTOMARY},
    {"yd|yds|yard|yards", DS_LENGTH, 914400, CUSTOMARY},
    {"m²|m2|qm|sqm|mq|м²|м2", DS_AREA, INT64_C(1000000000000)},
    {"sq\u00A0ft|sqft|ft²|ft2|squarefeet|squarefoot", DS_AREA, INT64_C(92903040000), CUSTOMARY},
    {"sq\u00A0yd|sqyd|yd²", DS_AREA, INT64_C(836127360000), CUSTOMARY},
    {"pcs|pc|piece|pieces|item|items|each|ea|ct|count|unit|units|st|stk|stck|stück|stuck|stueck|"
     "stuk|stuks|styck|pièce|pièces|pce|pces|unité|unités|pz|pezzi|pezzo|ud|uds|un|und|unidad|"
     "unidades|szt|ks|kpl|db|buc|adet|шт|τεμ|יח|ชิ้น|個|个|rolls|roll|rollen|rouleaux|bags|teabags|"
     "beutel|btl|sachets|eggs|eier|oeufs|œufs|tablets|tabletten|tabs|capsules|kapseln|pods|pads|"
     "wipes|bars|cans|bottles|dosen|flaschen",
     DS_PIECES, ONE},
    {"pack|pk|pkg|er|erpack|x", DS_PIECES, ONE, DS_UNIT_PACK},
    {"dozen|doz|dz|dutzend|douzaine|docena|dozzina|dúzia|dozijn", DS_PIECES, 12 * ONE},
    {"sheets|sheet|blatt|bl|feuilles|hojas|fogli|folhas|vellen|ark|listków", DS_SHEETS, ONE, SMALL},
    {"wash|washes|loads|load|wl|waschladungen|wäschen|lavages|lavage|lavados|lavado|lavaggi|"
     "lavagens|wasbeurten|tvättar|prań",
     DS_WASHES, ONE},
};

static GHashTable *units_by_name;

static guint hash_name(gconstpointer name)
{
    guint hash = 0;

    for (const char *c = name; *c; c++)
        hash = 31 * hash + (guint)ds_lower(*c);
    return hash;
}

static gboolean same_name(gconstpointer one, gconstpointer other)
{
    return ds_text_equal(one, other);
}

/* Backwards, so that the first unit with a name keeps it. */
static void index_units(void)
{
    units_by_name = g_hash_table_new_full(hash_name, same_name, g_free, NULL);
    for (int i = DS_COUNT(units) - 1; i >= 0; i--) {
        g_auto(GStrv) names = g_strsplit(units[i].names, "|", -1);

        for (char **name = names; *name; name++)
            g_hash_table_insert(units_by_name, g_strdup(*name), (void *)&units[i]);
    }
}

const ds_unit *ds_unit_find(const char *name)
{
    static pthread_once_t indexed = PTHREAD_ONCE_INIT;

    pthread_once(&indexed, index_units);
    return g_hash_table_lookup(units_by_name, name);
}
