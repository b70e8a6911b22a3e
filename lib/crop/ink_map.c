#include "crop/ink_map.h"

#include <stdlib.h>

#include "base/blobs.h"
#include "image/screen.h"

enum { MOST_MARKS = 100000, SHORT_LINE_LETTERS = 3, LONG_LINE_LETTERS = 32, MOST_LINES_MM = 1000 };

/* A bit for each four of the word's, in its highest sixteen. */
static uint64_t any_in_nibbles(uint64_t word)
{
    word |= word >> 2;
    word = (word | word >> 1) & UINT64_C(0x1111111111111111);
    word = (word | word >> 3) & UINT64_C(0x0303030303030303);
    word = (word | word >> 6) & UINT64_C(0x000F000F000F000F);
    word = (word | word >> 12) & UINT64_C(0x000000FF000000FF);
    return (word | word >> 24) << 48;
}

static void shrink(const ds_bitmap *fine, const ds_bitmap *ink)
{
    for (int y = 0; y < ink->height; y++) {
        if (y > 0 && ds_bitmap_rows_alike(fine, DS_GRAIN * (y - 1),
                                          ds_min(DS_GRAIN * (y + 1), fine->height))) {
            memcpy(ds_bitmap_row(ink, y), ds_bitmap_row(ink, y - 1), ink->stride);
            continue;
        }
        for (size_t at = 0; at < ds_bitmap_row_bytes(fine); at += 8) {
            uint64_t any = 0;

            for (int row = DS_GRAIN * y; row < ds_min(DS_GRAIN * (y + 1), fine->height); row++)
                any |= ds_word_load(ds_bitmap_row(fine, row) + at);
            if (any)
                ds_word_store(ds_bitmap_row(ink, y) + at / DS_GRAIN, any_in_nibbles(any));
        }
    }
}

static ds_mark_kind kind_of(const ds_ink_map *map, const ds_blob *blob)
{
    int longer = ds_box_longer(blob->box);
    bool is_thin =
        blob->area <= 1.2 * map->mm * longer || blob->area < 0.2 * ds_box_area(blob->box);
    bool by_symbol = false;

    for (int i = 0; i < map->symbols.count; i++) {
        const ds_map_symbol *symbol = &map->symbols.items[i];
        bool vertical = symbol->found->view.vertical;
        ds_box around = ds_box_grown(ds_box_along(symbol->box, vertical), ds_map_dots(map, 3),
                                     ds_map_dots(map, 5));

        if (ds_box_holds_middle(symbol->box, blob->box) &&
            ds_box_area(blob->box) < 1.2 * ds_box_area(symbol->box))
            return DS_MARK_OF_SYMBOL;
        by_symbol |= ds_symbol_is_linear(&symbol->found->symbol) &&
                     ds_box_holds_middle(ds_box_along(around, vertical), blob->box);
    }
    if (longer < 0.8 * map->mm)
        return DS_MARK_SPECK;
    if (longer <= 12 * map->mm)
        return by_symbol ? DS_MARK_CAPTION : DS_MARK_LETTER;
    return is_thin && longer >= 20 * map->mm ? DS_MARK_LINES : DS_MARK_SHAPE;
}

bool ds_ink_map_make(ds_ink_map *map, const ds_bitmap *fine, const ds_found_list *found,
                     const ds_stock *stock, ds_error *err)
{
    ds_box page = ds_page_to_dots(ds_bitmap_box(fine));
    ds_blobs blobs = {0};
    bool has_memory = true;

    *map = (ds_ink_map){.stock = stock, .mm = 1 / ds_mm(1, stock->pitch)};
    if (!ds_bitmap_create(&map->ink, page.right, page.bottom, err))
        return false;
    shrink(fine, &map->ink);
    for (const ds_found *each = found->items; has_memory && each < found->items + found->count;
         each++)
        has_memory =
            DS_APPEND(&map->symbols, (ds_map_symbol){ds_page_to_dots(ds_found_box(each)), each});

    bool ok = ds_blobs_find(&map->ink, 1, MOST_MARKS, &blobs, err);
    for (int i = 0; ok && has_memory && blobs.count <= MOST_MARKS && i < blobs.count; i++) {
        const ds_blob *blob = &blobs.items[i];

        has_memory = DS_APPEND(&map->marks, (ds_mark){blob->box, blob->area, kind_of(map, blob)});
    }
    free(blobs.items);
    return has_memory ? ok : ds_fail_memory(err);
}

void ds_ink_map_free(ds_ink_map *map)
{
    ds_bitmap_free(&map->ink);
    free(map->marks.items);
    free(map->symbols.items);
}

void ds_map_exclude(ds_ink_map *map, ds_mark *mark, ds_decoration decoration)
{
    mark->decoration = decoration;
    ds_bitmap_fill(&map->ink, mark->box, false);
}

ds_part ds_map_part(const ds_ink_map *map, ds_box within)
{
    ds_part part = {.box = ds_bitmap_ink(&map->ink, within)};

    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];

        if (ds_mark_matters(mark) && ds_box_holds_middle(within, mark->box))
            part.letters += mark->kind == DS_MARK_LETTER;
    }
    for (int i = 0; i < map->symbols.count; i++) {
        const ds_found *found = map->symbols.items[i].found;

        if (!ds_box_holds_middle(within, map->symbols.items[i].box))
            continue;
        part.symbols++;
        if (ds_symbol_is_linear(&found->symbol) &&
            (!part.code || ds_box_width(found->box) > ds_box_width(part.code->box)))
            part.code = found;
    }
    return part;
}

ds_box ds_map_marks_box(const ds_ink_map *map, ds_box within)
{
    ds_box box = {0};

    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];

        if (ds_mark_matters(mark) && ds_box_holds_middle(within, mark->box))
            box = ds_box_around(box, mark->box);
    }
    return box;
}

typedef struct {
    int count;
    int most_letters;
} text_lines;

/* A row through the middle of a line of text crosses nearly all its letters. */
static text_lines lines_of(const ds_ink_map *map, ds_box within, bool vertical, int fewest_letters)
{
    enum { ROWS_A_MM = 2, ROWS = ROWS_A_MM * MOST_LINES_MM };
    int crossed[ROWS] = {0};
    int first = ds_box_along(within, vertical).top;
    double step = map->mm / ROWS_A_MM;
    text_lines lines = {0};

    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];
        ds_box box = ds_box_moved(ds_box_along(mark->box, vertical), 0, -first);

        if (!ds_mark_matters(mark) || mark->kind != DS_MARK_LETTER ||
            !ds_box_holds_middle(within, mark->box))
            continue;
        for (int row = ds_max(1, ds_round(box.top / step));
             row < ds_min(ROWS, ds_round(box.bottom / step)); row++)
            crossed[row]++;
    }
    for (int row = 1; row < ROWS; row++) {
        lines.count += crossed[row] >= fewest_letters && crossed[row - 1] < fewest_letters;
        lines.most_letters = ds_max(lines.most_letters, crossed[row]);
    }
    return lines;
}

int ds_map_long_lines(const ds_ink_map *map, ds_box within)
{
    return ds_max(lines_of(map, within, false, LONG_LINE_LETTERS).count,
                  lines_of(map, within, true, LONG_LINE_LETTERS).count);
}

int ds_map_lines(const ds_ink_map *map, ds_box within)
{
    text_lines across = lines_of(map, within, false, SHORT_LINE_LETTERS);
    text_lines down = lines_of(map, within, true, SHORT_LINE_LETTERS);

    return across.most_letters >= down.most_letters ? across.count : down.count;
}
