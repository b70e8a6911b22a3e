/* cables.h - the measures of labels for cables and patch panels. */
#ifndef DS_FIELDS_CABLES_H
#define DS_FIELDS_CABLES_H

#include "fields/source.h"

enum { DS_USUAL_PORTS = 24, DS_MOST_PORTS = 200 };

ds_derivation ds_cable_girth_add;

/* A list with a {face_width} for each place of a text around the cable. The last ones overlap the
 * first, and lie exactly on them. */
ds_derivation ds_cable_faces_add;

/* A list with a {port}, and with a {gap_before} where a group starts. */
ds_derivation ds_panel_ports_add;

#endif
