#include "escpos/pictures.h"

#include "escpos/line.h"

/* Where a picture is kept. Those from DOWNLOAD on are lost at a reset. */
typedef enum { KEYED = 1, KEYED_DOWNLOAD, NUMBERED, DOWNLOAD, FONT_A, FONT_B, TWO_BYTES } store;

enum { MOST_STORED = 1024, MOST_STORED_MB = 32, ROW_PADDING = 128, STRIPE_DESCENT = 3 };

/* Dots as a command has them: in rows, or in columns from the top down. */
typedef struct {
    const uint8_t *bytes;
    int width, height;
    bool in_columns;
} raster;

static int line_bytes(raster r)
{
    return ((r.in_columns ? r.height : r.width) + 7) / 8;
}

static int64_t size_of(raster r)
{
    return (int64_t)line_bytes(r) * (r.in_columns ? r.width : r.height);
}

static int64_t bytes_left(const ds_escpos_state *s, const uint8_t *at)
{
    return (int64_t)s->command.size - (at - s->command.bytes);
}

/* Release *art whatever happens. */
static bool read_raster(ds_escpos_state *s, raster r, ds_escpos_art **art, ds_error *err)
{
    int lines = r.in_columns ? r.width : r.height;
    int length = r.in_columns ? r.height : r.width;
    size_t size = (size_t)line_bytes(r);

    *art = ds_escpos_art_new();
    if (size_of(r) > bytes_left(s, r.bytes))
        return ds_fail(err, "unreadable-stream",
                       "the picture of %s has fewer dots than its size says; make the file again",
                       ds_escpos_name_of(&s->command).text);

    ds_bitmap *dots = &(*art)->sheet.dots;
    /* A thin picture takes more memory than it has dots. */
    s->work += (r.width + (double)ROW_PADDING) * (r.height + ROW_PADDING);
    if (!ds_escpos_check_work(s, err) || !ds_bitmap_create(dots, length, lines, err))
        return false;
    for (int y = 0; y < lines && size > 0; y++) {
        uint8_t *row = memcpy(ds_bitmap_row(dots, y), r.bytes + (size_t)y * size, size);

        row[size - 1] &= (uint8_t)(0xFF << (-length & 7));
    }
    return !r.in_columns || ds_bitmap_transpose(dots, err);
}

/* White beyond the paper is no reason to shrink a receipt. */
static void need_width_for(ds_escpos_state *s, const ds_bitmap *dots, int across)
{
    int left = s->line.left + s->line.x;
    int right = left + dots->width * across;
    int inked = left + ds_bitmap_ink(dots, ds_bitmap_box(dots)).right * across;

    ds_escpos_need_width(s, right > DS_ESCPOS_USUAL ? ds_max(DS_ESCPOS_USUAL, inked) : right);
    ds_escpos_prove_width(s, inked);
}

static bool add(ds_escpos_state *s, ds_escpos_art *art, int across, int down, int descent,
                ds_error *err)
{
    const ds_bitmap *dots = &art->sheet.dots;
    ds_box box = {0, descent - dots->height * down, dots->width * across, descent};

    ds_escpos_line_begin(s);
    if (ds_box_empty(box))
        return true;
    if (!s->page.is_on && s->is_survey)
        need_width_for(s, dots, across);
    return ds_escpos_line_add(s, (ds_escpos_mark){DS_ESCPOS_PICTURE, box, .art = art}, err);
}

/* It waits on a line of its own, where another colour may be laid over it. */
static bool hold(ds_escpos_state *s, ds_escpos_art *art, int across, int down, ds_error *err)
{
    if (!s->page.is_on && !s->line.holds_raster && !ds_escpos_line_flush(s, err))
        return false;
    if (!add(s, art, across, down, 0, err))
        return false;
    if (s->page.is_on)
        ds_escpos_line_move_to(s, s->line.x + art->sheet.dots.width * across);
    s->line.holds_raster = !s->page.is_on;
    s->line.upside_down = false;
    return true;
}

