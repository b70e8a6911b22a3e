#include "input/content.h"

#include <glib.h>

#include "base/file.h"
#include "base/text.h"
#include "columns/claims.h"
#include "columns/first_row.h"
#include "image/signature.h"
#include "input/foreign_file.h"
#include "markup/line.h"
#include "markup/markup.h"
#include "page/document.h"
#include "page/picture.h"
#include "page/raster.h"
#include "printer/escpos.h"
#include "printer/languages.h"
#include "printer/niimbot.h"
#include "printer/stock.h"
#include "printer/zpl.h"
#include "table/json.h"
#include "table/workbook.h"
#include "zpl/opening.h"

const char *ds_kind_name(ds_kind kind)
{
    static const char *const names[] = {"options", "text",    "markup", "table", "document",
                                        "raw",     "command", "zpl",    "escpos"};

    return names[kind];
}

static bool is_blank(FILE *text)
{
    int c = getc(text);

    while (ds_is_space(c))
        c = getc(text);
    rewind(text);
    return c == EOF;
}

/* Gives whether any line has a tag. */
static bool look_for_markup(ds_content *content)
{
    enum { ENOUGH_FOR_A_TAG = 4096 };
    ds_buffer line = {0};
    bool has_tags = false;

    for (int number = 1;
         !content->data_line && ds_file_line(content->text, ENOUGH_FOR_A_TAG, &line); number++) {
        if (!has_tags)
            has_tags = ds_line_has_tag(ds_buffer_text(&line));
        if (ds_line_opens_with(ds_buffer_text(&line), DS_TAG_DATA))
            content->data_line = number;
    }
    ds_buffer_free(&line);
    rewind(content->text);
    return has_tags;
}

static bool names_table(const char *name)
{
    return ds_text_ends(name, ".csv") || ds_text_ends(name, ".tsv");
}

/* On a receipt or a large label, tabs line up the words of a text. */
static bool is_list(FILE *text, const ds_model *model)
{
    ds_stock usual = {0};

    ds_stock_make(model, (ds_media){0}, NULL, 0, &usual, &(ds_error){0});
    return ds_csv_has_headings(text, &ds_known_fields) ||
           (ds_is_hand_labeller(model, &usual) && ds_csv_has_steady_rows(text, ds_heads_a_list));
}

static ds_kind kind_of_text(ds_content *content, const char *name, const ds_model *model,
                            const ds_options *options, const ds_settings *settings)
{
    if (is_blank(content->text))
        return DS_KIND_OPTIONS;
    if (settings->input == DS_INPUT_TEXT)
        return DS_KIND_TEXT;
    /* A product's name may well start with a bracket, so a table's name outranks a tag. */
    if (settings->input == DS_INPUT_TABLE ||
        (settings->input == DS_INPUT_AUTO && (ds_json_opens(content->text) || names_table(name))))
        return DS_KIND_TABLE;

    bool has_tags = look_for_markup(content);
    if (settings->input == DS_INPUT_MARKUP || ds_text_ends(name, ".label"))
        return DS_KIND_MARKUP;

    bool is_expected = settings->template_name || ds_options_get_named(options, "column-", "name");
    if (!has_tags)
        return is_expected || is_list(content->text, model) ? DS_KIND_TABLE : DS_KIND_TEXT;
    if (!ds_csv_encloses(content->text, &ds_known_fields, is_expected, ds_line_has_tag))
        return DS_KIND_MARKUP;
    content->data_line = 0;
    return DS_KIND_TABLE;
}

static void find_page_reader(ds_content *content, const ds_input *input)
{
    if (ds_document_opens(input->head, input->head_size))
        content->read_pages = ds_document_read;
    else if (ds_picture_opens(input->head, input->head_size))
        content->read_pages = ds_picture_page_read;
    else if (ds_raster_opens(input->head, input->head_size))
        content->read_pages = ds_raster_read;
    content->is_raster = content->read_pages == ds_raster_read;
}

