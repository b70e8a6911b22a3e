/* shelf_news.h - what track= has to tell, besides the labels that print. */
#ifndef DS_MERGE_SHELF_NEWS_H
#define DS_MERGE_SHELF_NEWS_H

#include "base/buffer.h"

enum { DS_DAYS_AHEAD = 14, DS_MOST_SHELF_NEWS = 1000 };

/* What it lacks is 0 or empty. */
typedef struct {
    int row;
    char key[DS_NAME_SIZE], name[DS_NAME_SIZE];
    char price[48];
    char day[16]; /* as 2026-12-25 */
    bool is_on_sale, awaits_sale;
} ds_shelf_label;

/* The first of `total`. */
typedef struct {
    DS_ARRAY(ds_shelf_label) first;
    int64_t total;
} ds_shelf_labels;

/* Starts as {0}, and its owner frees the lists. */
typedef struct {
    bool is_tracked;
    ds_shelf_labels due;  /* by their days */
    ds_shelf_labels gone; /* with just a key, and the price that was printed */
    bool has_newly_gone;  /* which the memory learns of only from a job */
} ds_shelf_news;

#endif
