#include "input/bundle.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "base/cleanup.h"
#include "base/file.h"
#include "base/text.h"
#include "input/zipped_files.h"
#include "table/zipped_xml.h"

/* After this line, each file has a line with its size and its name, and then its bytes. */
static const char opening[] = "#dotsnap-files 1\n";

enum { MOST_NAME_BYTES = 250, MOST_DEPTH = 3, FREE_MB = 256 };

typedef struct {
    ds_bundle *bundle;
    const char *scratch_folder;
    GHashTable *digests; /* to the number of the first file that has each */
    uint64_t room;       /* for what is yet to be unpacked */
    int depth;
} unpacking;

static bool copy(FILE *from, uint64_t size, FILE *to, GChecksum *digest, ds_error *err)
{
    uint8_t block[65536];

    while (size > 0) {
        size_t got = fread(block, 1, MIN(size, sizeof block), from);

        if (got == 0)
            return ds_fail(err, "damaged-file", "the file is cut short; send it again");
        if (digest)
            g_checksum_update(digest, block, (gssize)got);
        fwrite(block, 1, got, to);
        size -= got;
    }
    if (fflush(to) != 0 || ferror(to))
        return ds_fail_system(err, "cannot spool the job: %s", strerror(errno));
    return true;
}

bool ds_bundle_join(FILE *joined, const char *name, FILE *file, ds_error *err)
{
    uint64_t size = ds_file_size(file);
    char line[MOST_NAME_BYTES];

    ds_text_copy_line(line, sizeof line, name);
    fprintf(joined, "%s%" PRIu64 " %s\n", ftello(joined) == 0 ? opening : "", size, line);
    rewind(file);
    return copy(file, size, joined, NULL, err);
}

static bool cut_out(FILE *from, uint64_t size, const char *scratch_folder, ds_input *input,
                    ds_error *err)
{
    return ds_file_scratch(scratch_folder, size, &input->file, err) &&
           copy(from, size, input->file, NULL, err) && ds_input_read_head(input, err);
}

static bool keep(unpacking *u, const ds_input *input, bool was_zipped, ds_error *err)
{
    ds_bundle *bundle = u->bundle;
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA256);
    ds_bundled_file file = {NULL, was_zipped, .start = (uint64_t)ftello(bundle->bytes),
                            ds_file_size(input->file)};

    if (bundle->files.count == DS_MOST_BUNDLED_FILES)
        return ds_fail(err, "limit", "the job has over %d files; send them in parts",
                       DS_MOST_BUNDLED_FILES);
    if (file.size == 0)
        return ds_fail(err, "damaged-file", "the file is empty; download or save it again");
    rewind(input->file);
    if (!copy(input->file, file.size, bundle->bytes, digest, err))
        return false;

    const char *hash = g_checksum_get_string(digest);
    const int *twin = g_hash_table_lookup(u->digests, hash);
    file.twin = twin ? *twin : -1;
    if (!twin)
        g_hash_table_insert(u->digests, g_strdup(hash),
                            g_memdup2(&bundle->files.count, sizeof(int)));
    if (!DS_APPEND(&bundle->files, file))
        return ds_fail_memory(err);
    bundle->files.items[bundle->files.count - 1].name = g_strdup(input->name);
    return true;
}

static bool take_file(unpacking *u, const ds_input *input, bool was_zipped, ds_error *err);

static bool take_zipped(void *context, const ds_input *input, ds_error *err)
{
    return take_file(context, input, true, err);
}

static bool unzip(unpacking *u, const ds_input *input, ds_error *err)
{
    int before = u->bundle->files.count;

    if (++u->depth > MOST_DEPTH)
        return ds_fail(err, "limit", "ZIP files lie over %d deep in each other; unpack them",
                       MOST_DEPTH);
    if (!ds_zipped_files_read(input, u->scratch_folder, &u->room, take_zipped, u, err))
        return false;
    u->depth--;
    if (u->bundle->files.count == before)
        return ds_fail(err, "empty-job", "the ZIP file has no files in it; download it again");
    return true;
}

static bool take_file(unpacking *u, const ds_input *input, bool was_zipped, ds_error *err)
{
    if (ds_zipped_files_open(input) ? unzip(u, input, err) : keep(u, input, was_zipped, err))
        return true;
    return ds_fail_in_file(err, input->name);
}

static bool part(unpacking *u, FILE *joined, ds_error *err)
{
    g_auto(ds_buffer) line = {0};
    bool ok = true;

    fseeko(joined, (off_t)strlen(opening), SEEK_SET);
    while (ok && ds_file_line(joined, 2 * (size_t)MOST_NAME_BYTES, &line)) {
        char *name = NULL;
        uint64_t size = g_ascii_strtoull(ds_buffer_text(&line), &name, 10);
        ds_input input = {.name = name + (*name == ' ')};

        ok = cut_out(joined, size, u->scratch_folder, &input, err) &&
             take_file(u, &input, false, err);
        ds_input_close(&input);
    }
    return ok;
}

bool ds_bundle_open(ds_bundle *bundle, const ds_input *input, const char *scratch_folder,
                    ds_error *err)
{
    bool is_joined = g_str_has_prefix((const char *)input->head, opening);

    *bundle = (ds_bundle){0};
    if (!is_joined && !ds_zipped_files_open(input))
        return true;

    g_autoptr(GHashTable) digests = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    uint64_t earned = ((uint64_t)FREE_MB << 20) + DS_MOST_ZIP_RATIO * ds_file_size(input->file);
    unpacking u = {bundle, scratch_folder, digests, MIN(earned, (uint64_t)DS_INPUT_MOST_MB << 20)};

    return ds_file_scratch(scratch_folder, DS_UNKNOWN_SIZE, &bundle->bytes, err) &&
           (is_joined ? part(&u, input->file, err) : unzip(&u, input, err));
}

bool ds_bundle_get(const ds_bundle *bundle, int index, const char *scratch_folder, ds_input *input,
                   ds_error *err)
{
    const ds_bundled_file *file = &bundle->files.items[index];

    *input = (ds_input){.name = file->name};
    fseeko(bundle->bytes, (off_t)file->start, SEEK_SET);
    return cut_out(bundle->bytes, file->size, scratch_folder, input, err);
}

void ds_bundle_close(ds_bundle *bundle)
{
    for (int i = 0; i < bundle->files.count; i++)
        g_free(bundle->files.items[i].name);
    free(bundle->files.items);
    ds_file_close(bundle->bytes);
    *bundle = (ds_bundle){0};
}
