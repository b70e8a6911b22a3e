/* A wide dark area is one of three things. A shadow reaches in from the picture's edge or is soft,
 * and may have ink in it. A table reaches in too, and has none. A panel has sharp edges all round.
 */
#include "image/paper.h"

/* Shares of the lit paper's brightness. */
#define LIT 0.9
#define DARK 0.55
#define LIGHTEST_BLACK 0.4
#define DEEPEST_SHADOW 0.25

/* Sizes in a picture of about SMALL pixels across. */
enum { SMALL = 200, STROKE = 7, PATCH = 11, WIDEST_STROKE = 21, WIDEST_PANEL = 41 };

enum { LEAST_STEP = 6, LEAST_INK = 15, DARKEST_PIXELS = 20, MOST_PICTURES = 150 };

/* Every picture is kept until the end, so that the steps read as formulas. */
typedef struct {
    const ds_leptonica *lept;
    PIX *kept[MOST_PICTURES];
    int count;

    int lit;
    PIX *ground; /* the picture without its strokes */
    PIX *low;    /* the darkest of the ground nearby */
    PIX *steep;  /* where the ground has an edge */
    PIX *rough;  /* where there is ink or grain */
    PIX *ink;    /* where there are strokes */
} survey;

static PIX *keep(survey *s, PIX *pix)
{
    if (s->count == MOST_PICTURES)
        s->lept->pixDestroy(&pix);
    else
        s->kept[s->count++] = pix;
    return pix;
}

static PIX *both(survey *s, PIX *a, PIX *b)
{
    return keep(s, s->lept->pixAnd(NULL, a, b));
}

static PIX *either(survey *s, PIX *a, PIX *b)
{
    return keep(s, s->lept->pixOr(NULL, a, b));
}

static PIX *without(survey *s, PIX *a, PIX *b)
{
    return keep(s, s->lept->pixSubtract(NULL, a, b));
}

static PIX *opposite(survey *s, PIX *pix)
{
    return keep(s, s->lept->pixInvert(NULL, pix));
}

static PIX *grown(survey *s, PIX *mask, int size)
{
    return keep(s, s->lept->pixDilateBrick(NULL, mask, size, size));
}

/* The parts in which a square of this size has room. */
static PIX *as_wide_as(survey *s, PIX *mask, int size)
{
    return keep(s, s->lept->pixOpenBrick(NULL, mask, size, size));
}

/* The parts of a mask that have some of `seed` in them. */
static PIX *reached_from(survey *s, PIX *seed, PIX *mask)
{
    return keep(s, s->lept->pixSeedfillBinary(NULL, both(s, seed, mask), mask, 4));
}

static PIX *reached_from_the_edge(survey *s, PIX *mask)
{
    return keep(s, s->lept->pixExtractBorderConnComps(mask, 8));
}

static PIX *under(survey *s, double share_of_lit)
{
    return keep(s, s->lept->pixThresholdToBinary(s->ground, (int)(share_of_lit * s->lit)));
}

static int area_of(const survey *s, PIX *mask)
{
    l_int32 count = 0;

    s->lept->pixCountPixels(mask, &count, NULL);
    return count;
}

static int level_at(const survey *s, PIX *pix, int x, int y)
{
    l_uint32 level = 0;

    s->lept->pixGetPixel(pix, x, y, &level);
    return (int)level;
}

/* Where a is under a share of b, and under b by `least` levels. */
static PIX *darker(survey *s, PIX *a, PIX *b, double share, int least)
{
    int width = s->lept->pixGetWidth(a);
    int height = s->lept->pixGetHeight(a);
    PIX *mask = a && b ? keep(s, s->lept->pixCreate(width, height, 1)) : NULL;

    for (int y = 0; mask && y < height; y++) {
        for (int x = 0; x < width; x++) {
            int dark = level_at(s, a, x, y);
            int light = level_at(s, b, x, y);

            s->lept->pixSetPixel(mask, x, y, dark < share * light && dark + least <= light);
        }
    }
    return mask;
}

/* Ink goes nearly as deep as the darkest strokes, however faded those are. On clean paper, which
 * the grain of wood is not, a quarter of that will do. */
