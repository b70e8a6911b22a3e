/* plan.h - a job's plan as JSON. */
#ifndef DS_JSON_PLAN_H
#define DS_JSON_PLAN_H

#include <jansson.h>

#include "job/plan.h"

/* Adds the kind, the labels, the columns and the pages. The plan may be NULL. */
void plan_json_add(json_t *object, const ds_plan *plan);

/* The part of that which tells what falls due, and what has left the list. */
void plan_json_add_shelf(json_t *object, const ds_shelf_news *news);

#endif
