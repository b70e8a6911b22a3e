/* The reference algorithm judges each character by its own width, which is too little to go on in
 * a coarse picture. Here the widths are first matched to whole modules, and then decoded. */
#include <math.h>

#include "base/arith.h"
#include "symbol/decode.h"
#include "symbol/ean.h"
#include "symbol/ean_decode.h"
#include "symbol/match.h"

enum { MOST_WIDTHS = DS_MOST_RETAIL_ELEMENTS + 1, CHARACTERS = 20 };

/* In a plan, c is a character and a digit is one of these. */
static const char guards[][DS_PATTERN_SIZE] = {"111", "11111", "111111", "112", "11"};
static const char *const plans[] = {"0cccccc1cccccc0", "0cccc1cccc0", "0cccccc2"};

static void follow_plan(ds_matcher *m, const char *plan, double *modules)
{
    char characters[CHARACTERS][DS_PATTERN_SIZE] = {""};

    for (int i = 0; i < CHARACTERS * 4; i++)
        characters[i / 4][i % 4] = ds_ean_widths[i / 8][i & 4 ? 3 - i % 4 : i % 4];
    for (; *plan; plan++) {
        const char(*patterns)[DS_PATTERN_SIZE] =
            *plan == 'c' ? (const char(*)[DS_PATTERN_SIZE])characters : guards + (*plan - '0');
        int start = m->at;
        int found = ds_match(m, patterns, *plan == 'c' ? CHARACTERS : 1);

        if (found < 0)
            return;
        for (int i = start; i < m->at; i++)
            modules[i] = patterns[found][i - start] - '0';
    }
}

/* The module, if the widths open like a guard and four characters; else 0. */
static double opening_module(const double *widths)
{
    double sums[4] = {0};

    for (int i = 0; i < 16; i++)
        sums[i / 4] += widths[3 + i];

    double module = (sums[0] + sums[1] + sums[2] + sums[3]) / 28;
    for (int i = 0; i < 4; i++)
        if (fabs(sums[i] - 7 * module) > 0.85 * module)
            return 0;
    return fabs(widths[0] + widths[1] - 2 * module) < 0.85 * module ? module : 0;
}

bool ds_ean_recover(const double *widths, int count, ds_symbol *symbol)
{
    double module = opening_module(widths);
    double decodability = 0;

    if (module == 0)
        return false;
    count = ds_min(count, MOST_WIDTHS);
    for (int plan = 0; plan < DS_COUNT(plans); plan++) {
        ds_matcher m = {.widths = widths, .count = count, .module = module, .modules = 28};
        double modules[MOST_WIDTHS + 1];

        for (int i = -1; i < count; i++)
            modules[i + 1] = widths[i] / module;
        follow_plan(&m, plans[plan], modules + 1);

        int main_elements = m.at++;
        follow_plan(&m, "3c4c4c4c4c", modules + 1);
        if (ds_ean_decode(modules + 1, count, symbol, &decodability) &&
            ds_ean_main_elements(symbol) == main_elements)
            return true;
    }
    return ds_ean_decode(widths, count, symbol, &decodability);
}
