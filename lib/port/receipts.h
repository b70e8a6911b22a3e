/* receipts.h - gathers ESC/POS commands into jobs, each of which starts with the modes that
 * earlier ones left set. */
#ifndef DS_PORT_RECEIPTS_H
#define DS_PORT_RECEIPTS_H

#include "base/buffer.h"
#include "escpos/command.h"
#include "port/memory.h"
#include "port/question.h"

/* Starts as zeros but for its first member. */
typedef struct {
    bool are_drawn; /* since the real printer speaks another language */

    ds_buffer commands;
    size_t whole;     /* how much of them is ready to be a job */
    size_t line_end;  /* after the last line that has printed something */
    size_t stored;    /* after the last command that outlasts ESC @ */
    bool has_content; /* after `whole` */
    int lines_fed;    /* since anything was printed, up to a few */
    ds_buffer modes;  /* the commands that set those in force before `commands` */
    bool has_modes;   /* it has taken over those that the queue was last left with */
    bool is_over;     /* nothing more will come, so what follows the last receipt only sets modes */
    bool is_utf8;     /* what is whole is plain text that few printers could read */
} ds_receipts;

void ds_receipts_free(ds_receipts *receipts);

/* Questions are left out of the job, and one that is known is stored. */
void ds_receipts_add(ds_receipts *receipts, const ds_escpos_command *command,
                     ds_question *question);

/* Text without any command, as a whole receipt. */
void ds_receipts_add_text(ds_receipts *receipts, const uint8_t *text, size_t size);

/* Whether the paper has last been fed as for tearing it off. */
bool ds_receipts_is_fed_out(const ds_receipts *receipts);

/* Ends a receipt that has no cut: wholly, or after its last line. */
void ds_receipts_end(ds_receipts *receipts, bool wholly);

/* How many bytes are ready to be taken. */
size_t ds_receipts_ready(const ds_receipts *receipts);

/* Moves all that is whole to the end of `job`, and leaves its modes in the memory. */
bool ds_receipts_take(ds_receipts *receipts, ds_zpl_memory *memory, ds_buffer *job, ds_error *err);

/* Whether a job might write to a real printer's flash or switch it off, and so must be drawn. */
bool ds_receipts_may_harm(const ds_buffer *job);

bool ds_receipts_only_open_drawer(const uint8_t *bytes, size_t size);

#endif
