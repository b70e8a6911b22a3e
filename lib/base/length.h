/* length.h - lengths on paper, and the pitch that turns them into dots. */
#ifndef DS_BASE_LENGTH_H
#define DS_BASE_LENGTH_H

#include <stdbool.h>

#include "base/error.h"

/* Dots in ten inches. It is a whole number for every real head: 8 dots/mm is 2032. */
typedef int ds_pitch;

enum {
    DS_PITCH_180_DPI = 1800,
    DS_PITCH_8_PER_MM = 2032,
    DS_PITCH_300_DPI = 3000,
    DS_PITCH_12_PER_MM = 3048,
    DS_PITCH_600_DPI = 6000,
};

typedef enum { DS_LENGTH_UNSET, DS_LENGTH_UM, DS_LENGTH_DOTS } ds_length_unit;

typedef struct {
    ds_length_unit unit;
    int amount;
} ds_length;

int ds_dots_nearest(int um, ds_pitch pitch);
int ds_dots_ceil(int um, ds_pitch pitch);
int ds_dots_floor(int um, ds_pitch pitch);
double ds_mm(double dots, ds_pitch pitch);

static inline ds_length ds_length_um(int um)
{
    return (ds_length){DS_LENGTH_UM, um};
}

/* The nearest whole dots; 0 for a length that is not set. */
int ds_length_dots(ds_length length, ds_pitch pitch);

/* Reads a number with a decimal point or comma and steps over it. */
bool ds_number_scan(const char **text, double *number);

/* Micrometres in one `unit` (mm, cm, in, mil, pt), or 0 if it is none of those. */
double ds_unit_um(const char *unit);

/* Reads "0.33mm", "3dot" or a bare "0", up to 100 m either way. */
bool ds_length_parse(const char *text, ds_length *length, ds_error *err);

/* Reads "300", "300dpi" or "8dpmm". The trade's "203" is 8 dots/mm; "203.0" is as written. */
bool ds_pitch_parse(const char *text, ds_pitch *pitch, ds_error *err);

#endif
