#include "layout/derived.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include "layout/address_fields.h"
#include "layout/date_fields.h"
#include "layout/food_fields.h"
#include "layout/item_fields.h"
#include "layout/offer_fields.h"
#include "layout/unit_price_field.h"
#include "layout/weighed_fields.h"
#include "symbol/ean.h"
#include "value/captions.h"

static bool add_deposit_word(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                             ds_error *err)
{
    (void)report;
    (void)err;
    ds_buffer_add_text(out, ds_caption("deposit", fields->locale->name));
    return true;
}

static bool add_drained_word(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                             ds_error *err)
{
    (void)report;
    (void)err;
    ds_buffer_add_text(out, ds_caption("drained", fields->locale->name));
    return true;
}

/* The barcode's GTIN in 14 digits, if it has one. */
static bool add_gtin(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                     ds_error *err)
{
    const char *barcode = ds_field_given(fields, "barcode");
    const char *symbology = ds_field_given(fields, "symbology");
    ds_encoding encoding = *fields->encoding;
    char digits[DS_GTIN_SIZE];
    ds_symbol symbol;
    ds_error ignored;

    (void)report;
    (void)err;
    if (!barcode || (symbology && !ds_symbology_parse(symbology, &encoding.symbology, &ignored)) ||
        !ds_symbol_encode(&symbol, barcode, &encoding, NULL, &ignored))
        return true;
    if (ds_symbol_is_retail(&symbol)) {
        ds_ean_transmitted(&symbol, digits);
        ds_buffer_format(out, "%.*s%s", 14 - (int)strlen(digits), "000000", digits);
    } else if (symbol.symbology == DS_ITF14) {
        ds_buffer_add_text(out, symbol.data);
    }
    return true;
}

/* The size comes first, so that it is never what an ellipsis takes. */
static bool add_details(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                        ds_error *err)
{
    static const char *const parts[] = {"size", "variant", "brand"};
    size_t start = out->size;

    (void)report;
    (void)err;
    for (int i = 0; i < DS_COUNT(parts); i++)
        if (ds_field_given(fields, parts[i]))
            ds_buffer_format(out, "%s%s", out->size > start ? " · " : "",
                             ds_field_given(fields, parts[i]));
    return true;
}

/* A column of that name wins over this, as over any of these. */
static bool add_sscc(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                     ds_error *err)
{
    const char *serial = ds_field_given(fields, "serial");

    (void)report;
    if (!serial || strlen(serial) != 18)
        return ds_fail_option(err, "barcode-data", "serial-start",
                              "a pallet needs an SSCC; give a column of them, or the first one as "
                              "serial-start=, in 17 digits or with its check digit");
    ds_buffer_add_text(out, serial);
    return true;
}

/* Amazon's reports give an item's condition as a number. */
static bool add_condition(const ds_fields *fields, ds_buffer *out, const ds_report *report,
                          ds_error *err)
{
    static const char *const words[][2] = {{"1", "Used - Like New"},
                                           {"2", "Used - Very Good"},
                                           {"3", "Used - Good"},
                                           {"4", "Used - Acceptable"},
                                           {"5", "Collectible - Like New"},
                                           {"6", "Collectible - Very Good"},
                                           {"7", "Collectible - Good"},
                                           {"8", "Collectible - Acceptable"},
                                           {"10", "Refurbished"},
                                           {"11|NewItem", "New"}};
    const char *text = ds_field_given(fields, "condition");

    (void)report;
    (void)err;
    for (int i = 0; text && i < DS_COUNT(words); i++)
        text = ds_value_is(text, words[i][0]) ? words[i][1] : text;
    ds_buffer_add_text(out, text ? text : "");
    return true;
}

#define WEIGHED "price|size|unit_price|weight|per_kg"

const ds_derived_field ds_derived_fields[] = {
    {"unit_price", "price|size|drained_weight", ds_unit_price_field_add},
    {"saving", "price|was_price|lowest_price", ds_saving_add},
    {"saving_percent", "price|was_price|lowest_price", ds_saving_percent_add},
    {"deposit_word", "", add_deposit_word},
    {"drained_word", "", add_drained_word},
    {"gtin", "barcode", add_gtin},
    {"unit_price_text", "price|size|drained_weight|unit_price", ds_unit_price_words_add},
    {"member_unit_price_text", "member_price|size|drained_weight", ds_member_terms_add},
    {"pack_details", "size|variant|brand", add_details},
    {"former_price", "price|was_price|lowest_price", ds_former_price_add},
    {"offer_text", "offer", ds_offer_text_add},
    {"valid_until_text", "valid_until", ds_offer_ends_add},
    {"use_by", "shelf_life|shelf_hours|made_on", ds_use_by_add},
    {"use_by_text", "use_by|shelf_life|shelf_hours|made_on", ds_use_by_text_add},
    {"best_before_text", "best_before", .add_from = ds_shoppers_date_add},
    {"sell_by_text", "sell_by", .add_from = ds_shoppers_date_add},
    {"other_allergens", "allergens|ingredients", ds_other_allergens_add},
    {"energy_text", "energy|calories", ds_energy_add},
    {"fat_text", "fat", .add_from = ds_nutrient_add},
    {"saturates_text", "saturates", .add_from = ds_nutrient_add},
    {"carbohydrate_text", "carbohydrate", .add_from = ds_nutrient_add},
    {"sugars_text", "sugars", .add_from = ds_nutrient_add},
    {"fibre_text", "fibre", .add_from = ds_nutrient_add},
    {"protein_text", "protein", .add_from = ds_nutrient_add},
    {"salt_text", "salt", .add_from = ds_nutrient_add},
    {"condition_text", "condition", add_condition},
    {"net_weight", "size|weight", ds_net_weight_add},
    {"nutrition_per", "size|weight", ds_nutrition_per_add},
    {"price_by_weight", WEIGHED, ds_price_by_weight_add},
    {"pack_price", WEIGHED, ds_pack_price_add},
    {"in_store_amount", WEIGHED, ds_in_store_amount_add},
    {"sscc", "serial", add_sscc},
    {"street_line", "address|house_number|country", ds_street_line_add},
    {"town_line", "city|region|postcode|country", ds_town_line_add},
    {"line_total", "quantity|total", ds_line_total_add},
    {"deduction", "discount", ds_deduction_add},
    {"subtotal", "items", ds_subtotal_add},
    {"order_total", "items|discount|tax|total|tip|service|delivery", ds_order_total_add},
};

const int ds_derived_field_count = DS_COUNT(ds_derived_fields);

const ds_derived_field *ds_derived_field_find(const char *name)
{
    for (int i = 0; i < ds_derived_field_count; i++)
        if (ds_text_same_name(name, ds_derived_fields[i].name))
            return &ds_derived_fields[i];
    return NULL;
}
