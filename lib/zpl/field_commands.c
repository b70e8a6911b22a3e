#include "zpl/field_commands.h"

#include <math.h>

#include "base/text.h"

void ds_zpl_field_free(ds_zpl_field *field)
{
    g_free(field->data);
    ds_zpl_graphic_release(field->graphic);
    *field = (ds_zpl_field){.number = -1};
}

ds_zpl_field ds_zpl_field_copy(const ds_zpl_field *field)
{
    ds_zpl_field copy = *field;

    copy.data = g_memdup2(field->data, (gsize)field->data_size + 1);
    copy.graphic = field->graphic ? ds_zpl_graphic_share(field->graphic) : NULL;
    return copy;
}

static bool has_content(const ds_zpl_field *field)
{
    return field->data || field->kind > DS_ZPL_SYMBOL;
}

static void choose_font(ds_zpl_state *s, ds_zpl_font *font)
{
    char name = font->name;

    if (name == '@' || s->is_loaded_font[name & 0x7F]) {
        ds_warn(s->report, "zpl-font",
                "font %c is a file in the printer, so font 0 stands in for it; see that the text "
                "still fits",
                name);
        font->name = '0';
    } else if (name != DS_ZPL_SIGNS_FONT && !strchr("0ABCDEFGHPQRSTUV", name)) {
        /* A printer takes its default for a letter that has no font. */
        font->name = 'A';
        if (strchr("0ABCDEFGHPQRSTUV", s->font.name))
            font->name = s->font.name;
    }
}

static void apply_defaults(ds_zpl_state *s, ds_zpl_field *f)
{
    if (!f->has_origin) {
        f->x = s->home_x + s->shift_x;
        f->y = s->home_y + s->shift_y;
    }
    if (!s->has_turns)
        f->turns = s->turns;
    if (!s->has_justification)
        f->ends_at_origin = s->ends_at_origin;
    if (f->block.is_text_block && f->ends_at_origin)
        f->block.alignment = 'R';
    if (!f->has_own_font)
        f->font = s->font;
    if (f->kind == DS_ZPL_TEXT || f->has_own_font)
        choose_font(s, &f->font);
    if (f->kind > DS_ZPL_SYMBOL) {
        f->turns = 0;
        f->number = -1;
    }
    f->x = ds_max(0, f->x);
    f->y = ds_max(0, f->y);
    f->reversed |= s->reversed;
    f->charset = s->charset;
    f->barcode.module = s->barcode.module;
    f->barcode.ratio = s->barcode.ratio;
    f->barcode.height = s->barcode.height;
    f->offset = f->line ? f->offset : s->offset;
    f->line = f->line ? f->line : s->line;
}

/* The format takes over what the field owns, if it takes the field. */
static bool keep_field(ds_zpl_state *s, ds_zpl_field *field, ds_error *err)
{
    if (!s->in_format) {
        ds_warn(
            s->report, "zpl-command",
            "a field stands outside any label, so it is not printed; put it between ^XA and ^XZ");
        return true;
    }
    if (s->format.fields.count == DS_ZPL_MOST_FIELDS)
        return ds_fail(err, "limit", "a label has more than %d fields; use fewer",
                       DS_ZPL_MOST_FIELDS);
    s->format_bytes += field->graphic ? ds_zpl_graphic_bytes(field->graphic) : 0;
    if (s->format_bytes > (size_t)DS_ZPL_MOST_MEMORY_MB << 20)
        return ds_fail(err, "limit", "the graphics of a label are too large; the limit is %d MB",
                       DS_ZPL_MOST_MEMORY_MB);
    if (!DS_APPEND(&s->format.fields, *field))
        return ds_fail_memory(err);
    *field = (ds_zpl_field){0};
    return true;
}

bool ds_zpl_repeat_field(ds_zpl_state *state, const ds_zpl_field *field, int x, int y,
                         ds_error *err)
{
    ds_zpl_field copy = ds_zpl_field_copy(field);

    copy.x = ds_clamp(copy.x + x, -DS_ZPL_MOST_DOTS, DS_ZPL_MOST_DOTS);
    copy.y = ds_clamp(copy.y + y, -DS_ZPL_MOST_DOTS, DS_ZPL_MOST_DOTS);

    bool ok = keep_field(state, &copy, err);
    ds_zpl_field_free(&copy);
    return ok;
}

bool ds_zpl_end_field(ds_zpl_state *state, ds_error *err)
{
    bool shows = has_content(&state->field) || state->field.number >= 0;
    bool ok = true;

    if (shows && !state->is_for_tag) {
        apply_defaults(state, &state->field);
        ok = keep_field(state, &state->field, err);
    }
    ds_zpl_field_free(&state->field);
    state->has_turns = state->has_justification = state->is_for_tag = false;
    state->hex_marker = '\0';
    return ok;
}

bool ds_zpl_start_content(ds_zpl_state *state, ds_error *err)
{
    ds_zpl_field *f = &state->field;

    if (has_content(f)) {
        ds_zpl_field place = {.x = f->x,
                              .y = f->y,
                              .has_origin = f->has_origin,
                              .on_baseline = f->on_baseline,
                              .number = -1};
        char hex_marker = state->hex_marker;

        if (!ds_zpl_end_field(state, err))
            return false;
        *f = place;
        state->hex_marker = hex_marker;
    }
    f->line = state->line;
    f->offset = state->offset;
    return true;
}

