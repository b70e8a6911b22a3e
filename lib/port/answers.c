/* Programs read these by position, so every space counts. */
#include "port/answers.h"

#include <glib.h>
#include <jansson.h>
#include <math.h>

#include "base/text.h"
#include "port/memory.h"
#include "printer/escpos.h"
#include "printer/zpl_status.h"

/* Programs choose their dialect by the firmware's number, and this is one of Link-OS. */
#define FIRMWARE "V84.20.18Z"

static bool has(const ds_printer_state *s, unsigned faults)
{
    return s->faults & faults;
}

static unsigned bits_if(const ds_printer_state *s, unsigned faults, unsigned bits)
{
    return has(s, faults) ? bits : 0;
}

static int dots_a_mm(const ds_printer_state *s)
{
    return (int)lround(s->dpi / 25.4);
}

/* A fault that it has no flag for shows as a pause. */
static void host_status(const ds_printer_state *s, ds_buffer *out)
{
    ds_buffer_format(out, "\002030,%d,%d,%04d,%03d,0,0,0,%03d,0,0,0\003\r\n", has(s, DS_PAPER_OUT),
                     has(s, ~(unsigned)(DS_PAPER_OUT | DS_HEAD_OPEN | DS_RIBBON_OUT)),
                     ds_min(9999, s->length_dots), ds_min(999, s->formats_held),
                     s->never_confirms ? DS_ZPL_UNCONFIRMED : 0);
    ds_buffer_format(out, "\002000,0,%d,%d,%d,2,4,0,00000000,1,000\003\r\n\0021234,0\003\r\n",
                     has(s, DS_HEAD_OPEN), has(s, DS_RIBBON_OUT), has(s, DS_RIBBON_OUT));
}

static unsigned error_bits(const ds_printer_state *s)
{
    return bits_if(s, DS_PAPER_OUT, 1) | bits_if(s, DS_RIBBON_OUT, 2) |
           bits_if(s, DS_HEAD_OPEN, 4) | bits_if(s, DS_JAMMED, 8) |
           bits_if(s, ~(unsigned)(DS_PAPER_OUT | DS_RIBBON_OUT | DS_HEAD_OPEN | DS_JAMMED),
                   0x10000);
}

static void errors(const ds_printer_state *s, ds_buffer *out)
{
    ds_buffer_format(out, "\002\r\n\r\n  %-42s\r\n   %-16s%d 00000000 %08X\r\n", "PRINTER STATUS",
                     "ERRORS:", s->faults != 0, error_bits(s));
    ds_buffer_format(out, "   %-16s0 00000000 00000000\r\n\003", "WARNINGS:");
}

static void configuration(const ds_printer_state *s, ds_buffer *out)
{
    ds_buffer_format(out, "\002  %-20dPRINT WIDTH\r\n  %-20dLABEL LENGTH\r\n", s->width_dots,
                     s->length_dots);
    ds_buffer_format(out, "  %-20sZPL MODE\r\n  %4d %2d/MM FULL     RESOLUTION\r\n", "ZPL II",
                     s->width_dots, dots_a_mm(s));
    ds_buffer_format(out, "  %-20sFIRMWARE\r\n\003", FIRMWARE " <-");
}

/* NULL if it is not known. The caller frees it. */
static char *value_of(const char *name, const ds_printer_state *s)
{
    g_autofree char *system = g_strdup_printf("%d,%d,00000000,%08X,0,00000000,00000000",
                                              has(s, DS_PAUSED), s->faults != 0, error_bits(s));
    const struct {
        const char *name, *text;
        int number; /* if there is no text */
    } variables[] = {{"appl.name", FIRMWARE},
                     {"device.friendly_name", s->name},
                     {"device.languages", "zpl"},
                     {"device.product_name", "dotsnap"},
                     {"device.unique_id", s->name},
                     {"ezpl.print_width", NULL, s->width_dots},
                     {"head.latch", has(s, DS_HEAD_OPEN) ? "open" : "ok"},
                     {"head.resolution.in_dpi", NULL, s->dpi},
                     {"media.status", has(s, DS_PAPER_OUT) ? "out" : "ok"},
                     {"zpl.label_length", NULL, s->length_dots},
                     {"zpl.system_status", system}};
    int i = 0;

    while (i < DS_COUNT(variables) && !ds_text_equal(name, variables[i].name))
        i++;
    if (i == DS_COUNT(variables))
        return NULL;
    return variables[i].text ? g_strdup(variables[i].text)
                             : g_strdup_printf("%d", variables[i].number);
}

static void variable(const char *name, const ds_printer_state *s, ds_buffer *out)
{
    g_autofree char *value = value_of(name, s);

    ds_buffer_format(out, "\"%s\"", value ? value : "?");
}