static bool print_held(ds_escpos_state *s, ds_error *err)
{
    return !s->line.holds_raster || ds_escpos_line_end(s, 0, err);
}

static bool print(ds_escpos_state *s, ds_escpos_art *art, int across, int down, ds_error *err)
{
    return print_held(s, err) && hold(s, art, across, down, err) && print_held(s, err);
}

/* The mode's two lowest bits double the width and the height. */
static bool print_in_mode(ds_escpos_state *s, ds_escpos_art *art, int mode, ds_error *err)
{
    return print(s, art, 1 + (mode & 1), 1 + (mode >> 1 & 1), err);
}

static int key_of(store place, int number)
{
    return (int)place << 16 | number;
}

static ds_escpos_art *find(const ds_escpos_state *s, store place, int number)
{
    return g_hash_table_lookup(s->pictures, &(int){key_of(place, number)});
}

static void add_size(void *key, void *art, void *sum)
{
    const ds_bitmap *dots = &((ds_escpos_art *)art)->sheet.dots;

    (void)key;
    *(size_t *)sum += dots->stride * (size_t)dots->height;
}

static bool keep(ds_escpos_state *s, store place, int number, raster r, ds_error *err)
{
    ds_escpos_art *art = NULL;
    size_t size = 0;
    bool ok = read_raster(s, r, &art, err);

    g_hash_table_replace(s->pictures, g_memdup2(&(int){key_of(place, number)}, sizeof(int)), art);
    g_hash_table_foreach(s->pictures, add_size, &size);
    if (ok && (g_hash_table_size(s->pictures) > MOST_STORED || size > MOST_STORED_MB << 20))
        return ds_fail(err, "limit",
                       "the job stores more than %d pictures and characters, or %d MB of them; use "
                       "fewer",
                       MOST_STORED, MOST_STORED_MB);
    return ok;
}

static gboolean is_between(void *key, void *art, void *context)
{
    const int *range = context;

    (void)art;
    return *(int *)key >= range[0] && *(int *)key < range[1];
}

static void forget(ds_escpos_state *s, int first_key, int end_key)
{
    g_hash_table_foreach_remove(s->pictures, is_between, (int[]){first_key, end_key});
}

void ds_escpos_forget_downloads(ds_escpos_state *s)
{
    forget(s, key_of(DOWNLOAD, 0), INT_MAX);
}

static bool refuse_missing(const ds_escpos_state *s)
{
    ds_refuse(s->report, "escpos-missing", NULL, NULL,
              "%s prints a picture that was stored in the till's own printer, so the receipt would "
              "lack it; have the program send its logo with each receipt",
              ds_escpos_name_of(&s->command).text);
    return true;
}

/* GS v 0 and GS Q 0 */
static bool print_raster(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    bool in_columns = p[-1] == 'Q';
    raster r = {p + 6, ds_escpos_word(p + 2) * (in_columns ? 1 : 8),
                ds_escpos_word(p + 4) * (in_columns ? 8 : 1), in_columns};
    ds_escpos_art *art = NULL;
    bool ok = read_raster(s, r, &art, err) && print_in_mode(s, art, p[1], err);

    ds_escpos_art_release(art);
    return ok;
}

/* ESC *: one line of 24 dots, or of 8 that are three times as high. */
static bool add_stripe(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    raster r = {p + 3, ds_escpos_word(p + 1), *p & 32 ? 24 : 8, true};
    int across = *p & 1 ? 1 : 2;
    ds_escpos_art *art = NULL;
    bool ok = read_raster(s, r, &art, err) && print_held(s, err) &&
              add(s, art, across, 24 / r.height, STRIPE_DESCENT, err);

    ds_escpos_line_move_to(s, s->line.x + r.width * across);
    ds_escpos_art_release(art);
    return ok;
}

