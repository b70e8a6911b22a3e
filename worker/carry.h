/* carry.h - takes a worksheet's corrections and answers about columns over to a newer export.
 *
 * A correction has its "text", and a "cell" while the export has its product and column. Carrying
 * gives it those: "product", "name", "column" and what the cell "was" in the export that it
 * corrected. Its "state" is absent while it is in force, and else one of these:
 *
 *     agreed   the export says the same by now; only going back to the one before revives it
 *     asks     the export has changed the cell, to "now", or the row, "name_now", may be another's
 *     waits    the export lacks the product or the column */
#ifndef DS_WORKER_CARRY_H
#define DS_WORKER_CARRY_H

#include "worker/held_job.h"

/* Gives the options column-NAME with the letters that their columns have in the newer table. Those
 * whose columns are gone are left out. */
json_t *carry_answers(json_t *answers, const ds_columns *older, const ds_columns *newer);

/* Both tables are surveyed, and have no mends. Either may be NULL if it cannot be read. */
json_t *carry_corrections(const json_t *corrections, ds_products *older, ds_products *newer,
                          bool goes_back);

#endif
