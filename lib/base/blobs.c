#include "base/blobs.h"

#include <stdlib.h>

/* Only two rows of runs are kept. Runs that are known to be connected form a tree, whose root
 * holds the blob so far; a root is always in the later row, if its blob reaches that far. */
typedef struct run {
    int left, right;
    struct run *parent;
    ds_blob blob;
} run;

static run *root_of(run *r)
{
    while (r->parent) {
        if (r->parent->parent)
            r->parent = r->parent->parent;
        r = r->parent;
    }
    return r;
}

static void join(run *upper, run *lower)
{
    run *from = root_of(upper);
    run *to = root_of(lower);

    if (from == to)
        return;
    from->parent = to;
    to->blob.box = ds_box_around(to->blob.box, from->blob.box);
    to->blob.area += from->blob.area;
}

static int list_runs(const ds_bitmap *bitmap, int y, int end, run *runs)
{
    const uint8_t *row = ds_bitmap_row(bitmap, y);
    int count = 0;

    for (int x = 0; (x = ds_row_find(row, x, bitmap->width, true)) < bitmap->width;) {
        int right = ds_row_find(row, x, bitmap->width, false);

        runs[count++] = (run){x, right, NULL, {{x, y, right, end}, (right - x) * (end - y)}};
        x = right;
    }
    return count;
}

static void join_rows(run *upper, int upper_count, run *lower, int lower_count)
{
    for (int u = 0, l = 0; u < upper_count && l < lower_count;) {
        if (upper[u].left < lower[l].right && lower[l].left < upper[u].right)
            join(&upper[u], &lower[l]);
        if (upper[u].right < lower[l].right)
            u++;
        else
            l++;
    }
}

bool ds_blobs_find(const ds_bitmap *bitmap, int least_side, ds_blobs *blobs, ds_error *err)
{
    size_t most_runs = (size_t)bitmap->width / 2 + 1;
    run *memory = calloc(2 * most_runs, sizeof *memory);
    int upper_count = 0;
    bool ok = memory != NULL;

    for (int y = 0, turn = 0; ok && y <= bitmap->height; turn ^= 1) {
        run *upper = memory + (turn ? 0 : most_runs);
        run *lower = memory + (turn ? most_runs : 0);
        int top = y++;

        /* Equal rows are taken as one tall one. */
        while (y < bitmap->height && ds_bitmap_row_repeats(bitmap, y))
            y++;

        int lower_count = top < bitmap->height ? list_runs(bitmap, top, y, lower) : 0;
        join_rows(upper, upper_count, lower, lower_count);
        for (const run *r = upper; ok && r < upper + upper_count; r++)
            if (!r->parent && ds_box_width(r->blob.box) >= least_side &&
                ds_box_height(r->blob.box) >= least_side)
                ok = DS_APPEND(blobs, r->blob);
        upper_count = lower_count;
    }
    free(memory);
    return ok || ds_fail_memory(err);
}

bool ds_blob_erase(ds_bitmap *bitmap, int x, int y, ds_error *err)
{
    DS_ARRAY(ds_box) waiting = {0};
    bool ok = !ds_bitmap_get(bitmap, x, y) || DS_APPEND(&waiting, ds_box_at(x, y, 1, 1));

    while (ok && waiting.count > 0) {
        ds_box around = ds_box_grown(waiting.items[--waiting.count], 1, 1);

        for (int row = around.top; row < around.bottom; row++) {
            for (int column = around.left; ok && column < around.right; column++) {
                if (!ds_bitmap_get(bitmap, column, row))
                    continue;
                ds_box dot = ds_box_at(column, row, 1, 1);
                ds_bitmap_fill(bitmap, dot, false);
                ok = DS_APPEND(&waiting, dot);
            }
        }
    }
    free(waiting.items);
    return ok || ds_fail_memory(err);
}
