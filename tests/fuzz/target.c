/* The libFuzzer target. FUZZ_KIND says what the bytes are. */
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/kinds.h"
#include "type/fonts.h"

/* The linker sends the library's calls here. Opening the fonts takes far longer than most inputs
 * do, so they stay open from one to the next. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
bool __real_ds_type_open(ds_type **type, ds_error *err);
bool __wrap_ds_type_open(ds_type **type, ds_error *err);
void __real_ds_type_close(ds_type *type);
void __wrap_ds_type_close(ds_type *type);

const char *__lsan_default_suppressions(void);

static ds_type *kept_type;

/* Fontconfig links its memory by offsets, which the leak checker cannot follow. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig";
}

/* So that the leak checker sees what closing leaves behind. */
static void close_kept_type(void)
{
    __real_ds_type_close(kept_type);
    kept_type = NULL;
}

bool __wrap_ds_type_open(ds_type **type, ds_error *err)
{
    static bool will_close;

    will_close = will_close || atexit(close_kept_type) == 0;
    *type = kept_type;
    kept_type = NULL;
    return *type || __real_ds_type_open(type, err);
}

void __wrap_ds_type_close(ds_type *type)
{
    if (type && !kept_type && type->family_count < DS_MOST_FAMILIES / 2)
        kept_type = type;
    else
        __real_ds_type_close(type);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const struct {
        const char *name;
        fuzz_kind *run;
    } kinds[] = {{"options", fuzz_options}, {"markup", fuzz_file},        {"tables", fuzz_file},
                 {"rasters", fuzz_file},    {"workbooks", fuzz_workbook}, {"repair", fuzz_repair},
                 {"streams", fuzz_stream},  {"status", fuzz_status},      {"zpl", fuzz_zpl},
                 {"epos", fuzz_epos},       {"edits", fuzz_edits},        {"escpos", fuzz_escpos},
                 {"port", fuzz_port}};
    const char *name = getenv("FUZZ_KIND");
    uint8_t *copy = calloc(size + 1, 1);
    int kind = 0;

    while (name && kind < DS_COUNT(kinds) && strcmp(name, kinds[kind].name) != 0)
        kind++;
    if (!copy || !name || kind == DS_COUNT(kinds))
        abort();
    if (size > 0)
        memcpy(copy, bytes, size);
    kinds[kind].run(copy, size);
    free(copy);
    return 0;
}
