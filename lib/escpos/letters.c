#include "escpos/letters.h"

#include <math.h>

#include "base/cleanup.h"
#include "base/hash.h"
#include "escpos/program.h"
#include "type/stretch.h"

enum { MOST_KEPT_BYTES = 8 << 20 };

/* An em, and the baseline, as parts of a cell's height. */
#define EM 0.84
#define BASELINE 0.79
#define WIDE_EM 0.96
#define WIDE_BASELINE 0.86

/* In ems: what the font's rules and blocks span, above the baseline and in all. */
#define RULE_TOP 0.928
#define RULE_HEIGHT 1.164

typedef struct {
    uint32_t character;
    int bold, turns;
    int width, height;               /* of the upright cell, in the head's dots */
    float exact_width, exact_height; /* before rounding, which must not change a letter's size */
} cell_key;

typedef struct {
    cell_key key;
    ds_bitmap dots;
} kept_cell;

struct ds_escpos_letters {
    ds_type *type;
    GHashTable *kept;
    size_t kept_bytes;
};

static guint hash_cell(const void *key)
{
    return (guint)ds_hash(key, sizeof(cell_key));
}

static gboolean same_cell(const void *one, const void *other)
{
    return memcmp(one, other, sizeof(cell_key)) == 0;
}

static void free_cell(void *kept)
{
    ds_bitmap_free(&((kept_cell *)kept)->dots);
    g_free(kept);
}

bool ds_escpos_letters_open(ds_escpos_letters **letters, ds_error *err)
{
    *letters = g_new0(ds_escpos_letters, 1);
    (*letters)->kept = g_hash_table_new_full(hash_cell, same_cell, free_cell, NULL);
    return ds_type_open(&(*letters)->type, err);
}

void ds_escpos_letters_close(ds_escpos_letters *letters)
{
    if (!letters)
        return;
    g_hash_table_destroy(letters->kept);
    ds_type_close(letters->type);
    g_free(letters);
}

ds_type *ds_escpos_letters_type(const ds_escpos_letters *letters)
{
    return letters->type;
}

static bool is_rule(uint32_t character)
{
    return character >= 0x2500 && character < 0x25A0;
}

/* It is drawn too large and cut to the cell, so that it meets its neighbours. */
static bool draw_rule(ds_type *type, const ds_character *found, kept_cell *kept, ds_error *err)
{
    enum { SPARE = 2 };
    double down = (kept->key.exact_height + 2 * SPARE) / RULE_HEIGHT;
    double across = (kept->key.exact_width + 2 * SPARE) / fmax(0.5, found->advance);
    ds_glyph glyph = {0};
    bool ok = ds_type_stretch(type, found, across, down, &glyph, err);

    if (ok)
        ds_bitmap_stamp(&kept->dots, glyph.left - SPARE,
                        ds_round(down * RULE_TOP) - SPARE + glyph.top, &glyph.dots);
    ds_bitmap_free(&glyph.dots);
    return ok;
}

/* What would stick out of the cell is moved into it. */
static bool draw_letter(ds_type *type, const ds_character *found, kept_cell *kept, ds_error *err)
{
    const cell_key *key = &kept->key;
    bool is_wide = g_unichar_iswide(key->character);
    double down = key->exact_height * (is_wide ? WIDE_EM : EM);
    double across = key->exact_width / fmax(0.6, found->advance);
    ds_glyph glyph = {0};
    bool ok = ds_type_stretch(type, found, across, down, &glyph, err);

    if (ok) {
        /* An accent without a width hangs to the left of the pen. */
        int pen = found->advance > 0 ? ((int)key->exact_width - glyph.advance) / 2 : key->width;
        int baseline = ds_round(key->exact_height * (is_wide ? WIDE_BASELINE : BASELINE));

        ds_bitmap_stamp(&kept->dots, ds_clamp(pen + glyph.left, 0, key->width - glyph.dots.width),
                        ds_clamp(baseline + glyph.top, 0, key->height - glyph.dots.height),
                        &glyph.dots);
    }
    ds_bitmap_free(&glyph.dots);
    return ok;
}

static void refuse_missing(const ds_escpos_mark *mark, const ds_report *report)
{
    ds_error missing;

    ds_error_set(&missing, DS_FAULT_INPUT, "missing-glyph", NULL,
                 "no font has the character U+%04X, so it prints as a box; install a font that has "
                 "it, as from fonts-noto-core or fonts-noto-cjk",
                 mark->character);
    ds_escpos_fail_at(&missing, mark->offset);
    if (g_unichar_isalnum(mark->character) ||
        g_unichar_type(mark->character) == G_UNICODE_CURRENCY_SYMBOL) {
        ds_refuse_for(report, &missing);
        return;
    }
    missing.level = DS_WARNING;
    ds_tell(report, &missing);
}

static bool draw(ds_type *type, const ds_escpos_mark *mark, kept_cell *kept,
                 const ds_report *report, ds_error *err)
{
    const cell_key *key = &kept->key;
    ds_character found;

    if (!ds_type_find(type, &(ds_style){"DejaVu Sans Mono", key->bold}, key->character, &found,
                      err) ||
        !ds_bitmap_create(&kept->dots, key->width, key->height, err))
        return false;
    if (found.is_missing)
        refuse_missing(mark, report);
    return (is_rule(key->character) ? draw_rule : draw_letter)(type, &found, kept, err) &&
           ds_bitmap_turn(&kept->dots, key->turns, err);
}

bool ds_escpos_letters_draw(ds_escpos_letters *letters, const ds_escpos_mark *mark, double scale,
                            ds_bitmap *dots, ds_box cell, const ds_report *report, ds_error *err)
{
    ds_box upright = mark->turns % 2 ? ds_box_transposed(cell) : cell;
    ds_box given = mark->turns % 2 ? ds_box_transposed(mark->box) : mark->box;
    cell_key key = {mark->character,
                    mark->bold && !is_rule(mark->character),
                    mark->turns,
                    ds_box_width(upright),
                    ds_box_height(upright),
                    (float)(ds_box_width(given) * scale),
                    (float)(ds_box_height(given) * scale)};
    kept_cell *kept = g_hash_table_lookup(letters->kept, &key);

    if (!kept) {
        if (letters->kept_bytes > MOST_KEPT_BYTES) {
            g_hash_table_remove_all(letters->kept);
            letters->kept_bytes = 0;
        }
        kept = g_new0(kept_cell, 1);
        kept->key = key;
        if (!draw(letters->type, mark, kept, report, err)) {
            free_cell(kept);
            return false;
        }
        letters->kept_bytes += sizeof *kept + kept->dots.stride * (size_t)kept->dots.height;
        g_hash_table_add(letters->kept, kept);
    }
    ds_bitmap_stamp(dots, cell.left, cell.top, &kept->dots);
    return true;
}
