#include "printer/rolls.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"

/* Sizes come in inches too, and through whole points. */
enum { SAME_SIZE_UM = 700 };

enum { RED = DS_ROLL_RED, LONG = DS_ROLL_LENGTHWISE, ROUND = DS_ROLL_ROUND, TAPE = DS_ROLL_TAPE };

/* From Brother's Raster Command Reference and the table of brother_ql. The second names are those
 * of America. */
const ds_roll ds_brother_rolls[] = {
    {"DK-11201|DK-1201", 29000, 90000, 306, 991, 35, 6, LONG},
    {"DK-11202|DK-1202", 62000, 100000, 696, 1109, 35, 12},
    {"DK-11203|DK-1203", 17000, 87000, 165, 956, 35, 0, LONG},
    {"DK-11204|DK-1204", 17000, 54000, 165, 566, 35, 0, LONG},
    {"DK-11207|DK-1207", 58000, 58000, 618, 618, 35, 51, ROUND},
    {"DK-11208|DK-1208", 38000, 90000, 413, 991, 35, 12, LONG},
    {"DK-11209|DK-1209", 62000, 29000, 696, 271, 35, 12},
    {"DK-3235", 54000, 29000, 598, 271, 35, 60},
    {"DK-11218|DK-1218", 24000, 24000, 236, 236, 24, 42, ROUND},
    {"DK-11219|DK-1219", 12000, 12000, 94, 94, 24, 113, ROUND, .feed_dots = 35},
    {"DK-11221|DK-1221", 23000, 23000, 236, 202, 35, 42},
    {"DK-11234|DK-1234", 60000, 86000, 672, 954, 35, 24, 0, 0, 87},
    {"DK-11240|DK-1240", 102000, 51000, 1164, 526, 35, 12},
    {"DK-11241|DK-1241", 102000, 152000, 1164, 1660, 72, 12, 0, 0, 153},
    {"DK-11247|DK-1247", 103000, 164000, 1200, 1822, 59, -6, 0, 104},
    {"29x42mm", 29000, 42000, 306, 425, 35, 6},
    {"39x48mm", 39000, 48000, 425, 495, 35, 6},
    {"52x29mm", 52000, 29000, 578, 271, 35, 0},
    {"DK-22205|DK-2205|DK-22113|DK-2113|DK-22212|DK-2212|DK-22606|DK-2606|DK-44205|DK-4205|"
     "DK-44605|DK-4605",
     62000, 0, 696, 0, 35, 12},
    {"DK-22210|DK-2210|DK-22211|DK-2211", 29000, 0, 306, 0, 35, 6},
    {"DK-22214|DK-2214", 12000, 0, 106, 0, 35, 29},
    {"DK-22223|DK-2223", 50000, 0, 554, 0, 35, 12},
    {"DK-22225|DK-2225", 38000, 0, 413, 0, 35, 12},
    {"DK-22243|DK-2243", 102000, 0, 1164, 0, 35, 12},
    {"DK-22246|DK-2246", 103000, 0, 1200, 0, 35, -6, 0, 104},
    {"DK-22251|DK-2251", 62000, 0, 696, 0, 35, 12, RED},
    {"DK-N55224|DK-N5224", 54000, 0, 590, 0, 35, 0},
    {0},
};

