#include "port/zpl_origin.h"

#define OPENING "^XA^FX"
#define CLOSING "^XZ"

/* Whether it only stores; the syntax; the size; the settings, the background and the piece. */
#define TYPE "(byyybiiayayay)"
#define PARTS "(byyybii@ay@ay@ay)"

static GVariant *variant_of(const ds_buffer *buffer)
{
    return g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, buffer->bytes, buffer->size, 1);
}

void ds_zpl_origin_write(const ds_zpl_sender *sender, const ds_piece_sent *piece, bool only_stores,
                         ds_buffer *out)
{
    const ds_zpl_syntax *s = &piece->syntax;
    g_autoptr(GVariant) all = g_variant_ref_sink(g_variant_new(
        PARTS, only_stores, s->format_prefix, s->control_prefix, s->delimiter, s->has_seen_stx,
        sender->width_dots, sender->length_dots, variant_of(&sender->settings),
        variant_of(&sender->background), variant_of(&piece->bytes)));
    g_autofree char *text = g_base64_encode(g_variant_get_data(all), g_variant_get_size(all));

    ds_buffer_add_text(out, OPENING);
    ds_buffer_add_text(out, text);
    ds_buffer_add_text(out, CLOSING);
}

static void take_bytes(GVariant *bytes, ds_buffer *out)
{
    if (g_variant_get_size(bytes) > 0)
        ds_buffer_add(out, g_variant_get_data(bytes), g_variant_get_size(bytes));
    g_variant_unref(bytes);
}

bool ds_zpl_origin_make(ds_zpl_memory *memory, const char *origin, size_t size, ds_zpl_job *job,
                        ds_error *err)
{
    if (size <= strlen(OPENING CLOSING) || memcmp(origin, OPENING, strlen(OPENING)) != 0)
        return ds_fail(err, "damaged-file", "a file inside the job is damaged; send it again");

    g_autofree char *text = g_strndup(origin + strlen(OPENING), size - strlen(OPENING CLOSING));
    gsize length = 0;
    guchar *bytes = g_base64_decode(text, &length);
    g_autoptr(GVariant) all = g_variant_ref_sink(
        g_variant_new_from_data(G_VARIANT_TYPE(TYPE), bytes, length, FALSE, g_free, bytes));
    ds_zpl_sender sender = {.has_begun = true};
    gboolean only_stores = FALSE;
    gboolean has_seen_stx = FALSE;
    guchar syntax[3];
    GVariant *parts[3];

    g_variant_get(all, PARTS, &only_stores, &syntax[0], &syntax[1], &syntax[2], &has_seen_stx,
                  &sender.width_dots, &sender.length_dots, &parts[0], &parts[1], &parts[2]);

    ds_piece_sent piece = {DS_OPENS_ZPL, .syntax = {syntax[0], syntax[1], syntax[2], has_seen_stx}};
    take_bytes(parts[0], &sender.settings);
    take_bytes(parts[1], &sender.background);
    take_bytes(parts[2], &piece.bytes);

    bool ok = ds_buffer_check(&sender.settings, err) && ds_buffer_check(&sender.background, err) &&
              ds_buffer_check(&piece.bytes, err) &&
              ds_zpl_job_make(memory, &sender, &piece, job, err);
    if (only_stores)
        ds_buffer_truncate(&job->bytes, 0);
    ds_buffer_free(&piece.bytes);
    ds_zpl_sender_free(&sender);
    return ok;
}
