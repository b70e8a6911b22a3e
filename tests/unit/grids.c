#include "base/arith.h"
#include "symbol/encode.h"
#include "symbol/grid_decode.h"
#include "tests/unit/test.h"

static void blot(ds_symbol *symbol)
{
    int left = random_below(symbol->columns);
    int top = random_below(symbol->rows);
    int right = ds_min(symbol->columns, left + 1 + random_below(25));
    int bottom = ds_min(symbol->rows, top + 1 + random_below(6));
    int darkness = random_below(3);

    for (int row = top; row < bottom; row++) {
        for (int column = left; column < right; column++) {
            int at = row * symbol->columns + column;

            symbol->grid[at / 8] &= (uint8_t) ~(1 << at % 8);
            if (random_below(2) < darkness)
                ds_symbol_set_module(symbol, column, row);
        }
    }
}

/* zxing-cpp 1.4 can abort or spoil the heap on these, where no sanitizer of ours can see. */
TEST(a_damaged_grid_reads_as_its_own_data_or_not_at_all)
{
    static const ds_symbology kinds[] = {DS_QR, DS_PDF417, DS_DATAMATRIX, DS_AZTEC};
    static ds_symbol symbol;
    const char *data = "Parcel 0123456789";
    int read[DS_COUNT(kinds)] = {0};
    ds_error err;

    for (int round = 0; round < 4000; round++) {
        int kind = round % DS_COUNT(kinds);

        assert_true(ds_symbol_encode(&symbol, data, &(ds_encoding){kinds[kind]}, NULL, &err));
        blot(&symbol);
        read[kind] += ds_grid_decode(&symbol);
        assert_string_equal(symbol.data, data);
    }
    for (int kind = 0; kind < DS_COUNT(kinds); kind++)
        assert_in_range(read[kind], 100, 999);
}

TEST(a_qr_code_whose_finder_is_out_of_shape_is_not_read)
{
    static ds_symbol symbol;
    ds_error err;

    assert_true(ds_symbol_encode(&symbol, "A", &(ds_encoding){DS_QR}, NULL, &err));
    ds_symbol_set_module(&symbol, 5, 5);
    assert_false(ds_grid_decode(&symbol));
}
