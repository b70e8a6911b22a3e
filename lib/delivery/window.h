/* window.h - the labels that a printer has been sent and has not accounted for, and what its
 * answers prove of them. */
#ifndef DS_DELIVERY_WINDOW_H
#define DS_DELIVERY_WINDOW_H

#include <stdbool.h>

#include "delivery/talk.h"

enum { DS_WINDOW = 10, DS_KEPT_ORDERS = 64 };

/* Starts with its first two members. */
typedef struct {
    const ds_device *device;
    ds_progress progress;

    int64_t read; /* the last label that the printer is known to have read */
    int64_t sent_when_asked, orders_when_asked;
    bool may_be_at_rest; /* it has had the time to start on the latest label */

    /* An order is a format, or a sheet with its copies. Of each of the latest: its last label, and
     * how many labels the printer counts as one, since they stand side by side. */
    int64_t orders, ends[DS_KEPT_ORDERS];
    int across[DS_KEPT_ORDERS];
} ds_window;

/* Counts an order as sent, and says so to the device. */
void ds_window_add(ds_window *window, int copies, int across, bool is_limited);

/* How many labels count against the limit. */
int64_t ds_window_size(const ds_window *window);

/* Before a question. */
void ds_window_mark(ds_window *window);

/* Takes what the printer has said since the last call. */
void ds_window_learn(ds_window *window, ds_talk *talk);

/* Labels up to `last` have come out; or may or may not have. */
void ds_window_settle(ds_window *window, int64_t last, bool are_sure);

/* Whether the printer tells what has come out. */
void ds_window_expect_proof(ds_window *window, bool confirms);

/* The printer has dropped the labels that are not settled, which so were never sent. */
void ds_window_take_back(ds_window *window);

#endif
