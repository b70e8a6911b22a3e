#include "escpos/modes.h"

#define AT(member) offsetof(ds_escpos_modes, member)

enum { TAB_STEP = 8 * 12 };

ds_escpos_modes ds_escpos_first_modes(void)
{
    ds_escpos_modes modes = {.width = 1,
                             .height = 1,
                             .wide_width = 1,
                             .wide_height = 1,
                             .line_spacing = DS_ESCPOS_LINE_SPACING,
                             .charset = {.page = DS_ESCPOS_UNSET, .two_bytes = DS_ESCPOS_UNSET},
                             .area_width = UINT16_MAX,
                             .bar_height = 162,
                             .bar_module = 3};

    for (int i = 0; i < DS_ESCPOS_MOST_TABS; i++)
        modes.tabs[i] = (i + 1) * TAB_STEP;
    return modes;
}

/* A printer passes over a value outside the range. */
static const struct {
    int prefix, letter;
    size_t member;
    enum { SWITCH, CHOICE, NUMBER, ALONG, DOWN } form;
    int least, most;
} simple_modes[] = {
    {DS_ESC, 'M', AT(font), CHOICE, 0, 4},
    {DS_ESC, 'E', AT(bold), SWITCH, 0, 1},
    {DS_ESC, 'G', AT(bold), SWITCH, 0, 1},
    {DS_ESC, '-', AT(underline), CHOICE, 0, 2},
    {DS_GS, 'B', AT(reverse), SWITCH, 0, 1},
    {DS_ESC, 'r', AT(is_red), CHOICE, 0, 1},
    {DS_ESC, '{', AT(upside_down), SWITCH, 0, 1},
    {DS_ESC, 'V', AT(turned), CHOICE, 0, 2},
    {DS_ESC, '%', AT(own_characters), SWITCH, 0, 1},
    {DS_ESC, ' ', AT(letter_spacing), ALONG, 0, UINT8_MAX},
    {DS_ESC, '3', AT(line_spacing), DOWN, 0, UINT16_MAX},
    {DS_FS, '-', AT(wide_underline), CHOICE, 0, 2},
    {DS_ESC, 't', AT(charset.page), NUMBER, 0, UINT8_MAX},
    {DS_ESC, 'R', AT(charset.national_set), NUMBER, 0, 17},
    {DS_FS, 'C', AT(charset.is_shift_jis), CHOICE, 0, 2},
    {DS_ESC, 'a', AT(align), CHOICE, 0, 2},
    {DS_GS, 'L', AT(margin), ALONG, 0, UINT16_MAX},
    {DS_GS, 'W', AT(area_width), ALONG, 1, UINT16_MAX},
    {DS_GS, 'h', AT(bar_height), NUMBER, 1, UINT8_MAX},
    {DS_GS, 'w', AT(bar_module), NUMBER, 1, 8},
    {DS_GS, 'H', AT(digits_place), CHOICE, 0, 3},
    {DS_GS, 'f', AT(digits_font), CHOICE, 0, 4},
};

void ds_escpos_set_mode(ds_escpos_state *s)
{
    const ds_escpos_command *command = &s->command;

    for (int i = 0; i < DS_COUNT(simple_modes); i++) {
        if (command->code != DS_ESCPOS_CODE(simple_modes[i].prefix, simple_modes[i].letter))
            continue;

        int given = command->size > 3 ? ds_escpos_word(command->bytes + 2) : command->bytes[2];
        int values[] = {[SWITCH] = given & 1,
                        [CHOICE] = ds_escpos_choice(given),
                        [NUMBER] = given,
                        [ALONG] = ds_escpos_along(s, given, true),
                        [DOWN] = ds_escpos_along(s, given, false)};
        int value = values[simple_modes[i].form];
        if (value >= simple_modes[i].least && value <= simple_modes[i].most)
            memcpy((char *)&s->modes + simple_modes[i].member, &value, sizeof value);
    }
}

static void set_tabs(ds_escpos_modes *m, const uint8_t *columns, size_t count)
{
    int step = ((m->font ? 9 : 12) + m->letter_spacing) * m->width;

    memset(m->tabs, 0, sizeof m->tabs);
    for (size_t i = 0; i < MIN(count, DS_ESCPOS_MOST_TABS); i++)
        m->tabs[i] = columns[i] * step;
}

static bool set_several(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    ds_escpos_modes *m = &s->modes;

    (void)err;
    switch (s->command.code) {
    case DS_ESCPOS_CODE(DS_ESC, '!'):
        m->font = *p & 1;
        m->bold = *p >> 3 & 1;
        m->height = 1 + (*p >> 4 & 1);
        m->width = 1 + (*p >> 5 & 1);
        m->underline = *p >> 7;
        break;
    case DS_ESCPOS_CODE(DS_GS, '!'):
        m->wide_width = m->width = 1 + (*p >> 4 & 7);
        m->wide_height = m->height = 1 + (*p & 7);
        break;
    case DS_ESCPOS_CODE(DS_FS, '!'):
        m->wide_width = 1 + (*p >> 2 & 1);
        m->wide_height = 1 + (*p >> 3 & 1);
        m->wide_underline = *p >> 7;
        break;
    case DS_ESCPOS_CODE(DS_FS, 'W'):
        m->wide_width = m->wide_height = 1 + (*p & 1);
        break;
    case DS_ESCPOS_CODE(DS_FS, 'S'):
        m->wide_left = ds_min(UINT8_MAX, ds_escpos_along(s, p[0], true));
        m->wide_right = ds_min(UINT8_MAX, ds_escpos_along(s, p[1], true));
        break;
    case DS_ESCPOS_CODE(DS_GS, 'P'):
        m->units_across = p[0];
        m->units_down = p[1];
        break;
    default:
        set_tabs(m, p, (size_t)s->command.size - 2);
    }
    return true;
}

static bool set_two_bytes(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    (void)err;
    s->modes.charset.two_bytes = p[-1] == '&';
    return true;
}

/* The last two are from Epson's office printers, and count in 60ths and 360ths of an inch. */
static bool set_line_spacing(ds_escpos_state *s, const uint8_t *p, ds_error *err)
{
    (void)err;
    s->modes.line_spacing =
        p[-1] == '2' ? DS_ESCPOS_LINE_SPACING : *p * 203 / (p[-1] == 'A' ? 60 : 360);
    return true;
}

const ds_escpos_row ds_escpos_mode_commands[] = {{DS_ESC, '!', set_several},
                                                 {DS_GS, '!', set_several},
                                                 {DS_FS, '!', set_several},
                                                 {DS_FS, 'W', set_several},
                                                 {DS_FS, 'S', set_several},
                                                 {DS_GS, 'P', set_several},
                                                 {DS_ESC, 'D', set_several},
                                                 {DS_FS, '&', set_two_bytes},
                                                 {DS_FS, '.', set_two_bytes},
                                                 {DS_ESC, '2', set_line_spacing},
                                                 {DS_ESC, 'A', set_line_spacing},
                                                 {DS_ESC, '+', set_line_spacing},
                                                 {0}};
