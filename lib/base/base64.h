/* base64.h - bytes as text (RFC 4648). */
#ifndef DS_BASE_BASE64_H
#define DS_BASE_BASE64_H

#include <stdbool.h>

#include "base/buffer.h"

void ds_base64_encode(const uint8_t *bytes, size_t size, ds_buffer *out);

/* Skips white space. False if the text is not Base64, or memory ran out. */
bool ds_base64_decode(const char *text, size_t size, ds_buffer *out);

#endif
