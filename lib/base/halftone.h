/* halftone.h - how grey is printed. */
#ifndef DS_BASE_HALFTONE_H
#define DS_BASE_HALFTONE_H

typedef enum { DS_HALFTONE_AUTO, DS_HALFTONE_THRESHOLD, DS_HALFTONE_DITHER } ds_halftone;
#define DS_HALFTONE_NAMES "auto|threshold|dither"

#endif
