/* kept.h - the options by which front ends tell a job of its queue's stored ZPL files. */
#ifndef DS_OPTIONS_KEPT_H
#define DS_OPTIONS_KEPT_H

/* The files that the job recalled when the server took it. The server has stored what it stores. */
#define DS_KEPT_FILES "zpl-kept-files"

/* Its value for a job that has been made to stand alone, and leaves the memory as it is. */
#define DS_STANDS_ALONE "none"

/* Of the files that an earlier run recalled. That run has stored what the job stores. */
#define DS_KEPT_DIGEST "zpl-kept-digest"

#endif
