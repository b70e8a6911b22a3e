#include "epos/elements.h"

#include <glib.h>

#include "base/text.h"
#include "epos/pictures.h"
#include "epos/symbols.h"
#include "escpos/setup.h"

static void set_word(ds_epos_element *e, int prefix, int letter, const char *name)
{
    int value = ds_epos_number(e, name, 0, UINT16_MAX, DS_EPOS_ABSENT);

    if (value >= 0)
        DS_ADD(e->out, (uint8_t)prefix, (uint8_t)letter, DS_WORD(value));
}

static void set_position(ds_epos_element *e)
{
    set_word(e, DS_ESC, '$', "x");
    set_word(e, DS_GS, '$', "y");
}

static void set_line_spacing(ds_epos_element *e)
{
    ds_epos_set(e, DS_ESC, '3', ds_epos_number(e, "linespc", 0, UINT8_MAX, DS_EPOS_ABSENT));
}

static int read_size(ds_epos_element *e, const char *name, const char *doubling, int present)
{
    int doubles = ds_epos_switch(e, doubling);

    return ds_epos_number(e, name, 1, 8, doubles < 0 ? present : 1 + doubles);
}

static void set_type(ds_epos_element *e)
{
    enum { FONT_COUNT = 5, BLACK = 1 };
    int colour = ds_epos_choice(e, "color", "none|color_1|color_2|color_3|color_4", DS_EPOS_ABSENT);
    int width = read_size(e, "width", "dw", e->width);
    int height = read_size(e, "height", "dh", e->height);
    int font = ds_epos_choice(e, "font", DS_EPOS_FONTS "|special_a|special_b", DS_EPOS_ABSENT);

    if (width != e->width || height != e->height)
        ds_epos_set(e, DS_GS, '!', (width - 1) << 4 | (height - 1));
    e->width = width;
    e->height = height;
    ds_epos_set(e, DS_ESC, 'M', font % FONT_COUNT);
    ds_epos_set(e, DS_ESC, 'E', ds_epos_switch(e, "em"));
    ds_epos_set(e, DS_ESC, '-', ds_epos_switch(e, "ul"));
    ds_epos_set(e, DS_GS, 'B', ds_epos_switch(e, "reverse"));
    ds_epos_set(e, DS_ESC, 'r', colour < 0 ? colour : colour > BLACK);
    ds_epos_set(e, DS_ESC, '{', ds_epos_switch(e, "rotate"));
}

/* UTF-8 is on only for as long as it is needed, since the bytes of a command are in a code page. */
static void write_text(ds_epos_element *e)
{
    const char *text = ds_buffer_text(&e->text);
    g_autofree char *composed = ds_text_composed(text);
    bool is_ascii = g_str_is_ascii(text);

    ds_epos_align(e);
    set_type(e);
    set_line_spacing(e);
    set_position(e);
    if (!is_ascii)
        DS_ADD(e->out, DS_FS, '(', 'C', 2, 0, '0', 2);
    for (const char *at = composed ? composed : text; *at; at++) {
        if (g_ascii_iscntrl(*at) && *at != '\n' && *at != '\t')
            continue;
        ds_buffer_add_byte(e->out, *at);
        e->is_in_line = *at != '\n';
    }
    if (!is_ascii)
        DS_ADD(e->out, DS_FS, '(', 'C', 2, 0, '0', 1);
}

static void write_feed(ds_epos_element *e)
{
    enum { CURRENT_TOF = 2 };
    int dots = ds_epos_number(e, "unit", 0, UINT8_MAX, DS_EPOS_ABSENT);
    int lines = ds_epos_number(e, "line", 0, UINT8_MAX, DS_EPOS_ABSENT);
    int place = ds_epos_choice(e, "pos", "peeling|cutting|current_tof|next_tof", DS_EPOS_ABSENT);

    set_line_spacing(e);
    ds_epos_set(e, DS_ESC, 'J', dots);
    ds_epos_set(e, DS_ESC, 'd', lines);
    if (place >= 0 && place != CURRENT_TOF)
        DS_ADD(e->out, DS_GS, '\f');
    else if (dots < 0 && lines < 0 && (place < 0 || e->is_in_line))
        DS_ADD(e->out, '\n');
    e->is_in_line = false;
}

static void write_cut(ds_epos_element *e)
{
    ds_epos_choice(e, "type", "feed|no_feed|reserve|feed_fullcut|no_feed_fullcut|reserve_fullcut",
                   0);
    ds_epos_end_line(e);
    /* Where the blade is, and how far it cuts, is the real printer's affair. */
    DS_ADD(e->out, DS_GS, 'V', 'B', 0);
}

static void write_pulse(ds_epos_element *e)
{
    int drawer = ds_epos_choice(e, "drawer", "drawer_1|drawer_2", 0);
    int time = ds_epos_choice(e, "time", "pulse_100|pulse_200|pulse_300|pulse_400|pulse_500", 0);

    DS_ADD(e->out, DS_ESC, 'p', (uint8_t)drawer, (uint8_t)(50 * (time + 1)), 250);
}

static void write_sound(ds_epos_element *e)
{
    if (g_strcmp0(ds_epos_attribute(e, "pattern"), "none") != 0)
        DS_ADD(e->out, DS_ESC, '(', 'A', 3, 0, 'a', 1, 1);
}

