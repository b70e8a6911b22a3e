/* inspector.h - what a designer learns of a label as it is drawn.
 *
 * With an inspector, a faulty design is laid out as far as it goes, so such a job must never print.
 * Boxes are in dots, from the corner of the sheet as it is read: before the sheet's own turn. */
#ifndef DS_LAYOUT_INSPECTOR_H
#define DS_LAYOUT_INSPECTOR_H

#include <stdbool.h>

#include "base/sheet.h"
#include "markup/element.h"

typedef struct {
    int width, height; /* of the sheet as it is read */
    int turns;         /* clockwise, that the sink's sheet has had since */
    ds_box paper;      /* which may reach beyond the head; a canvas counts at= from its corner */
    ds_box inner;      /* within the margins */
    bool is_round;
    ds_pitch pitch;
} ds_seen_label;

typedef struct {
    const char *symbology;
    bool is_linear;
    ds_box area; /* quiet zones and digits included; nothing else may have ink here */
    ds_box bars; /* without those */
    int modules; /* along it, quiet zones included */
    int module_dots, least_module_dots, most_module_dots;
} ds_seen_symbol;

/* An element that is not told of was empty, or its condition did not hold. */
typedef struct {
    const ds_element *element;
    ds_box box;     /* with its border and padding */
    ds_box content; /* what it uses of that */
    int turns;      /* with those of the groups around it, but not the sheet's */
    bool printed;   /* false if it is empty or has a fault, and only keeps its place */
    int type_dots;  /* to the em, of a text or a price; else 0 */
    const ds_seen_symbol *symbol; /* or NULL */
} ds_seen_element;

/* The functions may be NULL, and what they are given is good only during the call. */
typedef struct ds_inspector {
    void (*label)(void *context, const ds_seen_label *label);
    /* Groups come before their elements, and an element in an [each] comes once for each item. */
    void (*element)(void *context, const ds_seen_element *element);
    void *context;
    /* Gets the markup's errors as the job is planned, and all that the layout has to say of a label
     * as that is drawn. None of it fails the job. */
    ds_report report;
} ds_inspector;

#endif
