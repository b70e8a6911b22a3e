#include "columns/codes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/check_digit.h"
#include "base/text.h"
#include "table/cells.h"

static const char digits[] = "0123456789";

/* 4.00638E+12. Only if every digit is there can it be used. */
static bool expand(const char *text, char room[DS_CODE_SIZE], bool *is_scientific)
{
    bool has_mark = text[1] == '.' || text[1] == ',';
    size_t decimals = has_mark ? strspn(text + 2, digits) : 0;
    const char *e = text + 1 + has_mark + decimals;
    const char *exponent = *e ? e + 1 + (e[1] == '+') : e;

    *is_scientific = ds_is_digit(*text) && ds_lower(*e) == 'e' && (has_mark || e[1] == '+') &&
                     *exponent && !exponent[strspn(exponent, digits)];
    if (!*is_scientific || decimals == 0 || decimals >= 15 ||
        strtol(exponent, NULL, 10) != (long)decimals)
        return false;
    snprintf(room, DS_CODE_SIZE, "%c%.*s", *text, (int)decimals, text + 2);
    return true;
}

/* A number format may have added thousands separators or decimals. */
static bool unformat(const char *text, char room[DS_CODE_SIZE])
{
    size_t length = strspn(text, digits);

    snprintf(room, DS_CODE_SIZE, "%.*s", (int)length, text);
    for (text += length; length > 0 && *text && strchr(".,'", *text) &&
                         strspn(text + 1, digits) == 3 && (length <= 3 || strlen(room) > length);
         text += 4)
        ds_text_append(room, DS_CODE_SIZE, "%.3s", text + 1);
    if (*text && strchr(".,", *text) && text[1] == '0')
        text += 1 + strspn(text + 1, "0");
    return !*text && strlen(room) >= 7 &&
           (strlen(room) == length || (strlen(room) <= 14 && ds_gtin_valid(room)));
}

static bool fail_lost_digits(const char *text, ds_error *err)
{
    return ds_fail(err, "lost-digits",
                   "the barcode %s has lost digits in a spreadsheet; format its column as Text or "
                   "as a number with no decimals, fill it from the original, and export again",
                   DS_QUOTED(text));
}

const char *ds_code_cell(const ds_rows *rows, int column)
{
    const char *shown = ds_rows_cell(rows, column);

    return strpbrk(shown, ".,") ? ds_rows_value(rows, column) : shown;
}

bool ds_cell_code(const char *text, char room[DS_CODE_SIZE], const char **code, ds_error *err)
{
    size_t length = strlen(text);
    bool is_scientific = false;

    *code = ds_cell_means_nothing(text) || strcmp(text, "0") == 0 ? "" : text;
    if (!**code || length >= DS_CODE_SIZE || strspn(text, digits) == length)
        return true;
    if (length >= 3 && ds_text_starts(text, "=\"") && text[length - 1] == '"')
        snprintf(room, DS_CODE_SIZE, "%.*s", (int)length - 3, text + 2);
    else if (*text == '\'' || (*text == '`' && ds_is_digit(text[1])) ||
             ds_text_starts(text, "\u2019"))
        snprintf(room, DS_CODE_SIZE, "%.*s",
                 (int)length - (*text & 0x80 ? 3 : 1) - (length > 1 && text[length - 1] == '\''),
                 text + (*text & 0x80 ? 3 : 1));
    else if (!expand(text, room, &is_scientific) && !unformat(text, room))
        return is_scientific ? fail_lost_digits(text, err) : true;
    *code = room;
    return true;
}

bool ds_code_is_short(const char *code)
{
    size_t length = strspn(code, digits);

    return !code[length] && (length == 10 || length == 11);
}

bool ds_code_restore(const char *code, char restored[DS_CODE_SIZE])
{
    char copy[DS_CODE_SIZE];

    snprintf(copy, sizeof copy, "%.*s%.11s", 12 - (int)strlen(code), "00", code);
    memcpy(restored, copy, sizeof copy);
    return ds_gtin_valid(restored);
}

