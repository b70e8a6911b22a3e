/* content.h - what kind of file a job has. It is decided here, once. */
#ifndef DS_INPUT_CONTENT_H
#define DS_INPUT_CONTENT_H

#include <stdbool.h>

#include "input/encoding.h"
#include "input/input.h"
#include "options/given.h"
#include "options/settings.h"
#include "page/page.h"
#include "printer/model.h"

typedef enum {
    DS_KIND_OPTIONS, /* no file, or an empty one */
    DS_KIND_TEXT,
    DS_KIND_MARKUP,
    DS_KIND_TABLE,
    DS_KIND_DOCUMENT, /* PDF, PostScript, a picture or a raster */
    DS_KIND_RAW,      /* already in the printer's language */
    DS_KIND_COMMAND,  /* a CUPS command file */
    DS_KIND_ZPL,      /* which is drawn, and not passed on */
    DS_KIND_ESCPOS,   /* likewise */
} ds_kind;

const char *ds_kind_name(ds_kind kind);

/* All zeros holds nothing. Close it whatever happens. */
typedef struct {
    ds_kind kind;
    FILE *workbook; /* the input's own file, if it is one */
    FILE *text;     /* of text, markup, any other table or ZPL in UTF-16: the file in UTF-8 */
    bool (*read_pages)(const ds_page_source *source, ds_error *err); /* of a document */
    bool is_raster;
    int data_line; /* of markup: the number of its [data] line, or 0 */
} ds_content;

/* Its texts and lists are a few words for each label. */
bool ds_is_hand_labeller(const ds_model *model, const ds_stock *stock);

bool ds_content_open(ds_content *content, const ds_input *input, const ds_model *model,
                     const ds_options *options, const ds_settings *settings,
                     const char *scratch_folder, const ds_report *report, ds_error *err);

/* The same for a file that can only be a table, or only markup. */
bool ds_content_open_table(ds_content *content, const ds_input *input,
                           const ds_text_encoding *encoding, const ds_report *report,
                           ds_error *err);
bool ds_content_open_markup(ds_content *content, const ds_buffer *bytes, const char *name,
                            const ds_text_encoding *encoding, const ds_report *report,
                            ds_error *err);

/* Reports every fault of a template that can be found without a job. */
bool ds_content_check_markup(const ds_buffer *bytes, const char *name, const char *scratch_folder,
                             const ds_report *report, ds_error *err);

void ds_content_close(ds_content *content);

static inline ds_text_encoding ds_settings_encoding(const ds_settings *settings,
                                                    const char *scratch_folder)
{
    return (ds_text_encoding){settings->encoding,
                              *settings->locale.code_page ? settings->locale.code_page : NULL,
                              scratch_folder};
}

#endif
