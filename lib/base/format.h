/* format.h - goes through a printf format one piece at a time. */
#ifndef DS_BASE_FORMAT_H
#define DS_BASE_FORMAT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* Of the conversion that starts at a per cent sign, or else of the words up to the next one. */
int ds_format_piece_size(const char *at);

bool ds_format_is_value(const char *at);

/* Writes one conversion, and steps over its arguments. */
void ds_format_convert(char *text, size_t size, const char *conversion, va_list *arguments);

#endif