static bool has_zpl_after_words(const ds_input *input, const uint8_t *head, size_t size)
{
    const char *name = input->name ? input->name : "";

    return !names_table(name) && !ds_text_ends(name, ".label") &&
           ds_zpl_after_words(head, size, input->head_size < DS_INPUT_HEAD_SIZE) == DS_ZPL_FOLLOWS;
}

/* Windows programs save it so when they are asked for Unicode. */
static bool is_zpl_in_utf16(const ds_input *input, ds_input_choice choice)
{
    uint8_t narrow[DS_INPUT_HEAD_SIZE];
    size_t size = 0;
    const uint8_t *end = input->head + input->head_size;

    if (!memmem(input->head, input->head_size, "^\0X\0A", 5) &&
        !memmem(input->head, input->head_size, "^\0x\0a", 5))
        return false;
    for (const uint8_t *at = input->head; at < end; at++)
        if (*at && *at < 0xFE)
            narrow[size++] = *at;
    /* Its head holds half as many characters, so it is filled up to look as long as it is. */
    if (input->head_size == DS_INPUT_HEAD_SIZE) {
        memset(narrow + size, ' ', sizeof narrow - size);
        size = sizeof narrow;
    }
    /* Under ^CI29 only the fields' data is wide. */
    return !memmem(input->head, input->head_size, "^XA", 3) &&
           (choice == DS_INPUT_ZPL ||
            (choice == DS_INPUT_AUTO &&
             (ds_zpl.opens_job(narrow, size) || has_zpl_after_words(input, narrow, size))));
}

