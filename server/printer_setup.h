/* printer_setup.h - finds, adds, corrects and removes printers, if the server's user may administer
 * CUPS. */
#ifndef DS_SERVER_PRINTER_SETUP_H
#define DS_SERVER_PRINTER_SETUP_H

#include "server/exchange.h"

route_handler setup_search, setup_check_address, setup_add, setup_correct, setup_remove,
    setup_resume;

#endif
