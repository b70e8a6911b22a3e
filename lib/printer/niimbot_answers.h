/* niimbot_answers.h - what a Niimbot is asked, and what it says. */
#ifndef DS_PRINTER_NIIMBOT_ANSWERS_H
#define DS_PRINTER_NIIMBOT_ANSWERS_H

#include "printer/lockstep.h"

/* The code of the answer that counts a job's labels. */
enum { DS_NIIMBOT_PAGES_DONE = 0xB3 };

extern const ds_lockstep ds_niimbot_lockstep;

#endif
