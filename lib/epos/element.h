/* element.h - one element on its way to ESC/POS: its attributes, its text, and the modes in force.
 *
 * The first fault is kept, and a function that meets one gives a harmless value. */
#ifndef DS_EPOS_ELEMENT_H
#define DS_EPOS_ELEMENT_H

#include "printer/language.h"

typedef struct {
    const char *name;
    char **attributes; /* names and values in turn, up to a NULL */
    ds_buffer text;

    ds_buffer *out;
    int align, width, height;
    bool is_in_line, is_in_page;

    bool has_failed;
    ds_error *err;
} ds_epos_element;

#define DS_EPOS_FAIL(e, code, ...)                                                                 \
    ((e)->has_failed ? (void)0 : ds_error_set((e)->err, DS_FAULT_INPUT, code, NULL, __VA_ARGS__),  \
     (e)->has_failed = true)

enum { DS_EPOS_ABSENT = -1, DS_EPOS_NEEDED = -2 };

/* NULL if there is none. */
const char *ds_epos_attribute(const ds_epos_element *e, const char *name);

/* `otherwise` is what a missing one gives, and may be one of the two above. */
int ds_epos_number(ds_epos_element *e, const char *name, int least, int most, int otherwise);
int ds_epos_choice(ds_epos_element *e, const char *name, const char *choices, int otherwise);

/* 0, 1 or DS_EPOS_ABSENT. */
int ds_epos_switch(ds_epos_element *e, const char *name);

/* Writes a command of two bytes and a value, unless that is absent. */
void ds_epos_set(ds_epos_element *e, int prefix, int letter, int value);

void ds_epos_end_line(ds_epos_element *e);
void ds_epos_align(ds_epos_element *e);

#define DS_EPOS_FONTS "font_a|font_b|font_c|font_d|font_e"

#endif
