#include "escpos/matrix.h"

#include <zint.h>

#include "base/text.h"
#include "escpos/barcodes.h"
#include "escpos/line.h"

/* By the digit after GS ( k. */
enum { PDF417, QR, MAXICODE, DATABAR, COMPOSITE, AZTEC, DATAMATRIX, UPPER_PART };

/* What the encoders are given. A zero byte follows the data. */
typedef struct {
    ds_escpos_2d set;
    const char *data;
    int size;
    const ds_buffer *upper;
    int room; /* in modules */
} request;

static bool order_with(ds_escpos_symbol *e, ds_symbol_order order, const char *data, int size,
                       ds_error *err)
{
    ds_buffer_add(&order.data, data, (size_t)size);
    return ds_escpos_symbol_order(e, &order, err);
}

static bool encode_pdf417(ds_escpos_symbol *e, const request *r, ds_error *err)
{
    enum { WORD = 17, FRAME = 69, TRUNCATED_FRAME = 35 };
    ds_symbol_order order = {DS_PDF417, r->set.shape ? BARCODE_PDF417COMP : BARCODE_PDF417,
                             r->set.level - 1, r->set.columns, r->set.rows};

    e->row_modules = r->set.row_modules ? r->set.row_modules : 3;
    if (!order_with(e, order, r->data, r->size, err))
        return false;
    if (order.option_2 || e->symbol.columns <= r->room)
        return true;
    order.option_2 = ds_max(1, (r->room - (r->set.shape ? TRUNCATED_FRAME : FRAME)) / WORD);
    return order_with(e, order, r->data, r->size, err);
}

/* Model 1 is drawn as model 2, which says the same to every scanner. */
static bool encode_qr(ds_escpos_symbol *e, const request *r, ds_error *err)
{
    int id = r->set.shape == '3' ? BARCODE_MICROQR : BARCODE_QRCODE;

    return order_with(e, (ds_symbol_order){DS_QR, id, ds_max(1, r->set.level)}, r->data, r->size,
                      err);
}

/* Modes 2 and 3 open with a postcode, a country and a service, perhaps after a carrier's header. */
static bool encode_maxicode(ds_escpos_symbol *e, const request *r, ds_error *err)
{
    enum { HEADER = 9 };
    ds_symbol_order order = {DS_MAXICODE, BARCODE_MAXICODE, r->set.shape ? r->set.shape - '0' : 2};
    int header = r->size > HEADER && g_str_has_prefix(r->data, "[)>\03601\035") ? HEADER : 0;
    const char *at = r->data + header;

    for (int part = 0; part < 3 && order.option_1 <= 3; part++) {
        int length = (int)strcspn(at, "\035");

        if (!at[length] || length > 9 || (part > 0 && length > 3))
            return ds_escpos_fail_data(DS_MAXICODE, r->data,
                                       "it lacks its postcode, country or service", err);
        ds_text_append(order.primary, sizeof order.primary, "%.*s%.*s", part ? 3 - length : 0,
                       "000", length, at);
        at += length + 1;
    }
    ds_buffer_add(&order.data, r->data, (size_t)header);
    return order_with(e, order, at, r->size - (int)(at - r->data), err);
}

/* The kinds of GS1 symbol, from A on: how GS k has the same data, and what libzint calls them. */
static const struct {
    char letter;
    int stacked_id, composite_id;
    int height; /* of the bars, in modules */
} gs1_kinds[] = {{'D', 0, BARCODE_EANX_CC, 60},
                 {'C', 0, BARCODE_EANX_CC, 74},
                 {'A', 0, BARCODE_UPCA_CC, 74},
                 {'B', 0, BARCODE_UPCE_CC, 74},
                 {'B', 0, BARCODE_UPCE_CC, 74},
                 {'K', 0, BARCODE_DBAR_OMN_CC, 33},
                 {'L', 0, BARCODE_DBAR_OMN_CC, 13},
                 {'K', BARCODE_DBAR_STK, BARCODE_DBAR_STK_CC, 7},
                 {'K', BARCODE_DBAR_OMNSTK, BARCODE_DBAR_OMNSTK_CC, 33},
                 {'M', 0, BARCODE_DBAR_LTD_CC, 10},
                 {'N', 0, BARCODE_DBAR_EXP_CC, 34},
                 {'N', BARCODE_DBAR_EXPSTK, BARCODE_DBAR_EXPSTK_CC, 34},
                 {'J', 0, BARCODE_GS1_128_CC, 40}};