static PIX *find_ink(survey *s, PIX *darkest)
{
    int counts[100] = {0};
    int percent = 0;

    for (int y = 0; y < s->lept->pixGetHeight(darkest); y++)
        for (int x = 0; x < s->lept->pixGetWidth(darkest); x++)
            if (level_at(s, s->low, x, y) > DARK * s->lit)
                counts[ds_min(99, 100 * level_at(s, darkest, x, y) / level_at(s, s->low, x, y))]++;
    for (int sum = 0; sum < DARKEST_PIXELS && percent < 75; percent++)
        sum += counts[percent];

    double depth = 1 - percent / 100.0;
    s->rough = darker(s, darkest, s->ground, 1 - depth / 5, LEAST_INK);

    PIX *clean = as_wide_as(s, without(s, under(s, LIT), s->rough), PATCH);
    PIX *by_clean_paper = grown(s, clean, WIDEST_STROKE);

    return either(s, darker(s, darkest, s->low, 1 - 0.75 * depth, LEAST_INK),
                  both(s, darker(s, darkest, s->low, 1 - 0.25 * depth, LEAST_INK), by_clean_paper));
}

static void look(survey *s, const ds_grey *grey)
{
    const ds_leptonica *lept = s->lept;
    int factor = ds_max(1, ds_min(grey->width, grey->height) / SMALL);
    PIX *soft = ds_pix_from_grey(lept, grey);
    double shares[256];

    ds_grey_histogram(grey, shares);
    s->lit = 255 - ds_histogram_rank(shares, 0.05);
    ds_pix_replace(lept, &soft, lept->pixBlockconv(soft, 1, 1));

    PIX *lightest = keep(s, lept->pixScaleGrayMinMax(soft, factor, factor, L_CHOOSE_MAX));
    PIX *darkest = keep(s, lept->pixScaleGrayMinMax(soft, factor, factor, L_CHOOSE_MIN));
    lept->pixDestroy(&soft);
    s->ground = keep(s, lept->pixCloseGray(lightest, STROKE, STROKE));
    s->low = keep(s, lept->pixErodeGray(s->ground, 5, 5));
    s->steep = darker(s, keep(s, lept->pixErodeGray(s->ground, 3, 3)),
                      keep(s, lept->pixDilateGray(s->ground, 3, 3)), 0.88, LEAST_STEP);
    s->ink = find_ink(s, darkest);
}

/* The cracks between planks run off the picture, and are not ink. */
static PIX *find_inked_shadows(survey *s, PIX *dim)
{
    PIX *ink = both(s, s->ink, dim);
    PIX *cracks = without(s, reached_from_the_edge(s, grown(s, ink, 5)), as_wide_as(s, ink, 4));
    PIX *print = without(s, ink, cracks);
    PIX *around = reached_from(s, print, without(s, grown(s, print, WIDEST_PANEL), s->steep));

    return without(s, grown(s, either(s, print, around), 5), under(s, DEEPEST_SHADOW));
}

/* Black at the paper's edge is print if an edge parts it from the table, or it has white words. */
static PIX *find_banners(survey *s, PIX *black)
{
    PIX *light = opposite(s, under(s, DARK));
    PIX *sheet = reached_from(s, as_wide_as(s, light, WIDEST_STROKE), light);
    PIX *flat = without(s, black, s->steep);
    PIX *enclosed = without(s, flat, reached_from_the_edge(s, flat));
    PIX *solid = reached_from(s, as_wide_as(s, without(s, enclosed, s->rough), STROKE), enclosed);
    PIX *panels = reached_from(s, grown(s, sheet, STROKE), solid);
    PIX *words = reached_from(s, grown(s, sheet, WIDEST_PANEL),
                              as_wide_as(s, without(s, light, sheet), STROKE));

    return either(s, both(s, grown(s, panels, 5), black), grown(s, words, 11));
}

/* The mask is taken to go on beyond the picture. */
static PIX *wide_from_the_edge(survey *s, PIX *mask)
{
    PIX *wide = as_wide_as(s, keep(s, s->lept->pixAddBorder(mask, WIDEST_PANEL, 1)), WIDEST_PANEL);

    return keep(s, s->lept->pixRemoveBorder(reached_from_the_edge(s, wide), WIDEST_PANEL));
}

/* A table is dark, or is dim and lies beyond an edge. It is grown, to take the paper's edge and its
 * shadow along. */
