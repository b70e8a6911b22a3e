/* zpl_halves.h - parts a piece of ZPL between its labels, so that a bad one can be refused alone.
 */
#ifndef DS_PORT_ZPL_HALVES_H
#define DS_PORT_ZPL_HALVES_H

#include "port/splitter.h"

/* False unless more than one of its formats prints. The halves point into the piece. */
bool ds_zpl_piece_halve(const ds_piece_sent *piece, ds_piece_sent halves[2]);

#endif