/* Its letters are Unicode whatever its ^CI says, so each field that has any is told so. */
static bool open_zpl_in_utf16(ds_content *content, const ds_input *input,
                              const ds_text_encoding *encoding, ds_error *err)
{
    enum { MOST_BYTES = 64 << 20 };
    g_autoptr(GRegex) field =
        g_regex_new("\\^F[DV][^^]*?[\\x80-\\xFF]", G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
    ds_buffer zpl = {0};
    bool ok = ds_text_decode(input->file, input->name, encoding, &content->text, NULL, err) &&
              ds_file_read(content->text, MOST_BYTES, &zpl, err);
    g_autofree char *told =
        g_regex_replace(field, ds_buffer_text(&zpl), -1, 0, "^CI28\\0", 0, NULL);
    ds_input copy = {0};

    ok =
        ok && (told ? ds_input_from_memory(&copy, told, strlen(told), encoding->scratch_folder, err)
                    : ds_fail_memory(err));
    ds_buffer_free(&zpl);
    ds_content_close(content);
    *content = (ds_content){DS_KIND_ZPL, .text = copy.file};
    return ok;
}

/* The kinds that the first bytes or the user settle; DS_KIND_TEXT for all others. */
static ds_kind kind_by_head(ds_content *content, const ds_input *input, const ds_model *model,
                            ds_input_choice choice)
{
    if (input->file && (choice == DS_INPUT_RAW ||
                        (choice == DS_INPUT_AUTO &&
                         ds_language_owns(model->language, input->head, input->head_size))))
        return DS_KIND_RAW;
    if (ds_text_starts((const char *)input->head, "#CUPS-COMMAND"))
        return DS_KIND_COMMAND;
    find_page_reader(content, input);
    if (content->read_pages || choice == DS_INPUT_DOCUMENT)
        return DS_KIND_DOCUMENT;
    if (input->file &&
        (choice == DS_INPUT_ZPL ||
         (choice == DS_INPUT_AUTO && ds_zpl.opens_job(input->head, input->head_size))))
        return DS_KIND_ZPL;
    if (input->file &&
        (choice == DS_INPUT_ESCPOS ||
         (choice == DS_INPUT_AUTO && ds_language_owns(&ds_escpos, input->head, input->head_size))))
        return DS_KIND_ESCPOS;
    if (choice == DS_INPUT_AUTO && has_zpl_after_words(input, input->head, input->head_size))
        return model->language == &ds_zpl ? DS_KIND_RAW : DS_KIND_ZPL;
    if (choice == DS_INPUT_AUTO && ds_escpos_follows_words(input->head, input->head_size) &&
        !ds_language_detect(input->head, input->head_size))
        return model->language == &ds_escpos ? DS_KIND_RAW : DS_KIND_ESCPOS;
    return input->file ? DS_KIND_TEXT : DS_KIND_OPTIONS;
}

bool ds_content_open_table(ds_content *content, const ds_input *input,
                           const ds_text_encoding *encoding, const ds_report *report, ds_error *err)
{
    *content = (ds_content){.kind = DS_KIND_TABLE};
    if (!ds_workbook_opens(input->head, input->head_size))
        return ds_text_decode(input->file, input->name, encoding, &content->text, report, err);
    content->workbook = input->file;
    return true;
}

bool ds_content_open_markup(ds_content *content, const ds_buffer *bytes, const char *name,
                            const ds_text_encoding *encoding, const ds_report *report,
                            ds_error *err)
{
    FILE *file = NULL;

    *content = (ds_content){.kind = DS_KIND_MARKUP};

    bool ok = ds_file_over(bytes->bytes, bytes->size, &file, err) &&
              ds_text_decode(file, name, encoding, &content->text, report, err);
    ds_file_close(file);
    if (ok)
        look_for_markup(content);
    return ok;
}

bool ds_is_hand_labeller(const ds_model *model, const ds_stock *stock)
{
    return stock->is_tape || model->language == &ds_niimbot;
}

/* Star has several languages, so its name alone would not tell them apart. */
static const char *spoken_name(const ds_language *language)
{
    return strcmp(language->title, "Star") == 0 ? "Star's raster mode" : language->title;
}

bool ds_content_open(ds_content *content, const ds_input *input, const ds_model *model,
                     const ds_options *options, const ds_settings *settings,
                     const char *scratch_folder, const ds_report *report, ds_error *err)
{
    ds_text_encoding encoding = ds_settings_encoding(settings, scratch_folder);

    *content = (ds_content){0};
    if (is_zpl_in_utf16(input, settings->input))
        return open_zpl_in_utf16(content, input, &encoding, err);
    content->kind = kind_by_head(content, input, model, settings->input);
    if (content->kind == DS_KIND_DOCUMENT && !content->read_pages)
        return ds_fail_option(
            err, "unknown-format", "input",
            "the file is no PDF, PostScript, picture or raster; leave input= off");
    if (content->kind != DS_KIND_TEXT)
        return true;

    const ds_language *language =
        settings->input == DS_INPUT_AUTO ? ds_language_detect(input->head, input->head_size) : NULL;
    if (language)
        return ds_fail_option(
            err, "wrong-language", "input",
            "the file is a job in %s, but this printer speaks %s; %s, or give input=text to "
            "print it as text",
            spoken_name(language), spoken_name(model->language),
            ds_text_starts(language->title, "Star") ? "set the till to Epson (ESC/POS)"
                                                    : "send it to another queue");
    if (settings->input != DS_INPUT_TEXT && !ds_foreign_check_bytes(input, err))
        return false;
    if (!ds_content_open_table(content, input, &encoding, report, err))
        return false;
    if (!content->text)
        return true;
    content->kind = kind_of_text(content, input->name ? input->name : "", model, options, settings);
    return settings->input == DS_INPUT_TEXT || settings->input == DS_INPUT_MARKUP ||
           ds_foreign_check_text(content->text, err);
}

bool ds_content_check_markup(const ds_buffer *bytes, const char *name, const char *scratch_folder,
                             const ds_report *report, ds_error *err)
{
    ds_text_encoding encoding = {.scratch_folder = scratch_folder};
    ds_errors errors = {report, err};
    ds_content content;
    ds_section section;
    bool ok = ds_content_open_markup(&content, bytes, name, &encoding, report, err);
    ds_markup markup = {content.text, name};

    while (ok && ds_markup_next(&markup, &section, &errors))
        ds_section_free(&section);
    ds_markup_free(&markup);
    ds_content_close(&content);
    return ok && errors.count == 0;
}

void ds_content_close(ds_content *content)
{
    ds_file_close(content->text);
    content->text = NULL;
}
