/* splitter.h - parts what a program sends to a port into jobs and questions, in the same way
 * however it was cut into packets. */
#ifndef DS_PORT_SPLITTER_H
#define DS_PORT_SPLITTER_H

#include "port/opening.h"
#include "port/receipts.h"
#include "zpl/command.h"

typedef enum {
    DS_STILL_SENDING,
    DS_PAUSING, /* which ends plain text, and a receipt that has been fed out */
    DS_AT_REST, /* for so long that a receipt without a cut is taken to have ended */
    DS_ALL_SENT,
} ds_flow;

/* Starts as zeros but for its first member and receipts.are_drawn. */
typedef struct {
    bool takes_text_as_receipt;
    ds_opening opening;
    bool has_asked, has_begun; /* until it has sent more than questions, any file may follow */
    ds_buffer input;           /* the caller adds what arrives */
    size_t at;                 /* how much of it has been read */
    size_t whole;              /* how much of it is ready to be a job, unless it is ESC/POS */

    ds_zpl_reader reader;
    ds_zpl_syntax first_syntax, whole_syntax; /* in force at 0 and at `whole` */
    bool in_format;
    ds_receipts receipts;
} ds_splitter;

typedef struct {
    ds_opening opening;
    ds_buffer bytes;      /* ZPL is as it was sent, and needs port/zpl_job.h */
    ds_zpl_syntax syntax; /* at its start */
    bool must_be_drawn;   /* of ESC/POS */
} ds_piece_sent;

void ds_splitter_free(ds_splitter *splitter);

/* Reads on to the next question, or else as far as it can. After a failure, only what was whole
 * before it may be taken. */
bool ds_splitter_next(ds_splitter *splitter, ds_flow flow, ds_question *question, ds_error *err);

/* How many bytes are ready to be taken. */
size_t ds_splitter_ready(const ds_splitter *splitter);

/* How many it holds in all. */
size_t ds_splitter_held(const ds_splitter *splitter);

/* Takes all that is whole, which may be nothing. The caller frees the bytes. The memory keeps
 * the modes that ESC/POS leaves. */
bool ds_splitter_take(ds_splitter *splitter, ds_zpl_memory *memory, ds_piece_sent *piece,
                      ds_error *err);

/* Whether something that might have printed has begun, and is not whole. */
bool ds_splitter_is_in_job(const ds_splitter *splitter);

#endif
