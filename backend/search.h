/* search.h - the Niimbots that are plugged in, for CUPS's search. No port is opened. */
#ifndef DS_BACKEND_SEARCH_H
#define DS_BACKEND_SEARCH_H

/* Reads ROOT/dev/serial/by-id, whose names stay the same whatever else is plugged in. */
void search_print(const char *root);

#endif