/* The data opens with its kind. Encoding it in one row checks and completes it. */
static bool start_gs1(ds_escpos_symbol *e, const request *r, ds_symbol_order *order, ds_error *err)
{
    enum { PAIR = 49, FRAME = 4 };
    int index = *r->data - 'A';
    int room = r->set.most_width ? ds_min(r->room, r->set.most_width / e->module) : r->room;

    if (index < 0 || index >= DS_COUNT(gs1_kinds) ||
        (order->symbology == DS_DATABAR_STACKED && !gs1_kinds[index].stacked_id))
        return ds_escpos_fail_data(order->symbology, r->data, "its kind is not known", err);
    if (!ds_escpos_encode_barcode(e, gs1_kinds[index].letter, r->data + 1, r->size - 1, err))
        return false;
    order->id = order->symbology == DS_COMPOSITE ? gs1_kinds[index].composite_id
                                                 : gs1_kinds[index].stacked_id;
    order->is_gs1 = strchr("JN", gs1_kinds[index].letter);
    if (gs1_kinds[index].stacked_id == BARCODE_DBAR_EXPSTK)
        order->option_2 = ds_clamp((room - FRAME) / PAIR, 1, 10);
    e->bar_height = gs1_kinds[index].height;
    e->row_modules = 0;
    *e->caption = '\0';
    return true;
}

static bool encode_stacked(ds_escpos_symbol *e, const request *r, ds_error *err)
{
    ds_symbol_order order = {DS_DATABAR_STACKED, .option_1 = -1};

    return start_gs1(e, r, &order, err) &&
           order_with(e, order, e->symbol.data, e->symbol.data_size, err);
}

static bool encode_composite(ds_escpos_symbol *e, const request *r, ds_error *err)
{
    enum { LEAST_LOWER_MODULES = 68 };
    ds_symbol_order order = {DS_COMPOSITE, .option_1 = -1};
    ds_symbol *lower = &e->symbol;

    if (!start_gs1(e, r, &order, err))
        return false;

    /* With its check digit, libzint would take an EAN-8 for a short EAN-13. */
    size_t size = (size_t)lower->data_size - (lower->symbology == DS_EAN8);
    g_autofree char *primary =
        order.is_gs1 ? ds_symbol_order_gs1(lower->data, size) : g_strndup(lower->data, size);
    /* libzint 2.11 divides by zero if the upper part has no room for a column. */
    if (!primary ||
        g_strlcpy(order.primary, primary, sizeof order.primary) >= sizeof order.primary ||
        (lower->symbology == DS_GS1_128 &&
         ds_symbol_modules_before(lower, lower->element_count) < LEAST_LOWER_MODULES))
        return ds_escpos_fail_data(DS_COMPOSITE, lower->data, "it is too long or too short", err);
    order.is_gs1 = true;
    ds_escpos_read_gs1(ds_buffer_text(r->upper), (int)r->upper->size, false, &order.data, NULL);
    return ds_escpos_symbol_order(e, &order, err);
}

/* ESC 1 is FNC1, and ESC ESC is ESC. */
static bool order_escaped(ds_escpos_symbol *e, ds_symbol_order order, const request *r,
                          ds_error *err)
{
    order.is_gs1 = g_str_has_prefix(r->data, "\0331");
    for (int i = order.is_gs1 ? 2 : 0; i < r->size; i++) {
        bool is_escape =
            r->data[i] == DS_ESC && (r->data[i + 1] == '1' || r->data[i + 1] == DS_ESC);

        i += is_escape;
        ds_buffer_add_byte(&order.data, is_escape && r->data[i] == '1' ? DS_GS : r->data[i]);
    }
    return ds_escpos_symbol_order(e, &order, err);
}

/* These two take the smallest size that holds their data. */
static bool encode_aztec(ds_escpos_symbol *e, const request *r, ds_error *err)
{
    int level =
        !r->set.level ? 2 : 1 + (r->set.level > 10) + (r->set.level > 23) + (r->set.level > 36);

    return order_escaped(e, (ds_symbol_order){DS_AZTEC, BARCODE_AZTEC, level}, r, err);
}

