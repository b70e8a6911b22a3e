#include "merge/tape_text.h"

#include <glib.h>
#include <stdlib.h>

#include "base/cleanup.h"
#include "base/file.h"

enum { MOST_KB = 256 };

typedef struct {
    ds_tape_text *text;
    int line;
    bool is_open; /* the latest label takes more lines */
} reading;

static bool add_line(reading *r, char *line)
{
    ds_tape_text *text = r->text;

    g_strstrip(g_strdelimit(line, "\t", ' '));
    if (!*line) {
        r->is_open = false;
        return true;
    }
    if (r->is_open)
        text->words.bytes[text->words.size - 1] = '\n';
    else if (!DS_APPEND(&text->labels, (ds_tape_label){text->words.size, r->line}))
        return false;
    text->labels.items[text->labels.count - 1].line_count++;
    ds_buffer_add(&text->words, line, strlen(line) + 1);
    r->is_open = true;
    return true;
}

bool ds_tape_text_read(ds_tape_text *text, FILE *file, ds_error *err)
{
    g_auto(ds_buffer) line = {0};
    reading r = {text};

    if (ds_file_size(file) > MOST_KB << 10)
        return ds_fail(err, "limit",
                       "the text is over the limit of %d KB for a tape; print it in parts",
                       MOST_KB);
    while (ds_file_line(file, MOST_KB << 10, &line)) {
        g_auto(GStrv) parts = g_strsplit(ds_buffer_text(&line), "\f", 0);

        r.line++;
        r.is_open &= *parts != NULL;
        for (char **part = parts; *part; part++) {
            r.is_open &= part == parts;
            if (!add_line(&r, *part))
                return ds_fail_memory(err);
            if (!ds_buffer_check(&text->words, err))
                return false;
        }
    }
    rewind(file);
    return ds_buffer_check(&line, err);
}

void ds_tape_text_free(ds_tape_text *text)
{
    ds_buffer_free(&text->words);
    free(text->labels.items);
}
