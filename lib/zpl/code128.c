#include "zpl/code128.h"

#include <glib.h>

#include "base/check_digit.h"
#include "symbol/code128_decode.h"

/* A subset goes by the value that switches to it. FNC4 is the value of the subset in use. */
enum { SHIFT = 98, SET_C = 99, SET_B = 100, SET_A = 101, FNC1 = 102, START_A = 103 };
enum { MOST_VALUES = DS_MOST_ELEMENTS / 6 - 3, MOST_CHARACTERS = 2 * MOST_VALUES, UCC_DIGITS = 19 };

/* Among characters, this stands for FNC1. */
enum { SEPARATOR = 256 };

typedef struct {
    int values[MOST_VALUES + 1];
    int count; /* it goes on past the most */
    int set;
} code;

typedef struct {
    int items[MOST_CHARACTERS + 2];
    int count;
} characters;

static void put(code *c, int value)
{
    if (c->count < MOST_VALUES)
        c->values[c->count] = value;
    c->count++;
}

static void use_set(code *c, int set)
{
    if (c->count == 0)
        put(c, START_A + SET_A - set);
    else if (c->set != set)
        put(c, set);
    c->set = set;
}

static bool set_has(int set, int character)
{
    return set == SET_A ? (character & 0x7F) < '`' : (character & 0x7F) >= ' ';
}

static void put_character(code *c, int character)
{
    int low = character & 0x7F;

    if (character & 0x80)
        put(c, c->set);
    if (!set_has(c->set, character))
        put(c, SHIFT);
    put(c, low < ' ' ? low + 64 : low - ' ');
}

/* The value that > and this character stand for, or -1. */
static int invoked(int character)
{
    if (character >= '1' && character <= '8')
        return 95 + character - '1';
    return character == '0' ? '>' - ' ' : character == '<' ? '^' - ' ' : character == '=' ? 94 : -1;
}

/* Mode N never chooses for itself, and takes subsets A and C as pairs of digits. */
static void encode_as_written(ds_zpl_encoding *e, code *c)
{
    const char *at = e->data;
    const char *end = at + e->size;
    bool has_start = at[0] == '>' && at[1] >= '9' && at[1] <= ';';
    bool has_dropped = false;

    use_set(c, has_start ? SET_A - (at[1] - '9') : SET_B);
    for (at += has_start ? 2 : 0; at < end;) {
        int value = at[0] == '>' ? invoked(at[1]) : -1;

        if (at[0] == '>' && at[1] >= '9' && at[1] <= ';') {
            use_set(c, SET_A - (at[1] - '9'));
            at += 2;
        } else if (value >= 0) {
            if (value != SET_C || c->set != SET_C)
                put(c, value);
            c->set = value >= SET_C && value <= SET_A ? value : c->set;
            at += 2;
        } else if (c->set == SET_B) {
            put_character(c, (uint8_t)*at++);
        } else if (ds_is_digit(at[0]) && ds_is_digit(at[1])) {
            put(c, 10 * (at[0] - '0') + at[1] - '0');
            at += 2;
        } else {
            has_dropped = true;
            at++;
        }
    }
    if (has_dropped)
        ds_zpl_refuse_change(e, "loses what is not a pair of digits in subset A or C");
}

static int digits_at(const characters *text, int at)
{
    int end = at;

    while (end < text->count && ds_is_digit(text->items[end]))
        end++;
    return end - at;
}

static int set_for_letters(const characters *text, int at)
{
    for (; at < text->count; at++)
        if (text->items[at] != SEPARATOR && !set_has(SET_A, text->items[at]))
            return SET_B;
        else if (text->items[at] != SEPARATOR && !set_has(SET_B, text->items[at]))
            return SET_A;
    return SET_B;
}

/* Four digits or more go into subset C, as ISO/IEC 15417 annex E advises. */
static void encode_shortest(const characters *text, code *c)
{
    int first = text->count > 0 && text->items[0] == SEPARATOR;
    int opening = digits_at(text, first);

    use_set(c, opening >= 4 || (opening == 2 && text->count == first + 2)
                   ? SET_C
                   : set_for_letters(text, 0));
    for (int i = 0; i < text->count; i++) {
        int character = text->items[i];
        int digits = digits_at(text, i);

        if (character == SEPARATOR) {
            put(c, FNC1);
        } else if (c->set == SET_C ? digits >= 2 : digits >= 4 && digits % 2 == 0) {
            use_set(c, SET_C);
            put(c, 10 * (character - '0') + text->items[++i] - '0');
        } else {
            if (c->set == SET_C || !set_has(c->set, character))
                use_set(c, set_for_letters(text, i));
            put_character(c, character);
        }
    }
}

static void add(characters *text, int character)
{
    if (text->count <= MOST_CHARACTERS)
        text->items[text->count++] = character;
}

