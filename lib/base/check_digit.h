/* check_digit.h - GS1's check digit, which both symbols and tables' cells are judged by. */
#ifndef DS_BASE_CHECK_DIGIT_H
#define DS_BASE_CHECK_DIGIT_H

#include <stdbool.h>

/* The check digit, as a character, that follows the first `count` digits. */
char ds_gtin_check_digit(const char *digits, int count);

/* Whether the last digit is the check digit of the others. */
bool ds_gtin_valid(const char *digits);

#endif
