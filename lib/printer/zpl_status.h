/* zpl_status.h - reads a Zebra's answer to a question about its status. */
#ifndef DS_PRINTER_ZPL_STATUS_H
#define DS_PRINTER_ZPL_STATUS_H

#include "printer/language.h"

/* In a field of ~HS that Zebra leaves at 0, a raw port of ours says that its counts are no proof.
 */
enum { DS_ZPL_UNCONFIRMED = 1 };

ds_reply ds_zpl_read_status(const uint8_t *reply, size_t size, ds_status *status);

#endif