/* All that DYMO's own PPDs have, with their areas. A size stands for the first roll that has it. */
const ds_roll ds_dymo_rolls[] = {
    {"99010|30252|30320|S0722370", 28000, 89000, 299, 963, 69, 0, LONG},
    {"99012|30321|S0722400", 36000, 89000, 392, 961, 67, 0, LONG},
    {"99014|30323|S0722430", 54000, 101000, 608, 1109, 64, 0, LONG},
    {"99015|30324|S0722440", 54000, 70000, 614, 741, 66},
    {"99017|S0722460", 12700, 50800, 126, 515, 67, 0, LONG},
    {"99018|S0722470", 38000, 190000, 420, 2160, 66, 0, LONG},
    {"99019|S0722480|1933087", 59000, 190000, 665, 2160, 66, 0, LONG},
    {"11352|30336|S0722520|1976411", 25400, 54000, 271, 593, 27, 0, LONG},
    {"11354|30334|S0722540|1933084", 57000, 32000, 651, 339, 18},
    {"11355|30330|S0722550", 19000, 51000, 196, 514, 68, 0, LONG},
    {"11356|30337|S0722560", 41000, 89000, 459, 963, 69, 0, LONG},
    {"30256|30364|30857|1933088", 59000, 102000, 665, 1112, 70, 0, LONG},
    {"30332|1933083", 25400, 25400, 271, 252, 30},
    {"11353|30333|S0722530", 25400, 25400, 271, 254, 28},
    /* For discs. The size is that of the backing paper. */
    {"14681|30854", 59000, 66000, 655, 639, 70, 0, ROUND},
    {"30886", 39000, 44500, 408, 384, 66, 0, ROUND},
    /* One roll: America names it by its printable area, and Europe by its paper. */
    {"1744907|1933086", 101600, 152400, 1200, 1800, 0, 0, 0, 0, 159},
    {"S0904980", 104000, 159000, 1200, 1800, 66},
    {"11351|30299", 54200, 22300, 628, 227, 18},
    {"30253", 58700, 88900, 664, 964, 68, 0, LONG},
    {"30258", 54000, 69800, 609, 741, 66},
    {"30277", 28600, 87300, 308, 953, 60, 0, LONG},
    {"30325", 19000, 149300, 201, 1679, 66, 0, LONG},
    {"30326", 46100, 77800, 515, 835, 66, 0, LONG},
    {"30327", 19900, 87300, 223, 947, 66, 0, LONG},
    {"30335", 25700, 30100, 292, 320, 18},
    {"30339", 19000, 71500, 196, 760, 66, 0, LONG},
    {"30345|1933085", 19000, 63500, 196, 664, 68, 0, LONG},
    {"30346", 12700, 47700, 121, 477, 68, 0, LONG},
    {"30347", 25400, 38100, 271, 364, 68},
    {"30348", 22900, 31800, 237, 289, 68},
    {"30365", 58900, 88900, 672, 920, 112, 0, LONG},
    {"30370", 50800, 59500, 570, 619, 66},
    {"30373", 24800, 50800, 281, 226, 18},
    {"30374", 50800, 88900, 552, 920, 112, 0, LONG},
    {"30376", 27900, 50800, 282, 488, 94, 0, LONG},
    {"30383", 57200, 177800, 646, 2016, 66, 0, LONG},
    {"30384", 58800, 190500, 665, 2166, 66, 0, LONG},
    {"30387", 58800, 266700, 665, 3066, 66, 0, LONG},
    {"30856", 61900, 102900, 672, 1085, 112, 0, LONG},
    {"99016-spine", 22000, 147700, 248, 1658, 68, 0, LONG},
    {"99016-top", 49000, 77800, 567, 834, 67, 0, LONG},
    /* Its PPD has the figures of the wider 30252, so this has the width of other 1 inch rolls. */
    {"1933081", 25400, 89000, 271, 963, 69, 0, LONG},
    {0},
};

/* From Brother's Raster Command References. On 560 pins a row starts with what they call the right
 * margin, as jobs from Brother's own driver show. */
const ds_roll ds_tze_tapes_128[] = {
    {"3.5mm", 3500, 0, 24, 0, 14, 52, TAPE, 4},
    {"6mm", 6000, 0, 32, 0, 14, 48, TAPE},
    {"9mm", 9000, 0, 50, 0, 14, 39, TAPE},
    {"12mm", 12000, 0, 70, 0, 14, 29, TAPE},
    {"18mm", 18000, 0, 112, 0, 14, 8, TAPE},
    {"24mm", 24000, 0, 128, 0, 14, 0, TAPE},
    {0},
};

