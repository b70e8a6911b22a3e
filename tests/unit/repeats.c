/* Knowing which rows repeat is a short cut, and must change no result. */
#include "base/bitmap.h"
#include "image/reduce.h"
#include "scan/line.h"
#include "scan/outline.h"
#include "tests/unit/test.h"

static ds_error err;

static ds_box random_box(int most)
{
    return ds_box_at(random_below(300) - 20, random_below(300) - 20, random_below(most),
                     random_below(most));
}

/* The same dots twice, of which the second knows its repeats. */
static void make_twins(ds_bitmap twins[2])
{
    assert_true(ds_bitmap_create(twins, 8 + random_below(300), 8 + random_below(300), &err));
    for (int i = random_below(30); i > 0; i--)
        ds_bitmap_invert(twins, random_box(i % 2 ? 200 : 3));
    assert_true(ds_bitmap_crop(twins + 1, twins, ds_bitmap_box(twins), &err));
    for (int top = 0; top < twins->height; top += 50)
        ds_bitmap_find_repeats(twins + 1, top, ds_min(top + 50, twins->height));
    assert_non_null(twins[1].next_unlike);
}

static void assert_same_and_free(ds_bitmap twins[2])
{
    assert_true(ds_bitmap_same(twins, twins + 1));
    ds_bitmap_free(twins);
    ds_bitmap_free(twins + 1);
}

TEST(counting_and_transposing_with_repeats_agree_with_single_dots)
{
    for (int round = 0; round < 60; round++) {
        ds_box box = random_box(300);
        ds_box ink = {0};
        ds_bitmap twins[2];
        int count = 0;

        make_twins(twins);
        int counted = ds_bitmap_count(twins + 1, box);
        ds_box found = ds_bitmap_ink(twins + 1, box);
        assert_true(ds_bitmap_transpose(twins + 1, &err));
        for (int i = 0; i < twins->width * twins->height; i++) {
            int x = i % twins->width;
            int y = i / twins->width;

            assert_true(ds_bitmap_get(twins, x, y) == ds_bitmap_get(twins + 1, y, x));
            if (ds_bitmap_get(twins, x, y) && ds_box_holds(box, x, y)) {
                ink = ds_box_around(ink, ds_box_at(x, y, 1, 1));
                count++;
            }
        }
        assert_int_equal(counted, count);
        assert_memory_equal(&found, &ink, sizeof ink);
        assert_true(ds_bitmap_transpose(twins, &err));
        assert_same_and_free(twins);
    }
}

TEST(repeats_change_no_outline_and_no_reduction)
{
    for (int round = 0; round < 60; round++) {
        double step = 1 + random_below(50) / 10.0;
        ds_sampling sampling = {random_below(20) - 10, random_below(20) - 10, step, step, 70, 70};
        ds_bitmap twins[2], halves[2], dots[2];

        make_twins(twins);
        for (int i = 0; i < 2; i++) {
            ds_outline outline;

            assert_true(ds_outline_make(twins + i, 4, &outline, &err));
            assert_true(ds_reduce(twins + i, &sampling, DS_HALFTONE_AUTO, dots + i, NULL, &err));
            halves[i] = outline.ink;
        }
        assert_same_and_free(halves);
        assert_same_and_free(dots);
        assert_same_and_free(twins);
    }
}

TEST(a_line_down_the_columns_is_that_along_the_transposed_rows)
{
    for (int round = 0; round < 100; round++) {
        ds_box band = ds_box_at(random_below(40), random_below(99), 250, 4 + 4 * random_below(3));
        ds_bitmap twins[2];
        ds_line lines[2];

        make_twins(twins);
        assert_true(ds_bitmap_transpose(twins, &err));
        ds_bitmap_find_repeats(twins, 0, twins->height);
        for (int i = 0; i < 2; i++) {
            ds_view view = {twins + i, 4, i};

            assert_true(ds_line_create(lines + i, &view, &err));
            ds_line_scan(lines + i, &view, band);
            ds_bitmap_free(twins + i);
        }
        assert_int_equal(lines[0].count, lines[1].count);
        assert_memory_equal(lines[0].edges, lines[1].edges, (size_t)lines->count * sizeof(double));
        ds_line_free(lines);
        ds_line_free(lines + 1);
    }
}

TEST(a_change_of_dots_is_seen_in_rows_that_were_alike)
{
    ds_bitmap page;
    ds_bitmap mark;

    assert_true(ds_bitmap_create(&page, 200, 20, &err));
    assert_true(ds_bitmap_create(&mark, 1, 1, &err));
    ds_bitmap_fill(&mark, ds_bitmap_box(&mark), true);
    ds_bitmap_find_repeats(&page, 0, page.height);
    ds_bitmap_stamp(&page, 5, 5, &mark);
    assert_int_equal(ds_bitmap_count(&page, ds_bitmap_box(&page)), 1);
    ds_bitmap_find_repeats(&page, 0, page.height);
    ds_bitmap_fill(&page, ds_box_at(9, 9, 1, 1), true);
    assert_int_equal(ds_bitmap_count(&page, ds_bitmap_box(&page)), 2);
    ds_bitmap_free(&page);
    ds_bitmap_free(&mark);
}
