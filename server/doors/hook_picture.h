/* hook_picture.h - a label as a picture of so many pixels, as Homebox asks for it. */
#ifndef DS_SERVER_DOORS_HOOK_PICTURE_H
#define DS_SERVER_DOORS_HOOK_PICTURE_H

#include "server/doors/door_jobs.h"
#include "server/exchange.h"

/* Answers with a PNG of the request's Width and Height. It prints nothing. */
bool hook_picture_answer(exchange *x, const door_job *job, ds_error *err);

#endif