static bool end_field(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    (void)c;
    return ds_zpl_end_field(s, err);
}

/* A coordinate has no sign. */
static int coordinate(const ds_zpl_state *s, const ds_zpl_command *c, int index)
{
    return abs(ds_zpl_length(s, c, index, 0, -DS_ZPL_MOST_DOTS));
}

static bool set_origin(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    ds_zpl_field *f = &s->field;

    if (has_content(f) && (f->has_origin || !f->data) && !ds_zpl_end_field(s, err))
        return false;
    s->is_for_tag = false;
    f->has_origin = true;
    f->on_baseline = c->name[2] == 'T';
    f->follows_x = f->on_baseline && isnan(ds_zpl_number(c, 0, NAN));
    f->follows_y = f->on_baseline && isnan(ds_zpl_number(c, 1, NAN));
    f->x = s->home_x + s->shift_x + coordinate(s, c, 0);
    f->y = s->home_y + s->shift_y + coordinate(s, c, 1);
    s->has_justification = !isnan(ds_zpl_number(c, 2, NAN));
    f->ends_at_origin = ds_zpl_integer(c, 2, 0, 0, 2) == 1;
    return true;
}

static void take_turns(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->has_turns = ds_zpl_turns(c, 0) >= 0;
    s->field.turns = ds_max(0, ds_zpl_turns(c, 0));
}

static void set_font(ds_zpl_state *s, const ds_zpl_command *c)
{
    ds_zpl_font font = {s->font.name, ds_zpl_length(s, c, 1, 0, 0), ds_zpl_length(s, c, 2, 0, 0)};

    if (c->name[1] == 'G')
        font.name = DS_ZPL_SIGNS_FONT;
    else if (g_ascii_isalnum(c->name[2]) || c->name[2] == '@')
        font.name = c->name[2];
    if (!font.height && !font.width)
        font = (ds_zpl_font){font.name, s->font.height, s->font.width};
    s->field.font = font;
    s->field.has_own_font = true;
    if (s->field.kind != DS_ZPL_SYMBOL)
        take_turns(s, c);
}

static void set_block(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->field.block = (ds_zpl_block){.width = ds_zpl_length(s, c, 0, 0, 0),
                                    .lines = ds_zpl_integer(c, 1, 1, 1, 9999),
                                    .spacing = ds_zpl_length(s, c, 2, 0, -9999),
                                    .alignment = ds_zpl_letter(c, 3, 'L'),
                                    .indent = ds_zpl_length(s, c, 4, 0, 0)};
}

static void set_text_block(ds_zpl_state *s, const ds_zpl_command *c)
{
    ds_zpl_font font = s->field.has_own_font ? s->field.font : s->font;
    int height = ds_max(1, font.height ? font.height : font.width);
    int spacing = font.name == '0' ? height / 4 : 0;

    s->field.block = (ds_zpl_block){
        .width = ds_zpl_length(s, c, 1, 1, 1),
        .lines = ds_max(1, (ds_zpl_length(s, c, 2, 1, 1) + spacing) / (height + spacing)),
        .spacing = spacing,
        .alignment = 'L',
        .is_text_block = true};
    if (ds_zpl_turns(c, 0) >= 0)
        take_turns(s, c);
}

static void set_direction(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->field.spacing = ds_zpl_length(s, c, 1, 0, 0);
    s->field.direction = ds_zpl_letter(c, 0, 'H');
}

static void set_hex_marker(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->hex_marker = '_';
    if (c->text[0] && !ds_is_space(c->text[0]))
        s->hex_marker = c->text[0];
}

static void set_reverse(ds_zpl_state *s, const ds_zpl_command *c)
{
    (void)c;
    s->field.reversed = true;
}

static bool use_tag(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    if (has_content(&s->field) && !ds_zpl_end_field(s, err))
        return false;
    ds_warn(s->report, "zpl-command",
            "%s is for an RFID tag, which is neither written nor read when a label is drawn; send "
            "the file to an RFID printer as it is",
            c->name);
    s->is_for_tag = true;
    return true;
}

static void set_number(ds_zpl_state *s, const ds_zpl_command *c)
{
    s->field.number = ds_zpl_integer(c, 0, 0, 0, 9999);
}

static bool take_data(ds_zpl_state *s, const char *text, size_t size, ds_error *err)
{
    ds_zpl_field *f = &s->field;

    /* Some programs open a field with a blank ^FD, and give its real data later. */
    if (f->data && strspn(f->data, " ") == (size_t)f->data_size) {
        g_clear_pointer(&f->data, g_free);
        f->data_size = 0;
    }
    if (!ds_zpl_start_content(s, err))
        return false;
    f->data = g_malloc0(MIN(size, DS_ZPL_MOST_DATA) + 1);
    for (size_t i = 0; i < size; i++) {
        bool is_hex = s->hex_marker && text[i] == s->hex_marker && i + 2 < size &&
                      ds_hex_value(text[i + 1]) >= 0 && ds_hex_value(text[i + 2]) >= 0;

        if (f->data_size == DS_ZPL_MOST_DATA)
            return ds_fail(err, "limit", "a field has more than %d bytes of data; shorten it",
                           DS_ZPL_MOST_DATA);
        f->data[f->data_size++] =
            (char)(is_hex ? 16 * ds_hex_value(text[i + 1]) + ds_hex_value(text[i + 2]) : text[i]);
        i += is_hex ? 2 : 0;
    }
    return true;
}