/* Nothing can be set, so a name that comes with a value is also answered with the one in force. */
static void variable_list(const char *object, const ds_printer_state *s, ds_buffer *out)
{
    json_auto_t *asked = json_loads(object, 0, NULL);
    json_auto_t *told = json_object();
    const char *name = NULL;
    json_t *given = NULL;

    json_object_foreach (asked, name, given) {
        g_autofree char *value = value_of(name, s);

        json_object_set_new(told, name, value ? json_string(value) : json_null());
    }

    char *text = json_dumps(told, JSON_COMPACT);
    ds_buffer_add_text(out, text ? text : "{}");
    free(text);
}

static unsigned other_faults(void)
{
    return ~(unsigned)(DS_PAPER_OUT | DS_HEAD_OPEN);
}

static void status_now(int which, const ds_printer_state *s, ds_buffer *out)
{
    const unsigned bits[] = {[1] = bits_if(s, ~0U, 0x08),
                             [2] = bits_if(s, DS_HEAD_OPEN, 0x04) | bits_if(s, DS_PAPER_OUT, 0x20) |
                                   bits_if(s, other_faults(), 0x40),
                             [3] = bits_if(s, DS_JAMMED, 0x08) |
                                   bits_if(s, other_faults() & ~(unsigned)DS_JAMMED, 0x40),
                             [4] = bits_if(s, DS_PAPER_OUT, 0x6C)};

    if (which > 0 && which < DS_COUNT(bits))
        ds_buffer_add_byte(out, (int)(0x12 | bits[which]));
}

static void news(const ds_printer_state *s, ds_buffer *out)
{
    DS_ADD(out, (uint8_t)(0x10 | bits_if(s, ~0U, 0x08) | bits_if(s, DS_HEAD_OPEN, 0x20)),
           (uint8_t)(bits_if(s, DS_JAMMED, 0x08) |
                     bits_if(s, other_faults() & ~(unsigned)DS_JAMMED, 0x40)),
           (uint8_t)bits_if(s, DS_PAPER_OUT, 0x0F), 0x0F);
}

/* Programs choose their commands by the maker and the model, so these name the printer whose
 * commands are understood. */
static void printer_id(int which, ds_buffer *out)
{
    static const char *const texts[] = {"1.00 dotsnap", "EPSON", "TM-T20II", "0", ""};
    static const uint8_t ids[] = {0x63, 0x02, 0x01}; /* the model; it has a cutter; the version */
    int id = (which >= '1' ? which - '0' : which) - 1;

    if (which >= 'A' && which < 'A' + DS_COUNT(texts)) {
        ds_buffer_format(out, "_%s", texts[which - 'A']);
        ds_buffer_add_byte(out, 0);
    } else if (id >= 0 && id < DS_COUNT(ids)) {
        ds_buffer_add_byte(out, ids[id]);
    }
}

void ds_answer(const ds_question *q, const ds_printer_state *s, ds_buffer *out)
{
    enum { MEMORY_KB = DS_ZPL_KEPT_MB << 10 };

    switch (q->kind) {
    case DS_ASKS_HOST_STATUS:
        host_status(s, out);
        break;
    case DS_ASKS_ERRORS:
        errors(s, out);
        break;
    case DS_ASKS_IDENTITY:
        ds_buffer_format(out, "\002dotsnap-%ddpi," FIRMWARE ",%d,%dKB\003\r\n", s->dpi,
                         dots_a_mm(s), MEMORY_KB);
        break;
    case DS_ASKS_MEMORY:
        ds_buffer_format(out, "\002%d,%d,%d\003\r\n", MEMORY_KB, MEMORY_KB, MEMORY_KB);
        break;
    case DS_ASKS_CONFIGURATION:
        configuration(s, out);
        break;
    case DS_ASKS_VARIABLE:
        variable(q->text, s, out);
        break;
    case DS_ASKS_VARIABLES:
        variable_list(q->text, s, out);
        break;
    case DS_ASKS_STATUS_NOW:
        status_now(q->number, s, out);
        break;
    case DS_ASKS_FOR_NEWS:
        if (q->number)
            news(s, out);
        break;
    case DS_ASKS_PRINTER_ID:
        printer_id(q->number, out);
        break;
    case DS_ASKS_SENSOR:
        DS_ADD(out, (uint8_t)(bits_if(s, (q->number & 0x0F) == 1 ? DS_PAPER_OUT : 0, 0x0F) |
                              (s->never_confirms ? DS_ESCPOS_UNCONFIRMED : 0)));
        break;
    case DS_ASKS_FOR_ECHO:
        DS_ADD(out, 0x37, 0x22);
        ds_buffer_add(out, q->text, 5);
        break;
    case DS_NO_QUESTION:
    case DS_ASKS_TO_CANCEL:
        break;
    }
}
