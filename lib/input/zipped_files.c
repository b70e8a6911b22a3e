#include "input/zipped_files.h"

#include <glib.h>
#include <string.h>

#include "base/file.h"
#include "base/value.h"
#include "table/zipped_xml.h"

static bool open_zip(const ds_input *input, zip_t **zip)
{
    ds_error ignored;

    return ds_zip_open(input->file, zip, &ignored);
}

bool ds_zipped_files_open(const ds_input *input)
{
    enum { FIRST_NAME_AT = 30 };
    static const char *const of_programs[] = {"[Content_Types].xml", "xl/workbook.xml", "mimetype",
                                              "content.xml", "Index/Document.iwa"};
    const char *head = (const char *)input->head;
    bool is_a_document = false;
    zip_t *zip = NULL;

    if (memcmp(head, "PK\x03\x04", 4) != 0 && memcmp(head, "PK\x05\x06", 4) != 0)
        return false;
    /* Of one that is cut short, only the first name is known. A workbook's reader has the words. */
    if (!open_zip(input, &zip))
        return input->head_size > FIRST_NAME_AT &&
               !g_regex_match_simple("^(mimetype|_rels/|xl/|docProps/|\\[Content_Types)",
                                     head + FIRST_NAME_AT, G_REGEX_RAW, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(of_programs); i++)
        is_a_document |= ds_zip_has(zip, of_programs[i]);
    zip_discard(zip);
    return !is_a_document;
}

static bool is_clutter(const char *path)
{
    const char *name = path + strlen(path);

    /* Some of Windows's tools part folders by backslashes. */
    while (name > path && !strchr("/\\", name[-1]))
        name--;
    return !*name || g_str_has_prefix(name, "._") || strstr(path, "__MACOSX") ||
           ds_value_is(name, ".DS_Store|Thumbs.db|desktop.ini");
}

/* As a file manager lists them, with 2 before 10. */
static int compare_names(const void *a, const void *b)
{
    g_autofree char *first = g_utf8_casefold(((const zip_stat_t *)a)->name, -1);
    g_autofree char *second = g_utf8_casefold(((const zip_stat_t *)b)->name, -1);

    return strverscmp(first, second);
}

static bool fail_damaged(ds_error *err)
{
    return ds_fail(err, "damaged-file", "the ZIP file is cut short or damaged; download it again");
}

static bool extract(zip_t *zip, const zip_stat_t *entry, FILE *to, ds_error *err)
{
    zip_file_t *file = zip_fopen_index(zip, entry->index, 0);
    uint8_t block[65536];
    zip_int64_t got = -1;
    uint64_t total = 0;

    if (entry->encryption_method != ZIP_EM_NONE && !file)
        return ds_fail(err, "encrypted", "the ZIP file has a password; unpack it first");
    if (!file && zip_error_code_zip(zip_get_error(zip)) == ZIP_ER_COMPNOTSUPP)
        return ds_fail(err, "unknown-format",
                       "the ZIP file is packed in an unusual way; unpack it first");
    while (file && total <= entry->size && (got = zip_fread(file, block, sizeof block)) > 0)
        total += fwrite(block, 1, (size_t)got, to);
    if (file)
        zip_fclose(file);
    if (fflush(to) != 0 || ferror(to))
        return ds_fail_system(err, "there is no room to unpack the ZIP file");
    return (got == 0 && total == entry->size) || fail_damaged(err);
}

static bool list(zip_t *zip, uint64_t *room, GArray *entries, ds_error *err)
{
    for (zip_int64_t i = 0; i < zip_get_num_entries(zip, 0); i++) {
        zip_stat_t entry;

        if (zip_stat_index(zip, (zip_uint64_t)i, 0, &entry) != 0)
            return fail_damaged(err);
        if (is_clutter(entry.name))
            continue;
        if (entry.size > *room)
            return ds_fail(err, "limit", "the ZIP file unpacks to too much; send it in parts");
        *room -= entry.size;
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, compare_names);
    return true;
}

bool ds_zipped_files_read(const ds_input *input, const char *scratch_folder, uint64_t *room,
                          ds_zipped_taker *take, void *context, ds_error *err)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(zip_stat_t));
    zip_t *zip = NULL;

    if (!open_zip(input, &zip))
        return fail_damaged(err);

    bool ok = list(zip, room, entries, err);
    for (guint i = 0; ok && i < entries->len; i++) {
        const zip_stat_t *entry = &g_array_index(entries, zip_stat_t, i);
        ds_input file = {.name = entry->name};

        ok = ds_file_scratch(scratch_folder, entry->size, &file.file, err) &&
             extract(zip, entry, file.file, err) && ds_input_read_head(&file, err) &&
             take(context, &file, err);
        ds_input_close(&file);
    }
    zip_discard(zip);
    return ok;
}
