#include "epos/epos.h"

#include <expat.h>
#include <glib.h>

#include "base/text.h"
#include "epos/elements.h"
#include "escpos/command.h"

enum { MOST_DEPTH = 20, MOST_COMMANDS_MB = 64 };

typedef struct {
    XML_Parser parser;
    ds_epos_request *request;
    ds_epos_element element;
    const ds_epos_kind *open; /* the element that has begun, unless it is a page */
    int depth;
    int print_depth; /* of epos-print, while it is open */
    bool has_print, is_in_id;
    size_t framed; /* the commands up to here are whole */
} reading;

/* Odoo has had trouble with namespaces, and nothing hangs on them. */
static const char *without_prefix(const char *name)
{
    const char *colon = strrchr(name, ':');

    return colon ? colon + 1 : name;
}

/* What follows a command that is cut short would be taken for the rest of it. */
static void frame_commands(reading *r)
{
    ds_epos_request *request = r->request;
    const ds_buffer *out = &request->commands;
    ds_escpos_command command;

    for (; r->framed < out->size; r->framed += (size_t)command.size) {
        if (!ds_escpos_frame(out->bytes + r->framed, out->size - r->framed, &command)) {
            DS_EPOS_FAIL(&r->element, "damaged-file",
                         "the element command ends inside a command; give it the rest");
            return;
        }
        request->opens_drawer |= command.class == DS_ESCPOS_DRAWER;
        request->prints |= command.class == DS_ESCPOS_TEXT || command.class == DS_ESCPOS_PRINTS ||
                           command.class == DS_ESCPOS_UNKNOWN;
    }
    if (out->size > (size_t)MOST_COMMANDS_MB << 20)
        DS_EPOS_FAIL(&r->element, "limit",
                     "the receipt is over the limit of %d MB; send it in parts", MOST_COMMANDS_MB);
}

static void begin_element(reading *r, const char *name, const char **attributes)
{
    ds_epos_element *e = &r->element;
    const ds_epos_kind *kind = ds_epos_kind_find(name);
    bool is_page = strcmp(name, "page") == 0;

    if (!kind || r->open || (is_page && e->is_in_page)) {
        DS_EPOS_FAIL(e, "unknown-format",
                     "dotsnap cannot print the element %s there; have the program leave it out",
                     DS_QUOTED(name));
        return;
    }
    if (strcmp(name, "command") != 0)
        frame_commands(r);
    if (is_page) {
        ds_epos_begin_page(e);
        return;
    }
    r->open = kind;
    e->name = kind->name;
    g_strfreev(e->attributes);
    e->attributes = g_strdupv((char **)attributes);
}

static void stop_if_failed(reading *r)
{
    if (!r->element.has_failed)
        return;
    if (!r->element.err->place.line)
        r->element.err->place.line = (int)XML_GetCurrentLineNumber(r->parser);
    XML_StopParser(r->parser, XML_FALSE);
}

static void on_start(void *context, const char *whole_name, const char **attributes)
{
    reading *r = context;
    const char *name = without_prefix(whole_name);

    ds_buffer_truncate(&r->element.text, 0);
    r->is_in_id = !r->print_depth && strcmp(name, "printjobid") == 0;
    if (++r->depth > MOST_DEPTH) {
        DS_EPOS_FAIL(&r->element, "limit",
                     "the request's XML is nested over %d deep; send ePOS-Print", MOST_DEPTH);
    } else if (r->print_depth) {
        begin_element(r, name, attributes);
    } else if (strcmp(name, "epos-print") == 0) {
        r->print_depth = r->depth;
        r->has_print = true;
    }
    stop_if_failed(r);
}

static void on_end(void *context, const char *name)
{
    reading *r = context;
    ds_epos_element *e = &r->element;

    if (e->has_failed)
        return;
    if (r->is_in_id)
        ds_text_copy_line(r->request->id, sizeof r->request->id, ds_buffer_text(&e->text));
    if (r->depth == r->print_depth) {
        frame_commands(r);
        ds_epos_end_line(e);
        r->print_depth = 0;
    } else if (r->print_depth) {
        const ds_epos_kind *kind = r->open ? r->open : ds_epos_kind_find(without_prefix(name));

        if (!r->open)
            frame_commands(r);
        if (kind->write)
            kind->write(e);
    }
    r->open = NULL;
    r->is_in_id = false;
    r->depth--;
    stop_if_failed(r);
}

static void on_text(void *context, const char *text, int size)
{
    reading *r = context;

    if (r->is_in_id || (r->open && r->open->has_text)) {
        ds_buffer_add(&r->element.text, text, (size_t)size);
        return;
    }
    for (int i = 0; r->print_depth && i < size; i++)
        if (!ds_is_space(text[i]))
            DS_EPOS_FAIL(&r->element, "damaged-file",
                         "the request has words outside its elements; put them in one named text");
    stop_if_failed(r);
}

static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int internal)
{
    reading *r = context;

    (void)name, (void)system, (void)public, (void)internal;
    DS_EPOS_FAIL(&r->element, "damaged-file",
                 "the request's XML has a document type, which none should; leave it out");
    stop_if_failed(r);
}

static bool parse(reading *r, const char *xml, size_t size, ds_error *err)
{
    XML_SetUserData(r->parser, r);
    XML_SetElementHandler(r->parser, on_start, on_end);
    XML_SetCharacterDataHandler(r->parser, on_text);
    XML_SetStartDoctypeDeclHandler(r->parser, on_doctype);
    /* A program's template may start with a line break, which XML forbids before its declaration.
     */
    for (; size > 0 && ds_is_space(*xml); size--)
        xml++;
    if (XML_Parse(r->parser, xml, (int)MIN(size, INT_MAX), XML_TRUE) != XML_STATUS_OK) {
        DS_EPOS_FAIL(&r->element, "damaged-file",
                     "the request is not XML, or is cut short (%s); send it again",
                     XML_ErrorString(XML_GetErrorCode(r->parser)));
        stop_if_failed(r);
        return false;
    }
    if (!r->has_print)
        return ds_fail(err, "unknown-format",
                       "the request has no element epos-print; set the program to ePOS-Print");
    return ds_buffer_check(&r->element.text, err) && ds_buffer_check(&r->request->commands, err);
}

bool ds_epos_read(const char *xml, size_t size, ds_epos_request *request, ds_error *err)
{
    reading r = {XML_ParserCreate(NULL),
                 request,
                 {.out = &request->commands, .width = 1, .height = 1, .err = err}};

    *request = (ds_epos_request){0};
    if (!r.parser)
        return ds_fail_memory(err);

    bool ok = parse(&r, xml, size, err);
    XML_ParserFree(r.parser);
    g_strfreev(r.element.attributes);
    ds_buffer_free(&r.element.text);
    return ok;
}
