#include "zpl/label_commands.h"

#include <math.h>

#include "base/text.h"
#include "printer/zpl.h"

enum { MOST_QUANTITY = 99999999 };

static bool is_yes(const ds_zpl_command *c)
{
    return ds_zpl_letter(c, 0, 'N') == 'Y';
}

static void set_home(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->home_x = ds_zpl_length(s, c, 0, s->home_x, 0);
    s->home_y = ds_zpl_length(s, c, 1, s->home_y, 0);
}

static void set_shift(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->shift_x = -ds_zpl_length(s, c, 0, 0, -9999);
}

static void set_top(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->shift_y = ds_min(120, ds_zpl_length(s, c, 0, s->shift_y, -120));
}

static void set_width(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->format.width = ds_zpl_length(s, c, 0, s->format.width, 0);
}

static void set_length(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->format.length = ds_zpl_length(s, c, 0, s->format.length, 0);
}

static void set_reverse(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->reversed = is_yes(c);
}

static void set_mirror(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->format.mirrored = is_yes(c);
}

static void set_orientation(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->format.upside_down = ds_zpl_letter(c, 0, 'N') == 'I';
}

static void set_map_clear(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->keeps_fields = ds_zpl_letter(c, 0, 'Y') == 'N';
}

static void set_quantity(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->format.quantity = ds_zpl_integer(c, 0, 1, 1, MOST_QUANTITY);
    s->format.replicates = ds_zpl_integer(c, 2, 1, 1, MOST_QUANTITY);
}

static void set_density(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->density = ds_zpl_letter(c, 0, 'A') == 'B' ? 2 : 1;
}

/* A printer converts between resolutions only by a whole factor. */
static void set_unit(ds_zpl_state *s, const ds_zpl_command *c)
{
    char unit = ds_zpl_letter(c, 0, 'D');
    int from = ds_zpl_integer(c, 1, 600, 150, 600);
    int to = ds_zpl_integer(c, 2, from, from, 600);

    if (unit == 'I')
        s->unit = s->format.pitch / 10.0;
    else if (unit == 'M')
        s->unit = s->format.pitch / 254.0;
    else
        s->unit = floor((double)to / from);
}

static void set_field_defaults(ds_zpl_state *s, const ds_zpl_command *c)
{
    if (ds_zpl_turns(c, 0) >= 0) {
        s->turns = ds_zpl_turns(c, 0);
        /* After ^A it turns the text in hand too, and FedEx relies on that. */
        if (s->field.kind == DS_ZPL_TEXT && !s->field.data)
            s->has_turns = false;
    }
    s->ends_at_origin = ds_zpl_integer(c, 1, s->ends_at_origin, 0, 2) == 1;
}

static void set_font(ds_zpl_state *s, const ds_zpl_command *c)
{
    int height = ds_zpl_length(s, c, 1, 0, 0);
    int width = ds_zpl_length(s, c, 2, 0, 0);
    char name = ds_zpl_letter(c, 0, '?');

    if (g_ascii_isalnum(name))
        s->font.name = name;
    /* A bitmap font with no size goes back to its own. */
    if (height || width || (name >= 'A' && name <= 'H'))
        s->font = (ds_zpl_font){s->font.name, height, width};
}

static void name_font(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->is_loaded_font[ds_zpl_letter(c, 0, '?') & 0x7F] = true;
}

static ds_zpl_command after(const ds_zpl_command *c, int parameters)
{
    ds_zpl_command rest = *c;

    rest.text = ds_zpl_rest(c, parameters);
    rest.size -= (size_t)(rest.text - c->text);
    return rest;
}

static void set_charset(ds_zpl_state *s, const ds_zpl_command *c)
{
    int number = ds_zpl_integer(c, 0, 0, 0, 999);

    if (!ds_zpl_charset_is_known(number)) {
        ds_warn(s->report, "zpl-characters",
                "^CI%d needs a table in the printer, so it is ignored; use UTF-8 and ^CI28",
                number);
        return;
    }
    s->charset = (ds_zpl_charset){.number = number};
    for (ds_zpl_command pair = after(c, 1); *ds_zpl_rest(&pair, 1); pair = after(&pair, 2))
        s->charset.shown_as[ds_zpl_integer(&pair, 1, 0, 0, 255)] =
            (uint8_t)ds_zpl_integer(&pair, 0, 0, 0, 255);
}

static void set_barcode_defaults(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->barcode.module =
        ds_min(DS_ZPL_MOST_MODULE_DOTS, ds_zpl_length(s, c, 0, s->barcode.module, 1));
    s->barcode.ratio = fmax(2, fmin(3, ds_zpl_number(c, 1, s->barcode.ratio)));
    s->barcode.height = ds_zpl_length(s, c, 2, s->barcode.height, 1);
}

static void read_comment(ds_zpl_state *s, const ds_zpl_command *c)
{
    size_t length = strlen(DS_ZPL_PITCH_COMMENT);

    if (strncmp(c->text, DS_ZPL_PITCH_COMMENT, length) != 0)
        return;

    ds_zpl_command rest = {.delimiter = ',', .text = c->text + length, .size = c->size - length};
    s->format.pitch = ds_zpl_integer(&rest, 0, s->format.pitch, 500, 24000);
    s->format.states_pitch = true;
}

const ds_zpl_action ds_zpl_label_actions[] = {
    {"^BY", set_barcode_defaults},
    {"^CF", set_font},
    {"^CI", set_charset},
    {"^CW", name_font},
    {"^FW", set_field_defaults},
    {"^FX", read_comment},
    {"^JM", set_density},
    {"^LH", set_home},
    {"^LL", set_length},
    {"^LR", set_reverse},
    {"^LS", set_shift},
    {"^LT", set_top},
    {"^MC", set_map_clear},
    {"^MU", set_unit},
    {"^PM", set_mirror},
    {"^PO", set_orientation},
    {"^PQ", set_quantity},
    {"^PW", set_width},
    {""},
};

bool ds_zpl_leaves_no_ink(const char *name)
{
    /* Whole families: the host's questions, printer and keypad settings, media and the network. */
    static const char families[] = "HJKMN";
    static const char others[] =
        "CM CN CO CP CV DB DE DN DS DT DU FL LF PA PH PL PP PR PS RB RO RS "
        "SC SD SE SI SP SQ SR SS SX SZ TA XB XS ZZ";

    if (!ds_is_letter(name[1]) || !g_ascii_isalnum(name[2]))
        return false;
    return strchr(families, name[1]) || strstr(others, name + 1);
}