const ds_roll ds_tze_tapes_560[] = {
    {"3.5mm", 3500, 0, 48, 0, 28, 264, TAPE, 4}, {"6mm", 6000, 0, 64, 0, 28, 256, TAPE},
    {"9mm", 9000, 0, 106, 0, 28, 235, TAPE},     {"12mm", 12000, 0, 150, 0, 28, 213, TAPE},
    {"18mm", 18000, 0, 234, 0, 28, 171, TAPE},   {"24mm", 24000, 0, 320, 0, 28, 128, TAPE},
    {"36mm", 36000, 0, 454, 0, 28, 61, TAPE},    {0},
};

/* The areas of DYMO's own driver, to the nearest byte. Each lies in the middle of the head. */
const ds_roll ds_d1_tapes[] = {
    {"6mm", 6000, 0, 32, 0, 14, 0, TAPE},    {"9mm", 9000, 0, 48, 0, 14, 0, TAPE},
    {"12mm", 12000, 0, 64, 0, 14, 0, TAPE},  {"19mm", 19000, 0, 96, 0, 14, 0, TAPE},
    {"24mm", 24000, 0, 128, 0, 14, 0, TAPE}, {0},
};

const ds_roll ds_d1_tapes_96[] = {
    {"6mm", 6000, 0, 32, 0, 14, 0, TAPE},   {"9mm", 9000, 0, 40, 0, 14, 0, TAPE},
    {"12mm", 12000, 0, 40, 0, 14, 0, TAPE}, {"19mm", 19000, 0, 96, 0, 14, 0, TAPE},
    {"24mm", 24000, 0, 96, 0, 14, 0, TAPE}, {0},
};

const ds_roll *ds_roll_named(const ds_roll *rolls, const char *name)
{
    for (const ds_roll *roll = rolls; roll->names; roll++) {
        ds_choice_name own;

        for (int i = 0; *(own = ds_value_choice_name(roll->names, i)).text; i++)
            if (ds_text_same_name(name, own.text))
                return roll;
    }
    return NULL;
}

ds_media ds_roll_media(const ds_roll *roll)
{
    return (ds_media){roll->width_um, roll->length_um, roll};
}

static bool fail_on_name(const char *text, ds_error *err)
{
    return ds_fail(err, "bad-value",
                   "dotsnap knows no roll %s; give its size with the width across the head first, "
                   "as in 62x29mm, or a name such as DK-11209 or 99012",
                   DS_QUOTED(text));
}

static const char *skip_maker(const char *text)
{
    static const char *const words[] = {"Brother", "DYMO", "LW"};

    for (int i = 0; i < DS_COUNT(words); i++) {
        if (ds_text_starts(text, words[i])) {
            text += strlen(words[i]);
            text += strspn(text, " -_");
        }
    }
    return text;
}

/* Brother's numbers are none of DYMO's, so they need no DK. */
static const ds_roll *roll_of_any_maker(const char *name)
{
    const ds_roll *roll = ds_roll_named(ds_dymo_rolls, name);
    char whole[80];

    snprintf(whole, sizeof whole, "%s%s", ds_is_digit(*name) ? "DK-" : "", name);
    return roll ? roll : ds_roll_named(ds_brother_rolls, whole);
}

/* Up to a length, or to the tray or paper type that CUPS allows after a comma. */
static int name_length(const char *text)
{
    const char *times = strstr(text, "\u00D7");
    int length = (int)strcspn(text, "xX,");

    return times ? ds_min(length, (int)(times - text)) : length;
}

/* The last digit but one of a Brother tape's number is its width, as in TZe-231 and TZe-S631. */
static bool parse_tze(const char *name, ds_media *media)
{
    static const int widths_um[] = {3500, 6000, 9000, 12000, 18000, 24000, 36000};
    const char *number = name + strcspn(name, "0123456789");

    if (!ds_text_starts(name, "TZ") || strspn(number, "0123456789") != 3 || number[1] > '6')
        return false;
    *media = (ds_media){widths_um[number[1] - '0']};
    return !strpbrk(number, "xX");
}

