/* kept.h - the options by which front ends tell a job of its queue's stored ZPL files. */
#ifndef DS_OPTIONS_KEPT_H
#define DS_OPTIONS_KEPT_H

/* For a door's job, which has the files that the server foresaw: how many of its bytes come before
 * its origin (port/zpl_origin.h). */
#define DS_KEPT_FILES "zpl-kept-files"

/* Its value for one that neither stores nor recalls. */
#define DS_STANDS_ALONE "none"

/* Of the files that an earlier run recalled. That run has stored what the job stores. */
#define DS_KEPT_DIGEST "zpl-kept-digest"

/* For a copy of a door's job, whose files the queue has had even if the job never ran. */
#define DS_KEPT_ALREADY "zpl-kept-already"

#endif
