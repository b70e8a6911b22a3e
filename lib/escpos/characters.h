/* characters.h - the bytes of a text as characters: code pages, national sets, two-byte text and
 * UTF-8. */
#ifndef DS_ESCPOS_CHARACTERS_H
#define DS_ESCPOS_CHARACTERS_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { DS_ESCPOS_UNSET = -1 };

typedef struct {
    int page;         /* ESC t, or unset */
    int national_set; /* ESC R */
    int two_bytes;    /* FS & and FS ., or unset */
    int is_shift_jis; /* FS C */
    int is_utf8;      /* FS ( C */
} ds_escpos_charset;

/* Keeps converters open. Starts as {encoding}, which may be NULL. */
typedef struct {
    const char *encoding;
    GHashTable *converters;
} ds_escpos_decoder;

void ds_escpos_decoder_free(ds_escpos_decoder *decoder);

typedef struct {
    uint32_t code;
    int size;
    bool is_wide;
    enum {
        DS_ESCPOS_SURE,
        DS_ESCPOS_NO_PAGE,
        DS_ESCPOS_NOT_IN_PAGE,
        DS_ESCPOS_WHICH_CHINESE
    } doubt;
} ds_escpos_character;

/* Whether a text is UTF-8 although the job has not said so, as a till without a library sends. */
bool ds_escpos_is_stray_utf8(const ds_escpos_decoder *decoder, const ds_escpos_charset *charset,
                             const uint8_t *bytes, size_t size);

/* For text that comes straight after ESC R. node-thermal-printer sends nothing else to go from a
 * code page to Japanese, Korean or Chinese. */
void ds_escpos_follow_national_set(ds_escpos_decoder *decoder, ds_escpos_charset *charset,
                                   const uint8_t *bytes, size_t size);

/* The first character of the bytes, of which there are some. */
ds_escpos_character ds_escpos_decode(ds_escpos_decoder *decoder, const ds_escpos_charset *charset,
                                     const uint8_t *bytes, size_t size);

#endif
