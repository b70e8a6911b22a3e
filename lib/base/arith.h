/* arith.h - small integer helpers. */
#ifndef DS_BASE_ARITH_H
#define DS_BASE_ARITH_H

#include <stdint.h>

#define DS_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

static inline int ds_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int ds_max(int a, int b)
{
    return a > b ? a : b;
}

static inline int ds_clamp(int value, int least, int most)
{
    return ds_max(least, ds_min(value, most));
}

/* Halves round away from zero. */
static inline int ds_round(double value)
{
    return (int)(value < 0 ? value - 0.5 : value + 0.5);
}

/* For a dividend of zero or more. */
static inline int ds_divide_up(int64_t dividend, int64_t divisor)
{
    return (int)((dividend + divisor - 1) / divisor);
}

static inline int ds_divide_nearest(int64_t dividend, int64_t divisor)
{
    return (int)((dividend + (dividend < 0 ? -divisor : divisor) / 2) / divisor);
}

#endif
