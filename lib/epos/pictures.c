#include "epos/pictures.h"

#include "base/base64.h"
#include "escpos/setup.h"
#include "image/screen.h"

/* Starts GS 8 L, and gives the room for its rows, which are white; or NULL. */
static uint8_t *start_picture(ds_epos_element *e, int width, int height)
{
    size_t size = (size_t)(width + 7) / 8 * (size_t)height;

    DS_ADD(e->out, DS_GS, '8', 'L', DS_WORD(size + 10), DS_WORD((size + 10) >> 16), '0', 'p', '0',
           1, 1, '1', DS_WORD(width), DS_WORD(height));

    uint8_t *rows = ds_buffer_extend(e->out, size);
    return rows ? memset(rows, 0, size) : NULL;
}

static void end_picture(ds_epos_element *e)
{
    DS_ADD(e->out, DS_GS, '(', 'L', 2, 0, '0', '2');
}

typedef struct {
    ds_buffer data;
    int width, height;
    int depth;       /* bits a dot */
    size_t row_bits; /* with any padding */
} image;

/* Epson pads each row to whole bytes, and Odoo none. */
static bool find_rows(image *picture)
{
    size_t bits = (size_t)picture->width * (size_t)picture->depth;
    size_t height = (size_t)picture->height;
    ds_buffer *data = &picture->data;

    picture->row_bits = data->size == (bits + 7) / 8 * height ? (bits + 7) / 8 * 8 : bits;
    if (data->size != (picture->row_bits * height + 7) / 8)
        return false;

    /* Some versions of Odoo put the last few dots at the low end of their byte. */
    size_t spare = 8 * data->size - picture->row_bits * height;
    if (spare > 0 && data->bytes[data->size - 1] & ((1U << spare) - 1))
        data->bytes[data->size - 1] = (uint8_t)(data->bytes[data->size - 1] << spare);
    return true;
}

static bool is_black(const image *picture, int x, int y)
{
    size_t at = (size_t)y * picture->row_bits + (size_t)x * (size_t)picture->depth;
    int darkest = (1 << picture->depth) - 1;
    int shade = picture->data.bytes[at / 8] >> (8 - picture->depth - (int)(at % 8)) & darkest;

    return 255 * shade > darkest * ds_screen_thresholds[y % DS_GRAIN][x % DS_GRAIN];
}

static void write_picture(ds_epos_element *e, const image *picture)
{
    uint8_t *row = start_picture(e, picture->width, picture->height);

    for (int y = 0; row && y < picture->height; y++, row += (picture->width + 7) / 8)
        for (int x = 0; x < picture->width; x++)
            if (is_black(picture, x, y))
                ds_row_set(row, x);
    end_picture(e);
}

void ds_epos_write_image(ds_epos_element *e)
{
    image picture = {0};

    picture.width = ds_epos_number(e, "width", 0, UINT16_MAX, DS_EPOS_NEEDED);
    picture.height = ds_epos_number(e, "height", 0, UINT16_MAX, DS_EPOS_NEEDED);
    picture.depth = ds_epos_choice(e, "mode", "mono|gray16", 0) ? 4 : 1;
    ds_epos_end_line(e);
    ds_epos_align(e);
    if (!ds_base64_decode(ds_buffer_text(&e->text), e->text.size, &picture.data) ||
        !find_rows(&picture))
        DS_EPOS_FAIL(e, "damaged-file",
                     "the receipt's picture is not the Base64 of %d by %d dots; correct its size, "
                     "or send it again",
                     picture.width, picture.height);
    else if (picture.data.size > 0)
        write_picture(e, &picture);
    ds_buffer_free(&picture.data);
}

void ds_epos_write_hline(ds_epos_element *e)
{
    int from = ds_epos_number(e, "x1", 0, UINT16_MAX, DS_EPOS_NEEDED);
    int to = ds_epos_number(e, "x2", 0, UINT16_MAX, DS_EPOS_NEEDED);
    int style = ds_epos_choice(e, "style", DS_EPOS_LINE_STYLES, 0);
    int thickness = 1 << style % 3;
    int height = style < 3 ? thickness : 3 * thickness;
    /* A printer ends it at the paper's edge. */
    int width = ds_min(ds_max(from, to) + 1, DS_ESCPOS_USUAL);

    ds_epos_end_line(e);
    ds_epos_set(e, DS_ESC, 'a', 0);

    uint8_t *row = start_picture(e, width, height);
    for (int y = 0; row && y < height; y++, row += (width + 7) / 8)
        for (int x = ds_min(from, to); x < width && y / thickness != 1; x++)
            ds_row_set(row, x);
    end_picture(e);
    ds_epos_set(e, DS_ESC, 'a', e->align);
}
