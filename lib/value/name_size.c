#include "value/name_size.h"

#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"
#include "base/value.h"
#include <stdlib.h>

enum { LONGEST_WORD = 40 };

static const char separators[] = " ,(-/";

static bool is_an_object(const char *word)
{
    static const char objects[] =
        "mug|cup|cups|glass|glasses|jug|flask|kettle|pan|pot|bowl|bucket|bin|barrel|tank|vase|"
        "container|tumbler|teapot|backpack|bags|liners|sacks|dumbbell|kettlebell|hammer|"
        "scale|scales|paper|card|fridge|oven|microwave|fryer|blender|washer|dryer|machine|nappies|"
        "diapers|phone|router|tasse|kanne|topf|eimer|schüssel|müllbeutel|hantel|waage|papier|"
        "windeln|wasserkocher|trinkflasche|verre|seau|casserole|sacs|taza|vaso|cubo|tazza|mok|"
        "emmer|toaster|iron|poubelle|bouilloire|marmite|carafe|papelera|olla|jarra|pattumiera|"
        "pentola|secchio|mülleimer|rucksack|prullenbak|wiadro|kubek|garnek";

    return ds_value_is(word, objects);
}

static bool changes_the_meaning(const char *word)
{
    static const char packs[] =
        "pack|packs|pk|multipack|twinpack|twin|duo|trio|case|tray|set|x|lot|"
        "doppelpack|sixpack|kasten|kiste|free|gratis|extra|per|pro|up|to|bis|max";

    return ds_value_is(word, packs) || is_an_object(word);
}

/* A percentage, an age or a vintage does no harm, but "6er" or "20 g" does. */
static bool is_another_amount(const char *word, size_t size)
{
    char text[2 * LONGEST_WORD];
    const char *next = word + size + strspn(word + size, " -");
    size_t digits = strspn(word, "0123456789.");

    if (ds_lower(*word) == 'x' && ds_is_digit(word[1]))
        return true;
    if (!ds_is_digit(*word))
        return false;
    if (digits == size && ds_is_digit(*next) && size < 3)
        return true;
    snprintf(text, sizeof text, "%.*s %.*s", (int)size, word,
             (int)(digits == size ? strcspn(next, separators) : 0), next);
    return ds_is_quantity(text) || ds_lower(word[digits]) == 'x';
}

static bool is_plain_before(const char *name, const char *size)
{
    for (const char *at = name; (at += strspn(at, separators)) < size;) {
        size_t length = strcspn(at, separators);
        char word[LONGEST_WORD];

        snprintf(word, sizeof word, "%.*s", (int)length, at);
        if (changes_the_meaning(word) || is_another_amount(at, length))
            return false;
        at += length;
    }
    return true;
}

bool ds_name_size_find(const char *name, const ds_locale *locale, char *size, size_t room,
                       ds_quantity *quantity)
{
    enum { LONGEST_NAME = 300 };

    if (strlen(name) > LONGEST_NAME)
        return false;
    for (const char *at = name; *(at += strcspn(at, "0123456789")); at++) {
        bool opens_word = at > name && (at[-1] == ' ' || at[-1] == '(');

        if (!opens_word || strlen(at) >= room ||
            ds_quantity_read(at, locale, quantity) != DS_QUANTITY)
            continue;
        /* 5G is a network, and 32L the length of a leg. */
        bool is_a_code = strlen(at) <= 3 && (at[1] == 'G' || (at[2] == 'L' && ds_is_digit(at[1])));
        /* Outside the US, a slash in a name as often parts two sizes. */
        bool is_a_choice = (strchr(at, '/') || (at - name > 1 && at[-2] == '/')) &&
                           !ds_text_starts(at, "1/") &&
                           !(quantity->unit->traits & DS_UNIT_CUSTOMARY);
        bool is_a_dose = ds_text_ends(at, "mg") || (quantity->unit->dimension == DS_WEIGHT &&
                                                    quantity->size <= 2 * ds_unit_find("g")->size);
        if (is_a_code || is_a_choice || quantity->unit->dimension > DS_VOLUME || is_a_dose ||
            !is_plain_before(name, at))
            return false;
        snprintf(size, room, "%.*s", (int)(strlen(at) - (at[-1] == '(' && ds_text_ends(at, ")"))),
                 at);
        return true;
    }
    return false;
}

bool ds_name_is_of_multipack(const char *name)
{
    static const char *const words[] = {"pack", "pk", "er ", "er-", "erp", "x "};

    for (const char *at = name; *(at += strcspn(at, "0123456789"));) {
        size_t size = strspn(at, "0123456789");
        const char *after = at + size + strspn(at + size, " -");
        bool is_count =
            size <= 2 && strtol(at, NULL, 10) > 1 && (at == name || strchr(" (x", at[-1]));

        for (int i = 0; i < DS_COUNT(words) && is_count; i++)
            if (ds_text_starts(after, words[i]) || ds_text_equal(after, "er"))
                return true;
        if (is_count && at - name > 8 &&
            (ds_text_starts(at - 8, "pack of ") || ds_text_starts(at - 2, " x")))
            return true;
        at += size;
    }
    return false;
}

bool ds_name_ends_in_object(const char *name)
{
    const char *space = strrchr(name, ' ');

    return is_an_object(space ? space + 1 : name);
}
