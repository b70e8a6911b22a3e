#include "symbol/prefix.h"

#include <stdio.h>

#include "base/arith.h"
#include "base/text.h"
#include "symbol/ean.h"

typedef struct {
    int first, last;
    const char *name;
} range;

/* GS1's prefix list of March 2025. */
static const range uses[] = {
    {20, 29, "in-store number (variable measure)"},
    {30, 39, "drug or health item (US National Drug Code), issued by GS1 US"},
    {40, 49, "in-store number (within one company)"},
    {50, 59, "coupon (the former US form, now reserved)"},
    {200, 299, "in-store number (regional or variable measure)"},
    {951, 951, "EPC manager number"},
    {952, 952, "example or demonstration number"},
    {977, 977, "periodical (ISSN)"},
    {978, 979, "book (ISBN)"},
    {980, 980, "refund receipt"},
    {981, 983, "coupon (common currency area)"},
    {990, 999, "coupon"},
};

static const range offices[] = {
    {0, 19, "US"},
    {60, 139, "US"},
    {300, 379, "France"},
    {380, 380, "Bulgaria"},
    {383, 383, "Slovenia"},
    {385, 385, "Croatia"},
    {387, 387, "Bosnia-Herzegovina"},
    {389, 389, "Montenegro"},
    {400, 440, "Germany"},
    {450, 459, "Japan"},
    {460, 469, "Russia"},
    {470, 470, "Kyrgyzstan"},
    {471, 471, "Taiwan"},
    {474, 474, "Estonia"},
    {475, 475, "Latvia"},
    {476, 476, "Azerbaijan"},
    {477, 477, "Lithuania"},
    {478, 478, "Uzbekistan"},
    {479, 479, "Sri Lanka"},
    {480, 480, "Philippines"},
    {481, 481, "Belarus"},
    {482, 482, "Ukraine"},
    {483, 483, "Turkmenistan"},
    {484, 484, "Moldova"},
    {485, 485, "Armenia"},
    {486, 486, "Georgia"},
    {487, 487, "Kazakhstan"},
    {488, 488, "Tajikistan"},
    {489, 489, "Hong Kong"},
    {490, 499, "Japan"},
    {500, 509, "UK"},
    {520, 521, "Greece"},
    {528, 528, "Lebanon"},
    {529, 529, "Cyprus"},
    {530, 530, "Albania"},
    {531, 531, "North Macedonia"},
    {535, 535, "Malta"},
    {539, 539, "Ireland"},
    {540, 549, "Belgium and Luxembourg"},
    {560, 560, "Portugal"},
    {569, 569, "Iceland"},
    {570, 579, "Denmark"},
    {590, 590, "Poland"},
    {594, 594, "Romania"},
    {599, 599, "Hungary"},
    {600, 601, "South Africa"},
    {603, 603, "Ghana"},
    {604, 604, "Senegal"},
    {605, 605, "Uganda"},
    {606, 606, "Angola"},
    {607, 607, "Oman"},
    {608, 608, "Bahrain"},
    {609, 609, "Mauritius"},
    {611, 611, "Morocco"},
    {613, 613, "Algeria"},
    {615, 615, "Nigeria"},
    {616, 616, "Kenya"},
    {617, 617, "Cameroon"},
    {618, 618, "Ivory Coast"},
    {619, 619, "Tunisia"},
    {620, 620, "Tanzania"},
    {621, 621, "Syria"},
    {622, 622, "Egypt"},
    {624, 624, "Libya"},
    {625, 625, "Jordan"},
    {626, 626, "Iran"},
    {627, 627, "Kuwait"},
    {628, 628, "Saudi Arabia"},
    {629, 629, "UAE"},
    {630, 630, "Qatar"},
    {631, 631, "Namibia"},
    {632, 632, "Rwanda"},
    {640, 649, "Finland"},
    {680, 681, "China"},
    {690, 699, "China"},
    {700, 709, "Norway"},
    {729, 729, "Israel"},
    {730, 739, "Sweden"},
    {740, 740, "Guatemala"},
    {741, 741, "El Salvador"},
    {742, 742, "Honduras"},
    {743, 743, "Nicaragua"},
    {744, 744, "Costa Rica"},
    {745, 745, "Panama"},
    {746, 746, "Dominican Republic"},
    {750, 750, "Mexico"},
    {754, 755, "Canada"},
    {759, 759, "Venezuela"},
    {760, 769, "Switzerland"},
    {770, 771, "Colombia"},
    {773, 773, "Uruguay"},
    {775, 775, "Peru"},
    {777, 777, "Bolivia"},
    {778, 779, "Argentina"},
    {780, 780, "Chile"},
    {784, 784, "Paraguay"},
    {786, 786, "Ecuador"},
    {789, 790, "Brazil"},
    {800, 839, "Italy"},
    {840, 849, "Spain"},
    {850, 850, "Cuba"},
    {858, 858, "Slovakia"},
    {859, 859, "Czechia"},
    {860, 860, "Serbia"},
    {865, 865, "Mongolia"},
    {867, 867, "North Korea"},
    {868, 869, "Turkey"},
    {870, 879, "Netherlands"},
    {880, 881, "South Korea"},
    {883, 883, "Myanmar"},
    {884, 884, "Cambodia"},
    {885, 885, "Thailand"},
    {888, 888, "Singapore"},
    {890, 890, "India"},
    {893, 893, "Vietnam"},
    {896, 896, "Pakistan"},
    {899, 899, "Indonesia"},
    {900, 919, "Austria"},
    {930, 939, "Australia"},
    {940, 949, "New Zealand"},
    {950, 950, "Global Office"},
    {955, 955, "Malaysia"},
    {958, 958, "Macau"},
    {960, 969, "Global Office"},
};

static const char *find(const range *ranges, int count, int prefix)
{
    for (int i = 0; i < count; i++)
        if (prefix >= ranges[i].first && prefix <= ranges[i].last)
            return ranges[i].name;
    return NULL;
}

void ds_prefix_meaning(const ds_symbol *symbol, char *meaning, int size)
{
    char digits[DS_GTIN_SIZE];

    ds_ean_transmitted(symbol, digits);
    int prefix = (digits[0] - '0') * 100 + (digits[1] - '0') * 10 + (digits[2] - '0');
    const char *use = find(uses, DS_COUNT(uses), prefix);
    const char *office = find(offices, DS_COUNT(offices), prefix);

    if (ds_text_starts(digits, symbol->symbology == DS_EAN8 ? "0" : "0000000"))
        use = "in-store number (within one company)";
    else if (ds_text_starts(digits, "9790"))
        use = "printed music (ISMN)";

    if (use)
        snprintf(meaning, (size_t)size, "%s", use);
    else if (office)
        snprintf(meaning, (size_t)size, "issued by GS1 %s", office);
    else
        snprintf(meaning, (size_t)size, "not in GS1's list of March 2025");
}
