/* language.h - what a printer language must do. Bars are always sent as raster. */
#ifndef DS_PRINTER_LANGUAGE_H
#define DS_PRINTER_LANGUAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/media.h"
#include "base/sheet.h"
#include "printer/mechanism.h"
#include "printer/rolls.h"

typedef struct ds_model ds_model;

/* The printer in the course of one job. */
typedef struct {
    const ds_model *model;
    ds_mechanism mechanism;
    ds_media media; /* of the label that is to be written */

    /* The rest starts as zeros. */
    int64_t labels_sent;
    ds_pitch pitch;
    int width, height;        /* of the latest label */
    struct ds_script *script; /* where a language in lockstep notes its cues; may be NULL */
    bool cutter_on, cutter_cuts_each, was_cut;
    int chained; /* labels since the tape was last fed out */
    /* The places in the latest label's bytes, each a size_t, at which the printer is to be asked.
     */
    ds_buffer stops;
} ds_printer;

/* What the user chose, or else what a roll implies. */
static inline ds_tracking ds_printer_tracking(const ds_printer *printer)
{
    bool on_roll = printer->media.width_um && !printer->media.length_um;

    return on_roll && !printer->mechanism.tracking ? DS_TRACKING_CONTINUOUS
                                                   : printer->mechanism.tracking;
}

/* How a sheet is to be printed this time. */
typedef struct {
    int copies;
    enum { DS_CUT_NONE, DS_CUT_LAST, DS_CUT_EACH } cut;
    bool is_last; /* of the job; sure only for a language that chains */
} ds_order;

/* What keeps a printer from printing. */
enum {
    DS_PAPER_OUT = 1 << 0,
    DS_HEAD_OPEN = 1 << 1,
    DS_RIBBON_OUT = 1 << 2,
    DS_PAUSED = 1 << 3,
    DS_JAMMED = 1 << 4,
    DS_OTHER_FAULT = 1 << 5,
    DS_WRONG_ROLL = 1 << 6,
    DS_IN_USE = 1 << 7, /* by another host, which counts only in the answer to a claim */
    DS_LOW_BATTERY = 1 << 8,
    DS_TOO_HOT = 1 << 9,
};

/* What a printer has said of itself. */
typedef struct {
    unsigned faults;
    ds_media loaded;   /* zeros unless it tells */
    const char *model; /* NULL unless it tells of one that is known */

    /* How far it has got, in the way of its language's ds_proof. */
    bool is_busy, has_counts;
    int formats_held, labels_left; /* in its buffer; and of the format in hand */
    int receipts;

    int answers;   /* how many the reply holds, if that can be told */
    bool is_whole; /* no further part of it will follow */
} ds_status;

/* How a printer says that labels have come out. */
typedef enum {
    DS_NO_PROOF,      /* an answer shows only that it has read them */
    DS_BY_COUNTS,     /* it says how many it still holds */
    DS_BY_REST,       /* it says when it is no longer busy */
    DS_BY_RECEIPT,    /* it sends a receipt for each */
    DS_BY_ITS_ANSWER, /* it answers when the label is out, or has failed */
} ds_proof;

typedef enum {
    DS_REPLY_PART, /* more must come */
    DS_REPLY_ANSWER,
    DS_REPLY_NEWS,    /* it was sent unasked, and says nothing of what has arrived */
    DS_REPLY_RECEIPT, /* the same, and it says nothing of faults either */
    DS_REPLY_REFUSAL, /* the printer does not know the question, and must not be asked again */
} ds_reply;

typedef struct {
    const char *bytes;
    size_t size;
} ds_bytes;

#define DS_BYTES(literal)                                                                          \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

/* For a printer that must be claimed before a job and asked after every label. It answers the
 * first two as it does the question. The last undoes a claim that no job follows. */
typedef struct {
    ds_bytes claim, after_label, release;
} ds_dialogue;

