/* resample.h - a picture at another size, a row at a time. */
#ifndef DS_IMAGE_RESAMPLE_H
#define DS_IMAGE_RESAMPLE_H

#include <stdbool.h>
#include <stdint.h>

#include "image/grey.h"

typedef struct ds_resampler ds_resampler;

/* Shrinking averages. Enlarging interpolates if `smooth`, and else repeats pixels.
 * The picture must outlive the resampler. */
bool ds_resampler_open(ds_resampler **resampler, const ds_grey *grey, int width, int height,
                       bool smooth, ds_error *err);
void ds_resampler_close(ds_resampler *resampler);

/* Row y of the result and eight zeros after it, good until the next call. Ask from the top down. */
const uint8_t *ds_resampler_row(ds_resampler *resampler, int y);

#endif
