#include "queue/faults.h"

#include "printer/language.h"

/* The bare reason "paused" would stop the queue, which then nothing would start again. */
const fault_name fault_names[] = {
    {DS_PAPER_OUT, "media-empty-error", "out of paper", "paper-out"},
    {DS_HEAD_OPEN, "cover-open-error", "open", "head-open"},
    {DS_RIBBON_OUT, "marker-supply-empty-error", "out of ribbon", "ribbon-out"},
    {DS_PAUSED, "paused-warning", "paused", "paused"},
    {DS_JAMMED, "media-jam-error", "jammed", "jammed"},
    {DS_WRONG_ROLL, "media-needed-error", "refusing its roll", "wrong-roll"},
    {DS_IN_USE, "in-use-warning", "in use by another computer", "in-use"},
    {DS_LOW_BATTERY, "battery-low-error", "low on battery", "battery"},
    {DS_TOO_HOT, "fuser-over-temp-error", "too hot", "hot"},
    {DS_OTHER_FAULT, "other-error", "reporting a fault", "other"},
};

const int fault_name_count = DS_COUNT(fault_names);

const char *fault_words(const fault_name *name, const ds_model *model)
{
    return name->fault == DS_PAPER_OUT && model && model->traits & DS_TAPE ? "out of tape"
                                                                           : name->words;
}