static bool download(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    return keep(s, DOWNLOAD, 0, (raster){p + 2, 8 * p[0], 8 * p[1], true}, err);
}

static bool print_download(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    ds_escpos_art *art = find(s, DOWNLOAD, 0);

    return art ? print_in_mode(s, art, *p, err) : refuse_missing(s);
}

static bool store_numbered(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    const uint8_t *at = p + 1;

    forget(s, key_of(NUMBERED, 0), key_of(NUMBERED + 1, 0));
    for (int number = 1; number <= *p; number++) {
        raster r = {at + 4, 8 * ds_escpos_word(at), 8 * ds_escpos_word(at + 2), true};

        if (!keep(s, NUMBERED, number, r, err))
            return false;
        at = r.bytes + size_of(r);
    }
    return true;
}

static bool print_numbered(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    ds_escpos_art *art = find(s, NUMBERED, *p);

    return art ? print_in_mode(s, art, p[1], err) : refuse_missing(s);
}

/* GS D: a Windows bitmap of one bit, whose rows run upwards and are padded to 32 dots. */
static bool store_bmp(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    enum { DATA_AT = 10, WIDTH_AT = 18, HEIGHT_AT = 22, BITS_AT = 28, PALETTE_AT = 54 };
    const uint8_t *bmp = p + 7;
    store place = p[1] == 'C' ? KEYED : KEYED_DOWNLOAD;

    if (bytes_left(s, bmp) < PALETTE_AT + 8 || bmp[BITS_AT] != 1 || bmp[HEIGHT_AT + 3] ||
        ds_escpos_word(bmp + DATA_AT) > bytes_left(s, bmp))
        return ds_escpos_refuse_command(s);

    int width = ds_escpos_word(bmp + WIDTH_AT);
    raster r = {bmp + ds_escpos_word(bmp + DATA_AT), (width + 31) / 32 * 32,
                ds_escpos_word(bmp + HEIGHT_AT)};
    if (!keep(s, place, ds_escpos_word(p + 3), r, err))
        return false;

    ds_bitmap *dots = &find(s, place, ds_escpos_word(p + 3))->sheet.dots;
    ds_bitmap padded = *dots;
    bool ok = ds_bitmap_crop(dots, &padded, (ds_box){0, 0, width, r.height}, err) &&
              ds_bitmap_transpose(dots, err) && ds_bitmap_turn(dots, 3, err);
    if (dots->bits != padded.bits)
        ds_bitmap_free(&padded);
    if (ok && bmp[PALETTE_AT] < 0x80)
        ds_bitmap_invert(dots, ds_bitmap_box(dots));
    return ok;
}

/* Of a picture in tones, the first plane is the darker half. */
static bool hold_graphics(ds_escpos_state *s, const uint8_t *p, bool in_columns, ds_error *err)
{
    raster r = {p + 8, ds_escpos_word(p + 4), ds_escpos_word(p + 6), in_columns};
    ds_escpos_art *art = NULL;

    if (p[0] == '4' && p[3] != '1')
        return true;

    bool ok = read_raster(s, r, &art, err) &&
              hold(s, art, ds_clamp(p[1], 1, 2), ds_clamp(p[2], 1, 2), err);
    ds_escpos_art_release(art);
    return ok;
}

/* A second colour is printed in black too. */
static bool store_graphics(ds_escpos_state *s, store place, const uint8_t *p, bool in_columns,
                           ds_error *err)
{
    raster r = {p + 9, ds_escpos_word(p + 4), ds_escpos_word(p + 6), in_columns};
    ds_escpos_art *second = NULL;

    if (!keep(s, place, ds_escpos_word(p + 1), r, err))
        return false;
    if (p[0] != '0' || p[3] < 2 || bytes_left(s, r.bytes) <= size_of(r))
        return true;
    r.bytes += size_of(r) + 1;

    bool ok = read_raster(s, r, &second, err);
    if (ok)
        ds_bitmap_stamp(&find(s, place, ds_escpos_word(p + 1))->sheet.dots, 0, 0,
                        &second->sheet.dots);
    ds_escpos_art_release(second);
    return ok;
}

