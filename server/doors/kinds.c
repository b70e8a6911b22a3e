#include "server/doors/kinds.h"

const door_kind *const door_kinds[] = {
    NULL,
};

const door_kind *door_kind_find(const char *name)
{
    for (const door_kind *const *kind = door_kinds; *kind; kind++)
        if (g_strcmp0((*kind)->name, name) == 0)
            return *kind;
    return NULL;
}
