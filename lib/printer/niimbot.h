/* niimbot.h - Niimbot's packets. */
#ifndef DS_PRINTER_NIIMBOT_H
#define DS_PRINTER_NIIMBOT_H

#include "printer/model.h"

/* Which of five sequences of commands a model needs. Another feeds a blank label. */
enum {
    DS_NIIMBOT_B1 = 0 * DS_DIALECT,
    DS_NIIMBOT_B21 = 1 * DS_DIALECT,
    DS_NIIMBOT_D110 = 2 * DS_DIALECT,
    DS_NIIMBOT_D11S = 3 * DS_DIALECT,
    DS_NIIMBOT_V4 = 4 * DS_DIALECT,
    DS_NIIMBOT_SEQUENCE = 7 * DS_DIALECT,

    DS_NIIMBOT_THREE_DENSITIES = DS_DIALECT << 3, /* rather than five */
};

extern const ds_language ds_niimbot;

#endif
