/* reprint.h - an option that front ends give to a job which prints an earlier one again. */
#ifndef DS_OPTIONS_REPRINT_H
#define DS_OPTIONS_REPRINT_H

/* No money changes hands then. */
#define DS_DRAWER_SHUT "x-drawer-shut"

#endif
