/* pictures.h - what a held job looks like. Each writes its file to `out`. */
#ifndef DS_WORKER_PICTURES_H
#define DS_WORKER_PICTURES_H

#include <stdio.h>

#include "worker/held_job.h"

/* A PNG of one label. Its size and the boxes of its symbols and elements go into *facts. */
bool picture_of_label(held_job *held, int number, FILE *out, json_t *facts, ds_error *err);

/* The same for the first sheet that the job would send, which with labels=N has that label. */
bool picture_of_first_sheet(held_job *held, FILE *out, json_t *facts, ds_error *err);

/* A PDF of every label. */
bool picture_proof(held_job *held, FILE *out, ds_error *err);

/* A grey PNG of a document's page as it came, with a pixel for each dot of the head. */
bool picture_of_page(held_job *held, int file, int page, FILE *out, json_t *facts, ds_error *err);

/* Fails once the file is too long for an answer. */
bool picture_check_size(FILE *out, ds_error *err);

#endif
