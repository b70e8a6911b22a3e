#include "design/hard_rows.h"

#include <stddef.h>

static const char ingredients[] =
    "Spelt flour (wheat), dark chocolate (cocoa mass, sugar, soya lecithin), butter (milk), cane "
    "sugar, free-range egg, oat flakes, hazelnuts, sea salt";

// clang-format off
static const char *const sample[] = {NULL};

static const char *const long_words[] = {
    "name", "Organic wholemeal spelt biscuits with dark chocolate and sea salt",
    "variant", "Family pack", "brand", "Northfield", "price", "129.99", "was_price", "",
    "sku", "northfield-spelt-dark-family-400g", "colour", "Midnight blue", "material", "Sterling silver",
    "ingredients", ingredients,
    "company", "Example Stores Limited", "address2", "Riverside Trading Estate",
    "address3", "Upper Sampleby",
    NULL};

static const char *const on_sale[] = {
    "name", "Ground coffee, dark roast, whole city blend", "price", "3.49", "was_price", "4.99",
    "origin", "Colombia", "valid_until", "2099-03-07", "may_contain", "peanuts, sesame",
    "storage", "Keep refrigerated.", "lot", "L2041", "sender", "Northfield Mills, Sampleby",
    NULL};

static const char *const with_extras[] = {
    "name", "Sparkling water with lemon and lime", "price", "2.40", "was_price", "",
    "deposit", "0.25", "offer", "3 for 2", "aisle", "12", "condition", "Used - like new",
    "barcode", "NF-2041-XL", "use_by", "2099-03-07",
    "producer", "Northfield Mills, Sampleby",
    NULL};

static const char *const for_members[] = {
    "name", "Loose red apples", "price", "4.50", "was_price", "", "member_price", "3.25",
    "origin", "New Zealand", "barcode", "4011", "energy", "1046 kJ", "fat", "9.5", "salt", "1.1",
    "city", "Little Sampleby under the Hill, near Testville", "best_before", "2099-03-07",
    "sell_by", "2099-03-05",
    NULL};

static const char *const bare[] = {
    "name", "Tea", "price", "1.00", "was_price", "", "size", "", "brand", "", "variant", "",
    "colour", "", "company", "", "country", "", "lot", "", "valid_until", "",
    NULL};
// clang-format on

const char *const *const ds_hard_rows[DS_HARD_ROWS] = {sample,      long_words,  on_sale,
                                                       with_extras, for_members, bare};
