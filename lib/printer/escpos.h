/* escpos.h - Epson's ESC/POS. */
#ifndef DS_PRINTER_ESCPOS_H
#define DS_PRINTER_ESCPOS_H

#include "printer/model.h"

enum {
    DS_ESCPOS_DARKNESS = DS_DIALECT << 0, /* takes Epson's command for it */
    DS_ESCPOS_SPEED = DS_DIALECT << 1,    /* likewise */
    DS_ESCPOS_NO_LABELS = DS_DIALECT << 2,
    DS_ESCPOS_LABELS = DS_DIALECT << 3, /* finds them with FS ( L, where others have GS FF */
};

extern const ds_language ds_escpos;

/* In bits of the answer to GS r that Epson leaves undefined, a raw port of ours says that the
 * answer is no proof. */
enum { DS_ESCPOS_UNCONFIRMED = 0x40 };

/* Whether the first control byte after some words is one of its common commands. That is weaker
 * than opens_job, so ask it only of a file that is of no other kind. */
bool ds_escpos_follows_words(const uint8_t *bytes, size_t size);

#endif
