/* browser_print.h - the routes of Zebra's Browser Print. A door offers its "printer" as the
 * default, and all label printers. */
#ifndef DS_SERVER_DOORS_BROWSER_PRINT_H
#define DS_SERVER_DOORS_BROWSER_PRINT_H

#include "server/doors/door.h"
#include "server/exchange.h"

route_handler browser_print_available, browser_print_default, browser_print_config,
    browser_print_write, browser_print_read;

/* Once the door takes no more requests. */
void browser_print_forget(const door *d);

#endif
