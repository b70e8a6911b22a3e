/* elements.h - the one table of the elements that stand in epos-print. */
#ifndef DS_EPOS_ELEMENTS_H
#define DS_EPOS_ELEMENTS_H

#include "epos/element.h"

typedef struct {
    const char *name;
    void (*write)(ds_epos_element *e); /* at its end; NULL if it leaves no mark */
    bool has_text;
} ds_epos_kind;

/* NULL if dotsnap does not know it. */
const ds_epos_kind *ds_epos_kind_find(const char *name);

void ds_epos_begin_page(ds_epos_element *e);

#endif
