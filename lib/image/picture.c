#include "image/picture.h"

#include "image/gif.h"
#include "image/jpeg.h"
#include "image/png.h"

bool ds_picture_read(FILE *file, ds_grey *grey, ds_error *err)
{
    int first = ungetc(getc(file), file);

    if (first == 'G')
        return ds_gif_read(file, grey, err);
    return first == 0xFF ? ds_jpeg_read(file, grey, err) : ds_png_read(file, grey, err);
}