static void write_command(ds_epos_element *e)
{
    int high = -1;

    for (const char *at = ds_buffer_text(&e->text); *at; at++) {
        int digit = ds_hex_value(*at);

        if (digit >= 0 && high >= 0)
            ds_buffer_add_byte(e->out, 16 * high + digit);
        if (!ds_is_space(*at))
            high = high >= 0 && digit >= 0 ? -1 : digit;
        if (digit < 0 && !ds_is_space(*at)) {
            high = 0;
            break;
        }
    }
    if (high >= 0)
        DS_EPOS_FAIL(e, "bad-value",
                     "the element command holds %s; give pairs of hexadecimal digits",
                     DS_QUOTED(ds_buffer_text(&e->text)));
}

static void write_logo(ds_epos_element *e)
{
    int first = ds_epos_number(e, "key1", 0, UINT8_MAX, DS_EPOS_NEEDED);
    int second = ds_epos_number(e, "key2", 0, UINT8_MAX, DS_EPOS_NEEDED);

    ds_epos_end_line(e);
    ds_epos_align(e);
    DS_ADD(e->out, DS_GS, '(', 'L', 6, 0, '0', 'E', (uint8_t)first, (uint8_t)second, 1, 1);
}

static void write_reset(ds_epos_element *e)
{
    ds_epos_end_line(e);
    DS_ADD(e->out, DS_ESC, '@');
    e->align = 0;
    e->width = e->height = 1;
}

void ds_epos_begin_page(ds_epos_element *e)
{
    ds_epos_end_line(e);
    DS_ADD(e->out, DS_ESC, 'L');
    e->is_in_page = true;
}

static void end_page(ds_epos_element *e)
{
    DS_ADD(e->out, '\f');
    e->is_in_page = e->is_in_line = false;
}

static void add_words(ds_epos_element *e, const char *const names[4])
{
    for (int i = 0; i < 4; i++) {
        int value = ds_epos_number(e, names[i], 0, UINT16_MAX, DS_EPOS_NEEDED);

        DS_ADD(e->out, DS_WORD(value));
    }
}

static void write_area(ds_epos_element *e)
{
    DS_ADD(e->out, DS_ESC, 'W');
    add_words(e, (const char *[]){"x", "y", "width", "height"});
}

static void write_direction(ds_epos_element *e)
{
    ds_epos_set(
        e, DS_ESC, 'T',
        ds_epos_choice(e, "dir", "left_to_right|bottom_to_top|right_to_left|top_to_bottom", 0));
}

static void write_rule(ds_epos_element *e)
{
    bool is_box = strcmp(e->name, "rectangle") == 0;

    DS_ADD(e->out, DS_GS, '(', 'Q', is_box ? 14 : 12, 0, is_box ? '1' : '0');
    add_words(e, (const char *[]){"x1", "y1", "x2", "y2"});
    DS_ADD(e->out, 1, (uint8_t)(1 + ds_epos_choice(e, "style", DS_EPOS_LINE_STYLES, 0)), '0');
    if (is_box)
        DS_ADD(e->out, '0', 1);
}

static void write_upright(ds_epos_element *e)
{
    int x = ds_epos_number(e, "x", 0, UINT16_MAX, DS_EPOS_NEEDED);
    int style = ds_epos_choice(e, "style", DS_EPOS_LINE_STYLES, 0);

    ds_epos_end_line(e);
    DS_ADD(e->out, DS_GS, '(', 'Q', 5, 0, DS_ESCPOS_UPRIGHT, ds_text_ends(e->name, "begin"),
           DS_WORD(x), (uint8_t)style);
}

static void write_turn(ds_epos_element *e)
{
    ds_epos_end_line(e);
    DS_ADD(e->out, DS_GS, '(', 'Q', 2, 0, DS_ESCPOS_TURN, ds_text_ends(e->name, "begin"));
}

/* The size of the paper is the queue's, so layout says nothing. Every receipt is one batch. */
static const ds_epos_kind kinds[] = {{"text", write_text, true},
                                     {"feed", write_feed},
                                     {"image", ds_epos_write_image, true},
                                     {"logo", write_logo},
                                     {"barcode", ds_epos_write_barcode, true},
                                     {"symbol", ds_epos_write_symbol, true},
                                     {"hline", ds_epos_write_hline},
                                     {"vline-begin", write_upright},
                                     {"vline-end", write_upright},
                                     {"rotate-begin", write_turn},
                                     {"rotate-end", write_turn},
                                     {"batch-begin"},
                                     {"batch-end"},
                                     {"cut", write_cut},
                                     {"pulse", write_pulse},
                                     {"sound", write_sound},
                                     {"command", write_command, true},
                                     {"reset", write_reset},
                                     {"page", end_page},
                                     {"area", write_area},
                                     {"direction", write_direction},
                                     {"position", set_position},
                                     {"line", write_rule},
                                     {"rectangle", write_rule},
                                     {"layout"},
                                     {"recovery"}};

const ds_epos_kind *ds_epos_kind_find(const char *name)
{
    for (int i = 0; i < DS_COUNT(kinds); i++)
        if (strcmp(kinds[i].name, name) == 0)
            return &kinds[i];
    return NULL;
}
