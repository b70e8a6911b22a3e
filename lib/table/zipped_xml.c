#include "table/zipped_xml.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "table/rows.h"

enum {
    BLOCK = 65536,
    MOST_PART_MB = 2000,
    FREE_MB = 16,

    MOST_DEPTH = 100,
    MOST_TAG_BYTES = 4 << 20
};

static bool damaged(ds_error *err)
{
    return ds_fail(err, "damaged-file",
                   "the workbook is damaged or cut short; save it again as XLSX, ODS or CSV");
}

bool ds_zip_open(FILE *file, zip_t **zip, ds_error *err)
{
    int descriptor = dup(fileno(file));

    *zip = descriptor < 0 ? NULL : zip_fdopen(descriptor, 0, NULL);
    if (!*zip && descriptor >= 0)
        close(descriptor);
    return *zip || damaged(err);
}

bool ds_zip_has(zip_t *zip, const char *part)
{
    return zip_name_locate(zip, part, ZIP_FL_NOCASE) >= 0;
}

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');

    return colon ? colon + 1 : name;
}

const char *ds_xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(local_name(attributes[0]), name) == 0)
            return attributes[1];
    return "";
}

int ds_xml_number(const char **attributes, const char *name, int otherwise)
{
    const char *text = ds_xml_attribute(attributes, name);
    long long number = ds_is_digit(*text) ? strtoll(text, NULL, 10) : otherwise;

    return number > 1000000000 ? 1000000000 : (int)number;
}

typedef struct {
    XML_Parser parser;
    ds_xml *xml;
    int depth;
    size_t unheard; /* bytes since the last event */
    bool stopped;
} reading;

static void go_on_if(reading *r, bool condition)
{
    r->unheard = 0;
    if (!condition && !r->stopped) {
        r->stopped = true;
        XML_StopParser(r->parser, XML_FALSE);
    }
}

static void stop_with_error(reading *r)
{
    r->xml->failed = true;
    go_on_if(r, false);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    reading *r = context;

    if (r->stopped)
        return;
    if (++r->depth > MOST_DEPTH) {
        ds_error_set(r->xml->err, DS_FAULT_INPUT, "limit", NULL,
                     "the workbook's XML is nested over %d deep; save it again as XLSX, ODS or CSV",
                     MOST_DEPTH);
        stop_with_error(r);
        return;
    }
    go_on_if(r, r->xml->start(r->xml, local_name(name), attributes));
}

static void on_end(void *context, const char *name)
{
    reading *r = context;

    r->depth--;
    r->unheard = 0;
    if (!r->stopped && r->xml->end)
        go_on_if(r, r->xml->end(r->xml, local_name(name)));
}

static void on_text(void *context, const char *text, int size)
{
    reading *r = context;

    if (r->xml->keeps_text)
        ds_buffer_add(&r->xml->text, text, (size_t)size);
    r->unheard = 0;
    if (r->xml->text.size > DS_MOST_ROW_BYTES) {
        ds_error_set(r->xml->err, DS_FAULT_INPUT, "limit", NULL,
                     "a cell is over the limit of %d MB; shorten it", DS_MOST_ROW_BYTES >> 20);
        stop_with_error(r);
    }
}

/* No workbook has a document type, and entities are how XML is made to explode. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int internal)
{
    reading *r = context;

    (void)name, (void)system, (void)public, (void)internal;
    ds_error_set(r->xml->err, DS_FAULT_INPUT, "damaged-file", NULL,
                 "the workbook's XML has a document type, which none should; save it again as "
                 "XLSX, ODS or CSV");
    stop_with_error(r);
}

/* Damage can unpack to XML that is well formed, and shows only in the checksum at a part's end. */
static bool check_rest(zip_file_t *file, uint64_t size, ds_error *err)
{
    char block[BLOCK];
    zip_int64_t count = 0;

    while ((count = zip_fread(file, block, sizeof block)) > 0 && (uint64_t)count <= size)
        size -= (uint64_t)count;
    return count == 0 || damaged(err);
}

static bool parse(zip_file_t *file, uint64_t size, reading *r)
{
    XML_SetUserData(r->parser, r);
    XML_SetElementHandler(r->parser, on_start, on_end);
    XML_SetCharacterDataHandler(r->parser, on_text);
    XML_SetStartDoctypeDeclHandler(r->parser, on_doctype);
    for (zip_int64_t count = 1; count > 0; size -= (uint64_t)count) {
        void *block = XML_GetBuffer(r->parser, BLOCK);

        count = block ? zip_fread(file, block, BLOCK) : -1;
        r->unheard += BLOCK;
        if (count < 0 || (uint64_t)count > size || r->unheard > MOST_TAG_BYTES)
            return damaged(r->xml->err);
        if (XML_ParseBuffer(r->parser, (int)count, count == 0) != XML_STATUS_OK)
            return r->stopped
                       ? !r->xml->failed && check_rest(file, size - (uint64_t)count, r->xml->err)
                       : damaged(r->xml->err);
    }
    return true;
}

bool ds_xml_read(zip_t *zip, const char *part, ds_xml *xml)
{
    zip_stat_t status;

    if (zip_stat(zip, part, ZIP_FL_NOCASE, &status) != 0)
        return damaged(xml->err);
    if (status.size >> 20 > MOST_PART_MB ||
        (status.size >> 20 > FREE_MB && status.size / DS_MOST_ZIP_RATIO > status.comp_size))
        return ds_fail(xml->err, "limit",
                       "the workbook unpacks to %llu MB, which is over the limit for its size; "
                       "save the sheet as CSV",
                       (unsigned long long)status.size >> 20);

    zip_file_t *file = zip_fopen_index(zip, status.index, 0);
    reading r = {.parser = XML_ParserCreate(NULL), .xml = xml};
    bool ok = (file && r.parser ? parse(file, status.size, &r) : damaged(xml->err)) &&
              ds_buffer_check(&xml->text, xml->err);
    if (file)
        zip_fclose(file);
    XML_ParserFree(r.parser);
    ds_buffer_free(&xml->text);
    return ok;
}