static bool set_data(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    if (!take_data(s, c->text, c->size, err))
        return false;
    s->field.is_variable = c->name[2] == 'V';
    return true;
}

static size_t first_parameter_size(const ds_zpl_command *c)
{
    return strcspn(c->text, (char[]){c->delimiter, '\0'});
}

static bool set_counted(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    size_t size = first_parameter_size(c);

    /* With no start of its own it counts on from the field's data, or else from 1. */
    if (size > 0 || !s->field.data) {
        g_clear_pointer(&s->field.data, g_free);
        s->field.data_size = 0;
        if (!take_data(s, size ? c->text : "1", size ? size : 1, err))
            return false;
    }
    s->field.serial = (ds_zpl_serial){.kind = DS_ZPL_COUNTED,
                                      .step = (int64_t)fmod(ds_zpl_number(c, 1, 1), 1e12),
                                      .keeps_zeros = ds_zpl_letter(c, 2, 'N') == 'Y'};
    return true;
}

static void set_masked(ds_zpl_state *s, const ds_zpl_command *c)
{
    ds_zpl_serial *serial = &s->field.serial;

    *serial = (ds_zpl_serial){.kind = DS_ZPL_MASKED};
    memcpy(serial->mask, c->text, MIN(first_parameter_size(c), sizeof serial->mask - 1));
    g_strlcpy(serial->increment, ds_zpl_word_at(c, 1).text, sizeof serial->increment);
    g_strchomp(serial->mask);
}

static bool set_barcode(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    ds_zpl_barcode *barcode = &s->field.barcode;

    if (s->field.kind > DS_ZPL_SYMBOL && !ds_zpl_start_content(s, err))
        return false;
    s->field.kind = DS_ZPL_SYMBOL;
    *barcode = (ds_zpl_barcode){.delimiter = c->delimiter, .unit = s->unit * s->density};
    memcpy(barcode->name, c->name, sizeof barcode->name);
    memcpy(barcode->parameters, c->text, MIN(c->size, sizeof barcode->parameters - 1));
    take_turns(s, c);
    if (c->name[2] == 'Q')
        s->barcode.module = ds_zpl_magnification(c, 2, s->format.pitch);
    /* Neither QR Code nor MaxiCode can be turned. */
    if (c->name[2] == 'Q' || c->name[2] == 'D') {
        s->has_turns = true;
        s->field.turns = 0;
    }
    return true;
}

static bool set_shape(ds_zpl_state *s, const ds_zpl_command *c, ds_error *err)
{
    char letter = c->name[2];
    int at = letter == 'C' ? 1 : 2;
    int thickness = ds_zpl_length(s, c, at, 1, 1);
    int rounding = letter == 'B' ? ds_zpl_integer(c, 4, 0, 0, 8) : 0;
    int least = letter == 'B' ? ds_max(thickness, rounding ? DS_ZPL_LEAST_CURVE_DOTS : 1) : 3;

    if (!ds_zpl_start_content(s, err))
        return false;
    s->field.kind = letter == 'B' ? DS_ZPL_BOX : letter == 'D' ? DS_ZPL_DIAGONAL : DS_ZPL_ELLIPSE;
    s->field.shape = (ds_zpl_shape){.width = ds_zpl_length(s, c, 0, thickness, least),
                                    .height = ds_zpl_length(s, c, at - 1, thickness, least),
                                    .thickness = thickness,
                                    .white = ds_zpl_letter(c, at + 1, 'B') == 'W',
                                    .rounding = rounding,
                                    .leans_left = strchr("L\\", ds_zpl_letter(c, 4, 'R')) != NULL};
    return true;
}

const ds_zpl_action ds_zpl_field_actions[] = {
    {"^A", set_font},           {"^B", .run = set_barcode},  {"^FB", set_block},
    {"^FD", .run = set_data},   {"^FH", set_hex_marker},     {"^FN", set_number},
    {"^FO", .run = set_origin}, {"^FP", set_direction},      {"^FR", set_reverse},
    {"^FS", .run = end_field},  {"^FT", .run = set_origin},  {"^FV", .run = set_data},
    {"^GB", .run = set_shape},  {"^GC", .run = set_shape},   {"^GD", .run = set_shape},
    {"^GE", .run = set_shape},  {"^GS", set_font},           {"^RF", .run = use_tag},
    {"^SF", set_masked},        {"^SN", .run = set_counted}, {"^TB", set_text_block},
    {"^WF", .run = use_tag},    {"^WT", .run = use_tag},     {""},
};