/* Adds the bytes that are listed. DS_WORD is two of them, the lower first. */
#define DS_ADD(out, ...)                                                                           \
    ds_buffer_add(out, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
#define DS_WORD(number) (uint8_t)(number), (uint8_t)((number) >> 8)

enum { DS_DLE = 0x10, DS_ESC = 0x1B, DS_FS = 0x1C, DS_GS = 0x1D, DS_RS = 0x1E, DS_US = 0x1F };

/* Every member must be set, but for the flags and those that say otherwise. */
typedef struct {
    const char *title;
    const char *command_set; /* in IEEE 1284 device IDs */

    /* The settings of the mechanism, or single values, that it has no command for: "a|b=c". */
    const char *lacks;
    const char *(*model_lacks)(const ds_model *model); /* besides those; may be NULL */
    const char *formats;                               /* of its rasters, as "a|b" */

    /* The maker's rolls, and what narrows a stock to its printable area. Either may be NULL. */
    const ds_roll *rolls;
    bool (*fit_stock)(const ds_model *model, ds_stock *stock, ds_error *err);

    /* The sizes that PPDs offer if it has no rolls, up to a NULL. May be NULL. */
    const char *const *(*sizes)(const ds_model *model);

    /* Warns of settings that it can follow only in part. May be NULL. */
    void (*advise)(const ds_model *model, const ds_mechanism *mechanism, const ds_report *report);

    /* Whether write_sheet takes an order for several copies, and for a cut after each. */
    bool counts_copies, cuts_each;
    bool cuts_unasked; /* each label, as its maker's driver does */
    bool chains;       /* a label stays inside until the next one, or the job's end, feeds it out */

    /* Changes dots that the printer would take for a command. May be NULL. */
    void (*break_up_commands)(ds_bitmap *dots, ds_raster_format format);

    /* Each of these adds whole commands, so a job may stop after any sheet. The first sheet's
     * include the set-up. end_job may be NULL, and is not called if nothing was sent. */
    void (*write_sheet)(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out);
    void (*end_job)(const ds_printer *printer, ds_buffer *out);

    /* Pulses the mechanism's drawer, and moves no paper. NULL if it lacks "drawer". */
    void (*open_drawer)(const ds_printer *printer, ds_buffer *out);

    /* May be NULL. If not, it stands for all that follows, up to and with read_status. */
    const struct ds_lockstep *lockstep;

    /* Either may be sent before a job, or between any two sheets. The second does nothing. */
    ds_bytes question, greeting;
    const ds_dialogue *dialogue; /* may be NULL */
    bool tells_roll;

    ds_proof proof;
    ds_bytes ask_receipt; /* follows each label; empty if receipts come unasked */
    ds_bytes drop_held;   /* makes it forget the labels that it holds; may be empty */
    ds_bytes drop_part;   /* the same for a label that a broken job left unfinished */
    /* A fault makes it discard the label in hand, and perhaps the job's set-up too. */
    enum { DS_KEEPS_ALL, DS_DISCARDS_LABEL, DS_DISCARDS_JOB } at_fault;

    /* Reads what has come since the last whole reply into a status that starts as zeros. */
    ds_reply (*read_status)(const uint8_t *reply, size_t size, ds_status *status);

    /* Whether a file that starts with these bytes is a job in this language. */
    bool (*opens_job)(const uint8_t *bytes, size_t size);

    /* Turns a raster job back into sheets, whose pitch is 0 unless the job states it. `pitch` is
     * for lengths in millimetres, and a zero byte must follow the bytes. ZPL and ESC/POS have
     * none: job/streams.h reads every language. */
    bool (*read_job)(const uint8_t *bytes, size_t size, ds_pitch pitch, const ds_sink *sink,
                     ds_error *err);
} ds_language;

/* For opens_job: whether a whole line of the bytes, or else the first one with text, matches a
 * regular expression. */
bool ds_has_line(const uint8_t *bytes, size_t size, const char *pattern, bool first_only);

#endif
