#include "server/form.h"

#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "input/bundle.h"

enum { BUFFER_BYTES = 1 << 16 };

typedef struct {
    char *name, *filename; /* the second is NULL for a plain field */
    GByteArray *bytes;
} part;

static void free_part(void *item)
{
    part *p = item;

    g_free(p->name);
    g_free(p->filename);
    g_byte_array_unref(p->bytes);
}

/* A part's first call may have no bytes, and is then followed by another at offset 0. */
static enum MHD_Result take(void *context, enum MHD_ValueKind kind, const char *name,
                            const char *filename, const char *type, const char *encoding,
                            const char *bytes, uint64_t offset, size_t size)
{
    GArray *parts = context;
    part *last = parts->len > 0 ? &g_array_index(parts, part, parts->len - 1) : NULL;

    (void)kind, (void)type, (void)encoding;
    if (!name || parts->len > DS_MOST_BUNDLED_FILES)
        return MHD_NO;
    if (!last || (offset == 0 && (last->bytes->len > 0 || strcmp(last->name, name) != 0 ||
                                  g_strcmp0(last->filename, filename) != 0))) {
        g_array_append_vals(parts, &(part){g_strdup(name), g_strdup(filename), g_byte_array_new()},
                            1);
        last = &g_array_index(parts, part, parts->len - 1);
    }
    g_byte_array_append(last->bytes, (const guint8 *)bytes, (guint)size);
    return MHD_YES;
}

static bool add_field(exchange *x, const part *field, ds_error *err)
{
    const char *bytes = field->bytes->len > 0 ? (const char *)field->bytes->data : "";
    g_autofree char *value = g_strndup(bytes, field->bytes->len);

    if (!g_utf8_validate(field->name, -1, NULL) ||
        !g_utf8_validate_len(bytes, field->bytes->len, NULL))
        return ds_fail(err, "bad-request", "a field of the form is not text; write it in UTF-8");
    return exchange_add_parameter(x, field->name, value, err);
}

static bool join(const GPtrArray *files, GBytes **body, ds_error *err)
{
    char *bytes = NULL;
    size_t size = 0;
    FILE *joined = open_memstream(&bytes, &size);
    bool ok = true;

    if (!joined)
        return ds_fail_memory(err);
    for (guint i = 0; ok && i < files->len; i++) {
        const part *each = files->pdata[i];
        FILE *file = NULL;

        ok = ds_file_over(each->bytes->data, each->bytes->len, &file, err) &&
             ds_bundle_join(joined, each->filename, file, err);
        ds_file_close(file);
    }
    fclose(joined);
    *body = g_bytes_new_with_free_func(bytes, size, free, bytes);
    return ok;
}

static bool take_files(exchange *x, const GPtrArray *files, ds_error *err)
{
    g_clear_pointer(&x->body, g_bytes_unref);
    if (files->len == 0) {
        x->body = g_bytes_new(NULL, 0);
        return true;
    }

    const part *first = files->pdata[0];
    g_autofree char *name = g_utf8_make_valid(first->filename, -1);
    if (!wire_text(x->query, "filename"))
        json_object_set_new(x->query, "filename",
                            files->len > 1 ? json_sprintf("%s and %u more", name, files->len - 1)
                                           : json_string(name));
    if (files->len > 1)
        return join(files, &x->body, err);
    x->body = g_bytes_new(first->bytes->data, first->bytes->len);
    return true;
}

bool form_unpack(struct MHD_Connection *connection, exchange *x, ds_error *err)
{
    const char *type = wire_text(x->headers, "content-type");

    if (x->keeps_body || !type || !ds_text_starts(type, MHD_HTTP_POST_ENCODING_MULTIPART_FORMDATA))
        return true;

    g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(part));
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    struct MHD_PostProcessor *reader =
        MHD_create_post_processor(connection, BUFFER_BYTES, take, parts);
    bool ok = reader && MHD_post_process(reader, g_bytes_get_data(x->body, NULL),
                                         g_bytes_get_size(x->body)) == MHD_YES;

    g_array_set_clear_func(parts, free_part);
    if (!reader)
        return ds_fail(err, "bad-request",
                       "the form's boundary is missing or too short; give Content-Type a boundary= "
                       "of at least two letters");
    if (MHD_destroy_post_processor(reader) != MHD_YES || !ok || parts->len == 0)
        return ds_fail(err, "bad-request",
                       "the form is cut short, is damaged or has over %d parts; send it again",
                       DS_MOST_BUNDLED_FILES);
    for (guint i = 0; i < parts->len; i++) {
        part *each = &g_array_index(parts, part, i);

        /* A browser sends an empty file field as a file with no name and no bytes. */
        if (each->filename && (*each->filename || each->bytes->len > 0))
            g_ptr_array_add(files, each);
        else if (!each->filename && !add_field(x, each, err))
            return false;
    }
    return take_files(x, files, err);
}
