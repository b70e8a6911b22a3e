/* made_up_viewer.h - a ds_viewer's `draw` that lays each line below the last, with no fonts. */
#ifndef DS_TESTS_UNIT_MADE_UP_VIEWER_H
#define DS_TESTS_UNIT_MADE_UP_VIEWER_H

#include <string.h>

#include "design/sight.h"

static inline void draw_made_up(void *context, const char *markup, const char *const *fields,
                                ds_sight *sight)
{
    ds_element element = {.line = 1};
    ds_box paper = {0, 0, 464, 320};

    (void)context;
    (void)fields;
    ds_sight_take_label(sight, &(ds_seen_label){paper.right, paper.bottom, 0, paper, paper, false,
                                                DS_PITCH_8_PER_MM});
    sight->picture.media = (ds_media){58000, 40000};
    for (; (markup = strchr(markup, '\n')); markup++, element.line++) {
        ds_box box = ds_box_at(element.line, 4 * element.line, 80, 4);

        ds_sight_take_element(sight, &(ds_seen_element){&element, box, box, 0, true});
    }
}

#endif