ds_isbn_reading ds_isbn_to_ean(const char *code, char ean[DS_CODE_SIZE])
{
    char typed[DS_CODE_SIZE] = "";
    char isbn[DS_CODE_SIZE];
    int count = 0;
    int sum = 0;

    for (const char *c = code; *c && count <= 10; c++)
        if (*c != '-' && *c != ' ')
            typed[count++] = *c;
    if (count < 8 || count > 10 || (int)strspn(typed, digits) < count - 1 ||
        !strchr("0123456789xX", typed[count - 1]))
        return DS_NO_ISBN;
    snprintf(isbn, sizeof isbn, "%.*s%.10s", 10 - count, "00", typed);
    for (int i = 0; i < 10; i++)
        sum += (10 - i) * (ds_is_digit(isbn[i]) ? isbn[i] - '0' : 10);
    if (sum % 11 != 0 || (count == 8 && ds_gtin_valid(typed)))
        return count == 10 ? DS_MISTYPED_ISBN : DS_NO_ISBN;
    snprintf(ean, DS_CODE_SIZE, "978%.9s0", isbn);
    ean[12] = ds_gtin_check_digit(ean, 12);
    return DS_VALID_ISBN;
}

static bool has_gtin_length(size_t length)
{
    return length == 8 || (length >= 12 && length <= 14);
}

static bool is_gtin(const char *text, size_t length)
{
    return has_gtin_length(length) &&
           ds_gtin_check_digit(text, (int)length - 1) == text[length - 1];
}

static bool is_mistyped_gtin(const char *code)
{
    size_t letters = 0;

    for (const char *c = code; *c; c++)
        letters += !ds_is_digit(*c);
    /* A shop's own codes often open or close with a letter, but hardly with O or I. */
    return strlen(code) >= 12 && strlen(code) <= 14 && letters <= 2 &&
           (!code[strspn(code, "0123456789OoIl|")] ||
            (letters == 1 && ds_is_digit(*code) && ds_is_digit(code[strlen(code) - 1]) &&
             !strpbrk(code, " -+")));
}

ds_code_kind ds_code_kind_of(const char *code)
{
    size_t length = strspn(code, digits);
    bool is_one_number = !code[strspn(code, "0123456789 ")] && strlen(code) <= 16;

    if (!code[length])
        return is_gtin(code, length) ? DS_CODE_GTIN : DS_CODE_OWN;
    if (!strpbrk(code, digits))
        return DS_CODE_REMARK;
    if (is_mistyped_gtin(code))
        return DS_CODE_MISTYPED_GTIN;
    for (const char *at = code; *(at += strcspn(at, digits)); at += length) {
        length = strspn(at, digits);
        if (at == code && at[length + strspn(at + length, " ")] == '+')
            return DS_CODE_GTIN;
        if (is_gtin(at, length) && (at == code || strchr(" ,;:/|(\n", at[-1])) &&
            strchr(" ,;/|()?*\n", at[length]) && (length > 8 || !is_one_number))
            return DS_CODE_GTIN_AND_MORE;
    }
    return DS_CODE_OWN;
}

bool ds_code_check_among_gtins(const char *code, ds_error *err)
{
    static const char *const faults[] = {
        [DS_CODE_GTIN_AND_MORE] = "holds more than one code, or a code and a remark",
        [DS_CODE_MISTYPED_GTIN] = "has another character in place of a digit",
        [DS_CODE_REMARK] = "is a remark among product numbers",
        [DS_CODE_OWN] = NULL};
    const char *fault = faults[ds_code_kind_of(code)];

    if (!fault)
        return true;
    return ds_fail_option(err, "barcode-data", "symbology",
                          "the barcode %s %s; leave one number in the cell, or nothing. For a code "
                          "of your own, use symbology=code128",
                          DS_QUOTED(code), fault);
}

bool ds_code_has_idle_decimal(const char *text)
{
    size_t length = strspn(text, digits);

    return length > 0 && length < DS_CODE_SIZE && strcmp(text + length, ".0") == 0;
}
