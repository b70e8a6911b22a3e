#include "printer/model_search.h"

#include <string.h>

#include "base/text.h"
#include "printer/ptouch.h"

enum { MOST_RUNS = 24, RUN_SIZE = 24 };

/* A text's runs of letters and of digits, in lower case: "ZD 421d" has zd, 421 and d. */
typedef struct {
    char items[MOST_RUNS][RUN_SIZE];
    int count;
} runs;

static void add_runs(runs *all, const char *text)
{
    while (*text && all->count < MOST_RUNS) {
        bool (*belongs)(int) = ds_is_digit(*text) ? ds_is_digit : ds_is_letter;
        char *run = all->items[all->count];
        int length = 0;

        for (; belongs(*text); text++)
            if (length < RUN_SIZE - 1)
                run[length++] = (char)ds_lower(*text);
        run[length] = '\0';
        if (length > 0)
            all->count++;
        else
            text++;
    }
}

/* Whether the letters begin at a run, and perhaps go on into the next ones, as tmt in TM-T20. */
static bool begins_at(const runs *own, int at, const char *typed)
{
    for (; at < own->count && ds_text_starts(typed, own->items[at]); at++)
        typed += strlen(own->items[at]);
    return !*typed || (at < own->count && ds_text_starts(own->items[at], typed));
}

static int weight(const ds_model *model, const runs *title, const char *typed)
{
    enum { MAKER = 12, WHOLE_NUMBER = 4, WHOLE_WORD = 2 };
    int length = (int)strlen(typed);
    int best = 0;

    if (ds_text_equal(typed, model->maker))
        return MAKER + 1;
    if ((length > 2 && ds_text_starts(model->maker, typed)) ||
        (length > 3 && *typed == ds_lower(*model->maker) && strlen(model->maker) > 3 &&
         ds_text_resembles(typed, model->maker)))
        return MAKER;
    for (int i = 0; i < title->count; i++) {
        if (strcmp(typed, title->items[i]) == 0)
            return length + (ds_is_digit(*typed) ? WHOLE_NUMBER : length > 1 ? WHOLE_WORD : 0);
        if (length > 1 && begins_at(title, i, typed))
            best = length;
    }
    return best;
}

static int score(const ds_model *model, const runs *typed)
{
    runs title = {0};
    runs told = {0};
    int sum = 0;

    /* The number on a case may be that of the device ID, as 143 is of the TSP100. */
    add_runs(&title, model->title);
    /* "P-touch" is larger on the case than the model's name is. */
    if (model->language == &ds_ptouch)
        add_runs(&title, model->language->title);
    add_runs(&told, model->device_id ? model->device_id : "");
    for (int i = 0; i < told.count; i++)
        if (ds_is_digit(*told.items[i]))
            add_runs(&title, told.items[i]);
    for (int i = 0; i < typed->count; i++)
        sum += weight(model, &title, typed->items[i]);
    return sum;
}

ds_model_list ds_model_search(const ds_model *models, int count, const char *words)
{
    ds_model_list found = {0};
    runs typed = {0};
    int best = 3;

    add_runs(&typed, words);
    for (const ds_model *model = models; model < models + count; model++) {
        int own = score(model, &typed);

        if (own > best) {
            best = own;
            found.count = 0;
        }
        if (own == best && found.count < DS_MOST_MODELS_FOUND)
            found.items[found.count++] = model;
    }
    return found;
}
