/* lockstep.h - what a language must do whose printers take no command until they have answered the
 * one before. Each order is a whole job to such a printer, with a script of where to wait. */
#ifndef DS_PRINTER_LOCKSTEP_H
#define DS_PRINTER_LOCKSTEP_H

#include <stdbool.h>

#include "printer/language.h"

typedef enum {
    DS_CUE_ANSWERED,
    DS_CUE_AGREED,  /* is said again until the answer is yes */
    DS_CUE_COUNTED, /* likewise, until the answer counts all the order's copies */
    DS_CUE_BURN,    /* has no bytes; those after it may mark the paper */
} ds_cue_kind;

/* The bytes that lie between two cues get no answer. */
typedef struct {
    ds_cue_kind kind;
    int answer;        /* its code */
    size_t start, end; /* among the order's bytes; they are equal if the answer comes unasked */
} ds_cue;

typedef struct ds_script {
    DS_ARRAY(ds_cue) cues;
} ds_script;

typedef struct {
    ds_bytes bytes;
    int answer; /* its code */
    bool is_optional;
} ds_question;

enum { DS_MOST_QUESTIONS = 4, DS_NOT_TOLD = -1 };

typedef struct {
    enum {
        DS_ANSWER_NONE, /* noise on the line */
        DS_ANSWER_PLAIN,
        DS_ANSWER_BUSY,
        DS_ANSWER_FAULT,
        DS_ANSWER_REFUSAL, /* it cannot do what it was asked, and waiting will not help */
    } kind;
    int code;
    int value; /* a count, a number that was asked for, or whether it agrees */
    unsigned faults;
} ds_answer;

typedef struct ds_lockstep {
    /* What to ask of a printer that has told these values so far; NULL once enough is known. */
    const ds_question *(*next_question)(const int *told, int count);
    /* The name of the model that gives those values; or else NULL, and what it calls itself. */
    const char *(*recognise)(const ds_model *named, const int *told, int count, int *number);

    /* Reads the first answer, and gives the number of its bytes; 0 if more must come. */
    size_t (*read_answer)(const ds_model *model, const uint8_t *bytes, size_t size,
                          ds_answer *answer);

    ds_question condition;  /* its plain answer has the faults that the model is known to show */
    ds_question abandon[3]; /* bring it out of any page and job */
} ds_lockstep;

#endif
