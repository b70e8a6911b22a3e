#include "epos/symbols.h"

#include <glib.h>

#include "base/text.h"
#include "base/value.h"

/* In the data, \xNN is a byte and \\ a backslash. */
static void take_data(ds_epos_element *e, size_t most_bytes)
{
    const char *text = ds_buffer_text(&e->text);
    size_t size = 0;

    for (const char *at = text; *at; at++) {
        bool is_byte =
            at[0] == '\\' && at[1] == 'x' && ds_hex_value(at[2]) >= 0 && ds_hex_value(at[3]) >= 0;
        int byte = is_byte ? 16 * ds_hex_value(at[2]) + ds_hex_value(at[3]) : *at;

        at += is_byte ? 3 : at[0] == '\\' && at[1] == '\\';
        e->text.bytes[size++] = (uint8_t)byte;
    }
    if (size == 0 || size > most_bytes)
        DS_EPOS_FAIL(e, "bad-value", "the element %s has %zu bytes of data; give it from 1 to %zu",
                     e->name, size, most_bytes);
    ds_buffer_truncate(&e->text, size);
}

/* Programs write 0 for a size that they do not care about. */
static int size_or(ds_epos_element *e, const char *name, int most, int usual)
{
    int given = ds_epos_number(e, name, 0, most, 0);

    return given ? given : usual;
}

static void begin_symbol(ds_epos_element *e)
{
    ds_epos_end_line(e);
    ds_epos_align(e);
    ds_epos_set(e, DS_ESC, '{', ds_epos_switch(e, "rotate"));
}

void ds_epos_write_barcode(ds_epos_element *e)
{
    static const char types[] =
        "upc_a|upc_e|ean13|jan13|ean8|jan8|code39|itf|codabar|code93|code128|gs1_128|"
        "gs1_databar_omnidirectional|gs1_databar_truncated|gs1_databar_limited|"
        "gs1_databar_expanded|code128_auto";
    static const char letters[] = "ABCCDDEFGHIJKLMNO";
    int type = ds_epos_choice(e, "type", types, DS_EPOS_NEEDED);

    take_data(e, UINT8_MAX);
    begin_symbol(e);
    ds_epos_set(e, DS_GS, 'H', ds_epos_choice(e, "hri", "none|above|below|both", 0));
    ds_epos_set(e, DS_GS, 'f', ds_epos_choice(e, "font", DS_EPOS_FONTS, 0));
    ds_epos_set(e, DS_GS, 'w', size_or(e, "width", UINT8_MAX, 3));
    ds_epos_set(e, DS_GS, 'h', size_or(e, "height", UINT8_MAX, 162));
    DS_ADD(e->out, DS_GS, 'k', (uint8_t)letters[type], (uint8_t)e->text.size);
    ds_buffer_add(e->out, e->text.bytes, e->text.size);
}

/* As GS ( k numbers them. */
enum { PDF417 = '0', QR, MAXICODE, DATABAR, AZTEC = '5', DATAMATRIX };

typedef struct {
    const char *name;
    uint8_t family, variant;
} symbol_type;

static const symbol_type symbol_types[] = {{"pdf417_standard", PDF417, 0},
                                           {"pdf417_truncated", PDF417, 1},
                                           {"qrcode_model_1", QR, '1'},
                                           {"qrcode_model_2", QR, '2'},
                                           {"qrcode_micro", QR, '3'},
                                           {"maxicode_mode_2", MAXICODE, '2'},
                                           {"maxicode_mode_3", MAXICODE, '3'},
                                           {"maxicode_mode_4", MAXICODE, '4'},
                                           {"maxicode_mode_5", MAXICODE, '5'},
                                           {"maxicode_mode_6", MAXICODE, '6'},
                                           {"gs1_databar_stacked", DATABAR, 'H'},
                                           {"gs1_databar_stacked_omnidirectional", DATABAR, 'I'},
                                           {"gs1_databar_expanded_stacked", DATABAR, 'L'},
                                           {"azteccode_fullrange", AZTEC, 0},
                                           {"azteccode_compact", AZTEC, 1},
                                           {"datamatrix_square", DATAMATRIX, 0},
                                           {"datamatrix_rectangle_8", DATAMATRIX, 8},
                                           {"datamatrix_rectangle_12", DATAMATRIX, 12},
                                           {"datamatrix_rectangle_16", DATAMATRIX, 16}};

