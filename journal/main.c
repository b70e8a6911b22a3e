/* dotsnap-journal UUID PRINTER NUMBER SINCE MOST CHANGED AFTER: writes the caller's records as
 * JSON.
 *
 * Users cannot open the system's journal, so this runs with its group. It therefore takes no path,
 * and nothing from the environment. */
#include <stdio.h>
#include <stdlib.h>

#include "journal/records.h"
#include "queue/host.h"

int main(int argc, char **argv)
{
    enum { UUID = 1, PRINTER, NUMBER, SINCE, MOST, CHANGED, AFTER, ARGUMENTS };
    json_auto_t *records = NULL;
    ds_error err;

    if (argc != ARGUMENTS)
        return DS_FAULT_USAGE;
    clearenv();

    journal_wish wish = {argv[UUID],
                         argv[PRINTER],
                         (int)strtol(argv[NUMBER], NULL, 10),
                         strtoll(argv[SINCE], NULL, 10),
                         (int)strtol(argv[MOST], NULL, 10),
                         strtoll(argv[CHANGED], NULL, 10),
                         strtoll(argv[AFTER], NULL, 10)};
    if (!journal_records(HOST_STATE_FOLDER "/journal", &wish, &records, &err)) {
        fputs(err.message, stdout);
        return DS_FAULT_SYSTEM;
    }
    return json_dumpf(records, stdout, JSON_COMPACT) == 0 ? EXIT_SUCCESS : DS_FAULT_SYSTEM;
}
