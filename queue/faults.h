/* faults.h - a printer's faults as CUPS's state reasons, and in words. */
#ifndef DS_QUEUE_FAULTS_H
#define DS_QUEUE_FAULTS_H

#include "printer/model.h"

typedef struct {
    unsigned fault;
    const char *reason;
    const char *words;
    const char *key; /* in JSON */
} fault_name;

extern const fault_name fault_names[];
extern const int fault_name_count;

/* The model may be NULL. */
const char *fault_words(const fault_name *name, const ds_model *model);

/* What a status job says when the printer is silent. */
#define NO_ANSWER "the printer does not answer questions about its status"
/* The same for one that cannot print without answering. */
#define NO_LIFE "the printer does not answer, and so cannot print"

#endif