static bool encode_datamatrix(ds_escpos_symbol *e, const request *r, ds_error *err)
{
    ds_symbol_order order = {DS_DATAMATRIX, BARCODE_DATAMATRIX,
                             .option_3 = r->set.shape & 1 ? 0 : DM_SQUARE};

    return order_escaped(e, order, r, err);
}

static bool print(ds_escpos_state *s, int kind, request r, ds_error *err)
{
    static bool (*const encoders[])(ds_escpos_symbol *, const request *, ds_error *) = {
        encode_pdf417,    encode_qr,    encode_maxicode,  encode_stacked,
        encode_composite, encode_aztec, encode_datamatrix};
    int usual = kind == DATABAR || kind == COMPOSITE ? 2 : 3;
    ds_escpos_symbol e = {.module = r.set.module ? r.set.module : usual, .row_modules = 1};

    r.room = ds_min(s->modes.area_width, s->setup->paper.width) / e.module;
    r.upper = &s->symbol_data[UPPER_PART];
    return ds_escpos_symbol_print(s, &e, encoders[kind](&e, &r, err), err);
}

/* A composite's two parts are stored apart, each after its kind. */
static void store(ds_escpos_state *s, int kind, const uint8_t *data, int size)
{
    bool is_upper = kind == COMPOSITE && size > 0 && *data == '1';
    int skipped = ds_min(size, is_upper ? 2 : kind == COMPOSITE);
    ds_buffer *stored = &s->symbol_data[is_upper ? UPPER_PART : kind];

    ds_buffer_truncate(stored, 0);
    ds_buffer_add(stored, data + skipped, (size_t)(size - skipped));
}

static void set_up(ds_escpos_2d *set, int kind, int function, int first, int second)
{
    if (function == 'C' && first >= 1 && first <= 16)
        set->module = first;
    else if (function == 'G')
        set->most_width = first | second << 8;
    else if (kind != PDF417 && function == 'E')
        set->level = kind == QR ? ds_clamp(ds_escpos_choice(first) + 1, 1, 4) : first;
    else if (kind != PDF417 ? function == 'A' || function == 'B' : function == 'F')
        set->shape = kind == MAXICODE ? ds_clamp(first, '2', '6') : first;
    else if (function == 'A')
        set->columns = ds_min(first, 30);
    else if (function == 'B')
        set->rows = first < 3 ? 0 : ds_min(first, 90);
    else if (function == 'D')
        set->row_modules = ds_clamp(first, 2, 8);
    else if (function == 'E')
        set->level = first == '0' ? ds_clamp(second - '0', 0, 8) + 1 : 0;
}

bool ds_escpos_obey_2d(ds_escpos_state *s, const uint8_t *parameters, ds_error *err)
{
    const uint8_t *p = parameters + 3;
    int size = (int)s->command.size - 5;

    if (size < 3 || *p < '0' || *p >= '0' + DS_ESCPOS_2D_KINDS)
        return ds_escpos_refuse_command(s);

    int kind = *p - '0';
    const ds_buffer *data = &s->symbol_data[kind];
    if (p[1] == 'Q')
        return ds_buffer_check(data, err) &&
               print(s, kind,
                     (request){s->modes.symbols[kind], ds_buffer_text(data), (int)data->size}, err);
    if (p[1] == 'P')
        store(s, kind, p + 3, size - 3);
    else
        set_up(&s->modes.symbols[kind], kind, p[1], p[2], size > 3 ? p[3] : 0);
    return true;
}

bool ds_escpos_print_other_qr(ds_escpos_state *s, const uint8_t *parameters, ds_error *err)
{
    static const char levels[] = "LMQH";
    const uint8_t *p = parameters;
    bool is_esc = p[-2] == DS_ESC;
    const char *named = is_esc && p[1] ? strchr(levels, p[1]) : NULL;
    int level = named ? (int)(named - levels) + 1 : is_esc ? p[1] + 1 : p[2];
    ds_escpos_2d set = {.module = is_esc ? ds_min(p[2], 16) : s->modes.bar_module,
                        .level = ds_min(level, 4)};

    store(s, QR, p + 5, (int)s->command.size - 7);
    return print(s, QR,
                 (request){set, ds_buffer_text(&s->symbol_data[QR]), (int)s->symbol_data[QR].size},
                 err);
}
