/* pstprnt.h - POST /pstprnt, whose body a Zebra on a network prints. */
#ifndef DS_SERVER_DOORS_PSTPRNT_H
#define DS_SERVER_DOORS_PSTPRNT_H

#include "server/exchange.h"

/* For a door that has a "printer". */
bool pstprnt_answer(exchange *x, ds_error *err);

#endif
