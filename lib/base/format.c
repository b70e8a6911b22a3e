#include "base/format.h"

#include <stdio.h>
#include <string.h>

int ds_format_piece_size(const char *at)
{
    return (int)(*at == '%' ? 2 + strspn(at + 1, "0123456789+-# .*hlz") : strcspn(at, "%"));
}

bool ds_format_is_value(const char *at)
{
    return at[0] == '%' && at[1] != '%';
}

void ds_format_convert(char *text, size_t size, const char *conversion, va_list *arguments)
{
    va_list these;

    va_copy(these, *arguments);
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    vsnprintf(text, size, conversion, these);
#pragma GCC diagnostic pop
    va_end(these);

    for (const char *star = strchr(conversion, '*'); star; star = strchr(star + 1, '*'))
        (void)va_arg(*arguments, int);
    /* NOLINTBEGIN(bugprone-branch-clone): the types differ. */
    if (strpbrk(conversion, "sp"))
        (void)va_arg(*arguments, const char *);
    else if (strpbrk(conversion, "efg"))
        (void)va_arg(*arguments, double);
    else if (strstr(conversion, "ll"))
        (void)va_arg(*arguments, long long);
    else if (strchr(conversion, 'l'))
        (void)va_arg(*arguments, long);
    else if (strchr(conversion, 'z'))
        (void)va_arg(*arguments, size_t);
    else
        (void)va_arg(*arguments, int);
    /* NOLINTEND(bugprone-branch-clone) */
}
