#include "base/check_digit.h"

#include <string.h>

char ds_gtin_check_digit(const char *digits, int count)
{
    int sum = 0;

    for (int i = 0; i < count; i++)
        sum += (digits[count - 1 - i] - '0') * (i % 2 ? 1 : 3);
    return (char)('0' + (10 - sum % 10) % 10);
}

bool ds_gtin_valid(const char *digits)
{
    int count = (int)strlen(digits) - 1;

    return count > 0 && digits[count] == ds_gtin_check_digit(digits, count);
}
