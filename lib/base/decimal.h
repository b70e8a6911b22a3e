/* decimal.h - exact amounts, as people write them in any country. */
#ifndef DS_BASE_DECIMAL_H
#define DS_BASE_DECIMAL_H

#include <stdbool.h>
#include <stdint.h>

/* In millionths. */
typedef int64_t ds_decimal;

#define DS_DECIMAL_ONE INT64_C(1000000)
enum { DS_DECIMAL_PLACES = 6 };

typedef enum { DS_NOT_A_NUMBER, DS_NUMBER, DS_AMBIGUOUS_NUMBER } ds_number_reading;

/* Reads digits with thousands separators and a decimal point or comma, below a million millions,
 * and steps over them. `*mark` is the decimal mark to assume for one like "1,299", or 0, and comes
 * back as the one that the number itself shows, or 0. */
ds_number_reading ds_decimal_scan(const char **text, char *mark, ds_decimal *value);

/* Halves round away from zero. */
ds_decimal ds_decimal_round(ds_decimal value, int places);

/* The fewest that write it exactly. */
int ds_decimal_places(ds_decimal value);

/* The millionths in one unit of the last of so many places. */
int64_t ds_decimal_unit(int places);

/* a * b / c, rounded down, without overflow on the way; -1 if the result is too large.
 * All are zero or more, and c is not zero. */
int64_t ds_multiply_divide(int64_t a, int64_t b, int64_t c);

#endif
