#include "server/doors/kinds.h"

#include "server/doors/epos.h"
#include "server/doors/hook.h"
#include "server/doors/raw.h"
#include "server/doors/watch.h"

const door_kind *const door_kinds[] = {
    &raw_door, &browser_print_door, &epos_door, &watch_door, &hook_door, NULL,
};

const door_kind *door_kind_find(const char *name)
{
    for (const door_kind *const *kind = door_kinds; *kind; kind++)
        if (g_strcmp0((*kind)->name, name) == 0)
            return *kind;
    return NULL;
}