bool ds_roll_parse_media(const char *text, ds_media *media, ds_error *err)
{
    const char *bare = skip_maker(text);
    bool is_brother = ds_text_starts(bare, "DK");
    size_t digits = strspn(bare + (ds_lower(*bare) == 's'), "0123456789");
    char name[64];

    if (parse_tze(bare, media))
        return true;
    if (!is_brother && digits < 5)
        return ds_media_parse(text, media, err);
    snprintf(name, sizeof name, "%.*s", name_length(bare), bare);

    const char *rest = bare + strlen(name);
    const ds_roll *roll = roll_of_any_maker(name);
    if (!roll && !is_brother && ds_media_parse(text, media, err))
        return true;
    if (!roll)
        return fail_on_name(text, err);
    *media = ds_roll_media(roll);
    if (!*rest || *rest == ',')
        return true;
    if (roll->length_um)
        return ds_fail(err, "bad-value",
                       "%s is die-cut, and has its own length; give only its name",
                       DS_QUOTED(name));

    ds_media piece;
    snprintf(name, sizeof name, "%dmm%s", roll->width_um / 1000, rest);
    if (!ds_media_parse(name, &piece, err))
        return ds_fail(
            err, "bad-value",
            "%s has no length of 5 mm or more with a unit; write one as in DK-22205x40mm",
            DS_QUOTED(text));
    media->length_um = piece.length_um;
    return true;
}

static bool is_about(int um, int other_um)
{
    return abs(um - other_um) <= SAME_SIZE_UM;
}

bool ds_roll_has_size(const ds_roll *roll, int width_um, int length_um)
{
    return is_about(roll->width_um, width_um) && is_about(roll->length_um, length_um);
}

const ds_roll *ds_roll_sized(const ds_roll *rolls, int width_um, int length_um)
{
    for (const ds_roll *roll = rolls; roll->names; roll++)
        if (ds_roll_has_size(roll, width_um, length_um))
            return roll;
    return NULL;
}

/* Of a continuous roll, only the width counts. */
static int distance_um(const ds_roll *roll, int width_um, int length_um)
{
    if (!roll->length_um != !length_um)
        return INT_MAX;
    return ds_max(abs(roll->width_um - width_um), abs(roll->length_um - length_um));
}

const ds_roll *ds_roll_like(const ds_roll *rolls, ds_media media, int widest_um)
{
    /* Boxes round to tenths of an inch, and 100x150mm is said for 4x6in. */
    enum { ALIKE_UM = 2500 };
    const ds_roll *nearest = NULL;
    int least = ALIKE_UM + 1;

    for (const ds_roll *roll = rolls; roll && roll->names; roll++) {
        int distance = ds_min(distance_um(roll, media.width_um, media.length_um),
                              distance_um(roll, media.length_um, media.width_um));

        if (distance < least && roll->width_um <= widest_um) {
            nearest = roll;
            least = distance;
        }
    }
    return nearest;
}

bool ds_roll_suits(ds_media loaded, ds_media wanted)
{
    const ds_roll *a = loaded.roll;
    const ds_roll *b = wanted.roll;

    if (!a || !b)
        return is_about(loaded.width_um, wanted.width_um) &&
               is_about(loaded.length_um, b ? b->length_um : wanted.length_um);
    /* That a roll is red is told by a bit that no manual has, so its lack proves nothing. */
    return a->width_dots == b->width_dots && abs(a->length_dots - b->length_dots) <= 2 &&
           !(a->traits & ~b->traits & DS_ROLL_RED);
}

ds_choice_name ds_roll_name(ds_media media)
{
    ds_choice_name name = {""};

    if (media.roll && media.roll->traits & DS_ROLL_TAPE)
        media.roll = NULL;
    if (media.roll)
        name = ds_value_choice_name(media.roll->names, 0);
    else
        ds_text_append(name.text, sizeof name.text, "%g", media.width_um / 1000.0);
    if (media.length_um && !(media.roll && media.roll->length_um))
        ds_text_append(name.text, sizeof name.text, "x%gmm", media.length_um / 1000.0);
    else if (!media.roll)
        ds_text_append(name.text, sizeof name.text, "mm");
    return name;
}