static PIX *find_table(survey *s, PIX *shadows, PIX *black)
{
    PIX *dim = under(s, LIT);
    PIX *sheet = reached_from(s, as_wide_as(s, opposite(s, dim), PATCH),
                              as_wide_as(s, opposite(s, s->steep), PATCH));
    PIX *table = either(s, under(s, DARK), without(s, dim, sheet));

    /* A shadow that lies on the table too leaves slivers of it. */
    PIX *slivers = both(s, wide_from_the_edge(s, table), black);

    table = wide_from_the_edge(s, without(s, table, shadows));
    table = reached_from(s, table, either(s, table, slivers));

    /* A shadow reaches a little past the paper's edge, which would then print as a row of dashes.
     */
    table = either(s, grown(s, table, 5), both(s, grown(s, table, 7), shadows));
    return without(s, table, find_banners(s, black));
}

/* The ground with each hollow filled to its brim. */
static PIX *filled(survey *s)
{
    const ds_leptonica *lept = s->lept;
    PIX *depth = keep(s, lept->pixAddBorder(opposite(s, s->ground), 1, 255));
    PIX *empty =
        keep(s, lept->pixCreate(lept->pixGetWidth(s->ground), lept->pixGetHeight(s->ground), 8));
    PIX *water = keep(s, lept->pixAddBorder(empty, 1, 255));

    if (lept->pixSeedfillGray(water, depth, 4) != 0)
        return NULL;
    return opposite(s, keep(s, lept->pixRemoveBorder(water, 1)));
}

/* Hollows with sharp edges are panels and pictures, unless they are a sheet on a lighter desk or a
 * tint under words. */
static PIX *find_shade(survey *s, PIX *no_paper)
{
    const ds_leptonica *lept = s->lept;
    PIX *brim = filled(s);
    PIX *shapes = reached_from(s, s->steep, darker(s, s->ground, brim, LIT, LEAST_STEP));
    PIX *tints = as_wide_as(s, without(s, shapes, darker(s, s->ground, brim, DARK, 0)), STROKE);
    PIX *written_on = both(s, tints, grown(s, both(s, s->ink, tints), WIDEST_STROKE));
    bool are_paper = 4 * area_of(s, written_on) > area_of(s, tints) ||
                     area_of(s, tints) > area_of(s, opposite(s, tints));
    PIX *wide = keep(s, lept->pixCloseGray(s->ground, WIDEST_STROKE, WIDEST_STROKE));
    PIX *shade = keep(s, lept->pixCopy(NULL, s->ground));

    if (!shapes || !no_paper ||
        lept->pixCombineMasked(shade, are_paper ? wide : brim, shapes) != 0 ||
        lept->pixSetMasked(shade, no_paper, (l_uint32)s->lit) != 0)
        return NULL;
    /* At the edge of a shadow the darker side counts, or the edge would print as a line. */
    shade = keep(s, lept->pixErodeGray(shade, STROKE, STROKE));
    return keep(s, lept->pixBlockconv(shade, 1, 1));
}

/* Light changes slowly across paper, which has no shapes of its own. */
static double relief_of(survey *s, PIX *table, PIX *black)
{
    const ds_leptonica *lept = s->lept;
    PIX *wide = keep(s, lept->pixCloseGray(s->ground, WIDEST_STROKE, WIDEST_STROKE));
    PIX *sloping = darker(s, keep(s, lept->pixErodeGray(wide, 3, 3)),
                          keep(s, lept->pixDilateGray(wide, 3, 3)), 1, 10);
    PIX *sheet = as_wide_as(s, opposite(s, either(s, table, black)), WIDEST_STROKE);
    int inside = area_of(s, opposite(s, table));

    if (10 * area_of(s, sheet) <= inside + area_of(s, table))
        return 1;
    return (double)area_of(s, without(s, sloping, table)) / inside;
}

bool ds_paper_survey(const ds_leptonica *lept, const ds_grey *grey, ds_paper *paper, ds_error *err)
{
    survey s = {lept};

    look(&s, grey);

    PIX *shadows = find_inked_shadows(&s, under(&s, LIT));
    PIX *black = without(&s, under(&s, LIGHTEST_BLACK), shadows);
    PIX *table = find_table(&s, shadows, black);
    PIX *shade = find_shade(&s, either(&s, grown(&s, black, 3), table));
    PIX *mask = keep(&s, lept->pixConvert1To8(NULL, table, 255, 0));

    paper->relief = relief_of(&s, table, black);

    bool ok = ds_pix_to_grey(lept, shade, &paper->shade, err) &&
              ds_pix_to_grey(lept, mask, &paper->table, err);
    for (int i = 0; i < s.count; i++)
        lept->pixDestroy(&s.kept[i]);
    return ok;
}

void ds_paper_free(ds_paper *paper)
{
    ds_grey_free(&paper->shade);
    ds_grey_free(&paper->table);
}