bool ds_escpos_graphics(ds_escpos_state *s, const uint8_t *parameters, ds_error *err)
{
    /* The functions from 81 on are those from 65 on again, for the memory that does not last. */
    static const uint8_t sizes[] = {
        ['B'] = 2, ['C'] = 9, ['D'] = 9, ['E'] = 4, ['p'] = 8, ['q'] = 8};
    const uint8_t *body = parameters + (parameters[-1] == '8' ? 5 : 3);
    int given = bytes_left(s, body) >= 2 ? body[1] : 0;
    store place = given >= 'Q' && given <= 'U' ? KEYED_DOWNLOAD : KEYED;
    int function = place == KEYED ? given : given - 16;

    if (!function || (function < DS_COUNT(sizes) && bytes_left(s, body) < 2 + sizes[function]))
        return ds_escpos_refuse_command(s);

    const uint8_t *p = body + 2;
    if (function == 2 || function == '2')
        return print_held(s, err);
    if (function == 'p' || function == 'q')
        return hold_graphics(s, p, function == 'q', err);
    if (function == 'C' || function == 'D')
        return store_graphics(s, place, p, function == 'D', err);
    if (function == 'A')
        forget(s, key_of(place, 0), key_of(place + 1, 0));
    if (function == 'B')
        g_hash_table_remove(s->pictures, &(int){key_of(place, ds_escpos_word(p))});
    if (function != 'E')
        return true;

    ds_escpos_art *art = find(s, place, ds_escpos_word(p));
    return art ? print(s, art, ds_clamp(p[2], 1, 2), ds_clamp(p[3], 1, 2), err) : refuse_missing(s);
}

static store font_in_use(const ds_escpos_state *s)
{
    return s->modes.font ? FONT_B : FONT_A;
}

static bool define_characters(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    const uint8_t *at = p + 3;

    if (*p > 3)
        return ds_escpos_refuse_command(s);
    for (int code = p[1]; code <= p[2]; code++) {
        raster r = {at + 1, *at, 8 * *p, true};

        if (!keep(s, font_in_use(s), code, r, err))
            return false;
        at = r.bytes + size_of(r);
    }
    return true;
}

static bool define_wide_character(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    return keep(s, TWO_BYTES, ds_escpos_word(p), (raster){p + 2, 24, 24, true}, err);
}

static bool cancel_character(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    int key = p[-2] == DS_FS ? key_of(TWO_BYTES, ds_escpos_word(p)) : key_of(font_in_use(s), *p);

    (void)err;
    g_hash_table_remove(s->pictures, &key);
    return true;
}

ds_escpos_art *ds_escpos_own_character(const ds_escpos_state *s, const uint8_t *bytes, int size)
{
    if (size == 2)
        return find(s, TWO_BYTES, ds_escpos_word(bytes));
    return size == 1 && s->modes.own_characters ? find(s, font_in_use(s), *bytes) : NULL;
}

const ds_escpos_row ds_escpos_picture_commands[] = {{DS_GS, 'v', print_raster},
                                                    {DS_GS, 'Q', print_raster},
                                                    {DS_ESC, '*', add_stripe},
                                                    {DS_GS, '*', download},
                                                    {DS_GS, '/', print_download},
                                                    {DS_FS, 'q', store_numbered},
                                                    {DS_FS, 'p', print_numbered},
                                                    {DS_GS, 'D', store_bmp},
                                                    {DS_ESC, '&', define_characters},
                                                    {DS_FS, '2', define_wide_character},
                                                    {DS_ESC, '?', cancel_character},
                                                    {DS_FS, '?', cancel_character},
                                                    {0}};
