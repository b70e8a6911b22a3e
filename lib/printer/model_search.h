/* model_search.h - the models that some words may mean, as people read them off a case. */
#ifndef DS_PRINTER_MODEL_SEARCH_H
#define DS_PRINTER_MODEL_SEARCH_H

#include "printer/model.h"

enum { DS_MOST_MODELS_FOUND = 64 };

typedef struct {
    const ds_model *items[DS_MOST_MODELS_FOUND];
    int count;
} ds_model_list;

/* Those that fit best, and equally well. Case, spacing, a slip in the maker's name and words that
 * mean nothing do no harm, so the result is for a person to choose from. */
ds_model_list ds_model_search(const ds_model *models, int count, const char *words);

#endif