#define ADD_FUNCTION(e, type, ...)                                                                 \
    DS_ADD((e)->out, DS_GS, '(', 'k', 1 + sizeof((const uint8_t[]){__VA_ARGS__}), 0,               \
           (type)->family, __VA_ARGS__)

/* A printer takes the level of another family for the usual one. */
static uint8_t level_of(const ds_epos_element *e, const char *levels, int usual)
{
    const char *given = ds_epos_attribute(e, "level");
    ds_error ignored;
    int level = 0;

    return (uint8_t)('0' +
                     (given && ds_value_choice(given, levels, &level, &ignored) ? level : usual));
}

static uint8_t aztec_percentage(ds_epos_element *e)
{
    const char *given = ds_epos_attribute(e, "level");

    return (uint8_t)(given && ds_is_digit(*given) ? size_or(e, "level", 95, 23) : 23);
}

static void set_up_symbol(ds_epos_element *e, const symbol_type *type)
{
    static const char pdf417_levels[] =
        "level_0|level_1|level_2|level_3|level_4|level_5|level_6|level_7|level_8";
    uint8_t module = (uint8_t)size_or(e, "width", UINT8_MAX, type->family == DATABAR ? 2 : 3);
    uint8_t row_height = (uint8_t)size_or(e, "height", UINT8_MAX, 3);
    int size = size_or(e, "size", UINT16_MAX, 0);

    if (type->family != MAXICODE)
        ADD_FUNCTION(e, type, 'C', module);
    switch (type->family) {
    case PDF417:
        ADD_FUNCTION(e, type, 'A', (uint8_t)ds_min(size, UINT8_MAX));
        ADD_FUNCTION(e, type, 'D', row_height);
        ADD_FUNCTION(e, type, 'E', '0', level_of(e, pdf417_levels, 1));
        ADD_FUNCTION(e, type, 'F', type->variant);
        break;
    case QR:
        ADD_FUNCTION(e, type, 'A', type->variant, 0);
        ADD_FUNCTION(e, type, 'E', level_of(e, "level_l|level_m|level_q|level_h", 1));
        break;
    case MAXICODE:
        ADD_FUNCTION(e, type, 'A', type->variant);
        break;
    case DATABAR:
        ADD_FUNCTION(e, type, 'G', DS_WORD(size));
        break;
    case AZTEC:
        ADD_FUNCTION(e, type, 'B', type->variant, 0);
        ADD_FUNCTION(e, type, 'E', aztec_percentage(e));
        break;
    default:
        ADD_FUNCTION(e, type, 'B', type->variant > 0, type->variant, 0);
    }
}

void ds_epos_write_symbol(ds_epos_element *e)
{
    enum { MOST_DATA = 7089 };
    const char *name = ds_epos_attribute(e, "type");
    const symbol_type *type = symbol_types;

    while (type < symbol_types + DS_COUNT(symbol_types) && g_strcmp0(type->name, name) != 0)
        type++;
    if (type == symbol_types + DS_COUNT(symbol_types)) {
        DS_EPOS_FAIL(e, "bad-value", "%s is no type of symbol; give one such as qrcode_model_2",
                     DS_QUOTED(name ? name : ""));
        return;
    }
    take_data(e, MOST_DATA);
    begin_symbol(e);
    set_up_symbol(e, type);

    bool names_variant = type->family == DATABAR;
    DS_ADD(e->out, DS_GS, '(', 'k', DS_WORD(e->text.size + 3 + names_variant), type->family, 'P',
           '0');
    ds_buffer_add(e->out, &type->variant, names_variant);
    ds_buffer_add(e->out, e->text.bytes, e->text.size);
    ADD_FUNCTION(e, type, 'Q', '0');
}