static char check_digit_of(const characters *text, int first, int count)
{
    char digits[MOST_CHARACTERS + 2];

    for (int i = 0; i < count; i++)
        digits[i] = (char)text->items[first + i];
    return ds_gtin_check_digit(digits, count);
}

static void read_case_code(ds_zpl_encoding *e, characters *text)
{
    add(text, SEPARATOR);
    for (int i = 0; i < e->size; i++)
        if (ds_is_digit(e->data[i]))
            add(text, e->data[i]);
    if (strpbrk(e->data, G_CSET_A_2_Z G_CSET_a_2_z))
        ds_zpl_refuse_change(e, "loses all but its digits");
    else if (text->count > UCC_DIGITS + 2)
        ds_zpl_refuse_change(e, "is cut to 19 digits and a check digit");
    while (text->count <= UCC_DIGITS)
        add(text, '0');
    text->count = 1 + UCC_DIGITS;
    add(text, check_digit_of(text, 1, UCC_DIGITS));
}

/* Mode D works out the check digit of an SSCC or a GTIN, for which any digit may stand. */
static void supply_check_digit(ds_zpl_encoding *e, characters *text)
{
    int digits = digits_at(text, 1);

    if (digits < 15 || text->items[1] != '0' || text->items[2] > '2')
        return;

    int place = text->items[2] == '0' ? 20 : 16;
    if (digits < place - 1 || (digits < place && text->count != place))
        return;

    char digit = check_digit_of(text, 3, place - 3);
    if (text->count == place) {
        add(text, digit);
        ds_buffer_add_byte(&e->caption, digit);
    }
    for (size_t i = 0, seen = 0; i < e->caption.size && seen < (size_t)place; i++) {
        seen += ds_is_digit(e->caption.bytes[i]);
        if (seen == (size_t)place)
            e->caption.bytes[i] = (uint8_t)digit;
    }
    text->items[place] = (uint8_t)digit;
}

static void read_gs1(ds_zpl_encoding *e, characters *text)
{
    add(text, SEPARATOR);
    for (int i = 0; i < e->size; i++) {
        char c = e->data[i];

        if (c == '>' && e->data[i + 1] >= '5' && e->data[i + 1] <= ';') {
            i++;
            if (e->data[i] == '8' && text->count > 1)
                add(text, SEPARATOR);
            continue;
        }
        ds_buffer_add_byte(&e->caption, c);
        if (c != '(' && c != ')' && c != ' ')
            add(text, (uint8_t)c);
    }
    supply_check_digit(e, text);
}

static void read_plain(const ds_zpl_encoding *e, characters *text)
{
    for (int i = 0; i < e->size; i++) {
        bool is_separator = e->data[i] == '>' && e->data[i + 1] == '8';

        add(text, is_separator ? SEPARATOR : (uint8_t)e->data[i]);
        i += is_separator;
    }
}

/* The data with GS1's check digit after it, if all but its invocations is digits. */
static void add_check_digit(const ds_zpl_encoding *e, ds_buffer *data)
{
    char digits[DS_ZPL_MOST_DATA + 16];
    int count = 0;

    for (int i = 0; i < e->size; i++) {
        if (e->data[i] == '>')
            i++;
        else if (ds_is_digit(e->data[i]) && count < (int)sizeof digits)
            digits[count++] = e->data[i];
        else
            return;
    }
    if (count > 0)
        ds_buffer_add_byte(data, ds_gtin_check_digit(digits, count));
}

static void encode(ds_zpl_encoding *e, char mode, code *c)
{
    characters text = {0};

    if (mode == 'U')
        read_case_code(e, &text);
    else if (mode == 'D')
        read_gs1(e, &text);
    else if (mode == 'A')
        read_plain(e, &text);
    if (strchr("UDA", mode))
        encode_shortest(&text, c);
    else
        encode_as_written(e, c);
}

bool ds_zpl_encode_code128(ds_zpl_encoding *e, ds_error *err)
{
    char mode = ds_zpl_letter(&e->parameters, 5, 'N');
    const char *given = e->data;
    ds_buffer data = {0};
    code c = {0};

    ds_buffer_add(&data, e->data, (size_t)e->size);
    if (ds_zpl_is_on(e, 4, 'N') && mode != 'U' && mode != 'D')
        add_check_digit(e, &data);
    e->data = ds_buffer_text(&data);
    e->size = (int)data.size;
    encode(e, mode, &c);
    e->data = given;
    e->size = (int)strlen(given);
    ds_buffer_free(&data);
    if (c.count < 2 || c.count > MOST_VALUES)
        return ds_fail(err, "barcode-data", "Code 128 cannot be made from %s: it is %s; correct it",
                       DS_QUOTED(given), c.count < 2 ? "left with no characters" : "too long");

    ds_code128_from_values(c.values, c.count, &e->symbol);
    if (mode != 'D')
        ds_buffer_add(&e->caption, e->symbol.data, (size_t)e->symbol.data_size);
    ds_zpl_read_bars(e, 1);
    return true;
}
