/* command.h - splits a ZPL file into commands, and a command into its parameters. */
#ifndef DS_ZPL_COMMAND_H
#define DS_ZPL_COMMAND_H

#include <stdbool.h>
#include <stdio.h>

#include "base/buffer.h"

enum { DS_ZPL_MOST_COMMAND_MB = 64 };

typedef struct {
    char name[4]; /* in capitals and with the usual prefix, such as "^FO"; empty at the end */
    char delimiter;
    int line;
    off_t offset;     /* of its prefix in the file */
    const char *text; /* all that follows the name, without line breaks; a zero byte ends it */
    size_t size;
} ds_zpl_command;

typedef struct {
    int format_prefix, control_prefix, delimiter;
    bool has_seen_stx;
} ds_zpl_syntax;

#define DS_ZPL_USUAL_SYNTAX ((ds_zpl_syntax){'^', '~', ','})

/* The name of a line of Zebra's other language, such as ! U1 getvar "head.latch". */
#define DS_ZPL_VARIABLE_LINE "! U"

/* The same for its JSON form, such as {}{"head.latch":null}. The text ends with the brace. */
#define DS_ZPL_VARIABLE_LIST "{}{"

typedef struct {
    FILE *file; /* NULL if it reads what was sent to a port */
    uint8_t block[4096];
    const uint8_t *bytes;
    size_t at, end;
    off_t block_offset;
    bool may_grow, is_starved;
    int line;
    ds_zpl_syntax syntax;

    /* The command in hand, and where in the bytes its text began. */
    ds_zpl_command command;
    int delimiters, binary_left;
    bool is_binary;
    size_t text_at;
    ds_buffer text;
} ds_zpl_reader;

void ds_zpl_reader_start(ds_zpl_reader *reader, FILE *file);

/* For what was sent to a port. The sender may wait for an answer, so a command ends as soon as it
 * can. While `may_grow` is set, one that is unfinished is held back, and the caller may change
 * `bytes`, `at` and `end` between calls. */
void ds_zpl_reader_start_over(ds_zpl_reader *reader, const void *bytes, size_t size,
                              ds_zpl_syntax syntax);
void ds_zpl_reader_free(ds_zpl_reader *reader);

/* The command is good until the next call. Those that change a prefix are obeyed here, and
 * STX, ETX and SI come as the ^XA, ^XZ and ^FS that they stand for. */
bool ds_zpl_reader_next(ds_zpl_reader *reader, ds_zpl_command *command, ds_error *err);

/* In the file, of the next byte that it will read. */
static inline off_t ds_zpl_reader_offset(const ds_zpl_reader *reader)
{
    return reader->block_offset + (off_t)reader->at;
}

/* Whether the file ends with the command that was read last. */
bool ds_zpl_reader_has_ended(ds_zpl_reader *reader);

/* The text from a parameter to the command's end; empty if there are not so many. */
const char *ds_zpl_rest(const ds_zpl_command *command, int index);

typedef struct {
    char text[64];
} ds_zpl_word;

/* A parameter in capitals, without its spaces. */
ds_zpl_word ds_zpl_word_at(const ds_zpl_command *command, int index);

/* A parameter's first character in capitals, or `otherwise` if it is empty. */
char ds_zpl_letter(const ds_zpl_command *command, int index, char otherwise);

/* The number that a parameter starts with. Printers ignore what follows it. */
double ds_zpl_number(const ds_zpl_command *command, int index, double otherwise);

/* The same, whole and within limits, to which printers cut it too. */
int ds_zpl_integer(const ds_zpl_command *command, int index, int otherwise, int least, int most);

#endif
