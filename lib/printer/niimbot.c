/* Niimbot has published no manual. This follows niimbluelib and its wiki, which were worked out
 * from the maker's own programs.
 *
 * Some sequences begin with the number of labels, which a job that is read as it prints, resumed or
 * cancelled does not know. So each order is a whole job to the printer. */
#include "printer/niimbot.h"

#include "printer/niimbot_answers.h"
#include "printer/niimbot_packet.h"
#include "printer/niimbot_read.h"

enum { MOST_PLACES = 6, CHECK_EVERY_ROWS = 200 };

typedef enum {
    END,
    DENSITY,
    STOCK,
    START,
    START_WITH_COUNT,
    CLEAR,
    START_PAGE,
    SIZE,
    COPIES,
    ROWS,
    END_PAGE,
    AGAIN_FOR_EACH_COPY, /* from START_PAGE on */
    POLL,
    AWAIT_COUNT,
    END_JOB,
    /* Over Bluetooth, some drop the first packet after a job's start and after its end. */
    SPARE_POLL,
    SPARE_HEARTBEAT,
} part;

typedef struct {
    part parts[12];
    int start_bytes, size_bytes; /* how much of the fullest form of those commands it takes */
    bool checks_rows;            /* it also counts a row's dots as a whole */
} sequence;

static const sequence sequences[] = {
    [DS_NIIMBOT_B1 / DS_DIALECT] = {{DENSITY, STOCK, START_WITH_COUNT, START_PAGE, SIZE, ROWS,
                                     END_PAGE, POLL, END_JOB},
                                    .start_bytes = 7,
                                    .size_bytes = 6},
    [DS_NIIMBOT_B21 / DS_DIALECT] = {{DENSITY, STOCK, START, START_PAGE, SIZE, ROWS, END_PAGE,
                                      AGAIN_FOR_EACH_COPY, END_JOB},
                                     .size_bytes = 4,
                                     .checks_rows = true},
    [DS_NIIMBOT_D110 / DS_DIALECT] = {{DENSITY, STOCK, START, CLEAR, START_PAGE, SIZE, COPIES, ROWS,
                                       END_PAGE, POLL, END_JOB},
                                      .size_bytes = 4},
    [DS_NIIMBOT_D11S / DS_DIALECT] = {{DENSITY, STOCK, START, CLEAR, START_PAGE, SIZE, COPIES, ROWS,
                                       END_PAGE, AWAIT_COUNT, END_JOB},
                                      .size_bytes = 2},
    [DS_NIIMBOT_V4 / DS_DIALECT] = {{STOCK, DENSITY, START_WITH_COUNT, SPARE_POLL, SIZE, ROWS,
                                     END_PAGE, POLL, END_JOB, SPARE_HEARTBEAT},
                                    .start_bytes = 9,
                                    .size_bytes = 13},
};

/* The command of each part, and the code of its answer if that is waited for. */
static const struct {
    int code, answer;
    ds_cue_kind kind;
} commands[] = {
    [DENSITY] = {DS_NIIMBOT_DENSITY, 0x31},
    [STOCK] = {DS_NIIMBOT_STOCK, 0x33},
    [START] = {DS_NIIMBOT_START_JOB, 0x02, DS_CUE_AGREED},
    [START_WITH_COUNT] = {DS_NIIMBOT_START_JOB, 0x02, DS_CUE_AGREED},
    [CLEAR] = {DS_NIIMBOT_CLEAR, 0x30},
    [START_PAGE] = {DS_NIIMBOT_START_PAGE, 0x04, DS_CUE_AGREED},
    [SIZE] = {DS_NIIMBOT_PAGE_SIZE, 0x14},
    [COPIES] = {DS_NIIMBOT_COPIES, 0x16},
    [ROWS] = {DS_NIIMBOT_CHECK_ROW, 0xD3},
    [END_PAGE] = {DS_NIIMBOT_END_PAGE, 0xE4},
    [POLL] = {DS_NIIMBOT_PROGRESS, DS_NIIMBOT_PAGES_DONE, DS_CUE_COUNTED},
    [END_JOB] = {DS_NIIMBOT_END_JOB, 0xF4, DS_CUE_AGREED},
    [SPARE_POLL] = {DS_NIIMBOT_PROGRESS},
    [SPARE_HEARTBEAT] = {DS_NIIMBOT_HEARTBEAT},
};

typedef struct {
    const ds_printer *printer;
    const sequence *sequence;
    const ds_bitmap *dots;
    int copies;
    ds_buffer *out;
} writer;

#define NUMBER(number) (uint8_t)((number) >> 8), (uint8_t)(number)

static void add_cue(const writer *w, ds_cue_kind kind, int answer, size_t start)
{
    ds_script *script = w->printer->script;

    if (script && !DS_APPEND(&script->cues, (ds_cue){kind, answer, start, w->out->size}))
        w->out->failed = true;
}

static void add_command(const writer *w, part which, const uint8_t *data, int size)
{
    size_t start = w->out->size;

    ds_niimbot_packet_add(w->out, (ds_niimbot_packet){commands[which].code, data, size});
    if (commands[which].answer)
        add_cue(w, commands[which].kind, commands[which].answer, start);
}

/* The dots of each third of the head; or their sum, lower byte first, if the row is wider. */
static int count_dots(const writer *w, int y, uint8_t counts[3])
{
    int third = w->printer->model->head_dots / 24 * 8;
    int total = 0;

    if (w->sequence->checks_rows || w->dots->width > 3 * third) {
        total = ds_bitmap_count(w->dots, ds_box_at(0, y, w->dots->width, 1));
        memcpy(counts, (const uint8_t[]){0, DS_WORD(total)}, 3);
        return total;
    }
    for (int i = 0; i < 3; i++) {
        counts[i] = (uint8_t)ds_bitmap_count(w->dots, ds_box_at(i * third, y, third, 1));
        total += counts[i];
    }
    return total;
}

static void write_row(const writer *w, int y, int repeats)
{
    const uint8_t *row = ds_bitmap_row(w->dots, y);
    int width = w->dots->width;
    uint8_t data[UINT8_MAX] = {NUMBER(y), 0, 0, 0, (uint8_t)repeats};
    ds_niimbot_packet packet = {DS_NIIMBOT_ROW_OF_PLACES, data, DS_NIIMBOT_ROW_HEAD_BYTES};
    int dots = count_dots(w, y, data + 2);

    if (dots == 0) {
        data[2] = (uint8_t)repeats;
        packet = (ds_niimbot_packet){DS_NIIMBOT_WHITE_ROWS, data, 3};
    } else if (dots > MOST_PLACES) {
        /* More places than that switch the printer off. */
        packet.code = DS_NIIMBOT_ROW_OF_BITS;
        packet.size += (int)ds_bitmap_row_bytes(w->dots);
        memcpy(data + DS_NIIMBOT_ROW_HEAD_BYTES, row, ds_bitmap_row_bytes(w->dots));
    } else {
        for (int x = -1; dots-- > 0; packet.size += 2) {
            x = ds_row_find(row, x + 1, width, true);
            memcpy(data + packet.size, (const uint8_t[]){NUMBER(x)}, 2);
        }
    }
    ds_niimbot_packet_add(w->out, packet);
}

static void write_rows(const writer *w)
{
    add_cue(w, DS_CUE_BURN, 0, w->out->size);
    for (int y = 0, end = 1; y < w->dots->height; y = end++) {
        while (end < w->dots->height && end % CHECK_EVERY_ROWS != 0 &&
               ds_bitmap_row_repeats(w->dots, end))
            end++;
        write_row(w, y, end - y);
        if (w->sequence->checks_rows && end % CHECK_EVERY_ROWS == 0)
            add_command(w, ROWS, (const uint8_t[]){NUMBER(end - 1), 1}, 3);
    }
}

static uint8_t density(const ds_printer *printer)
{
    int most = printer->model->traits & DS_NIIMBOT_THREE_DENSITIES ? 3 : 5;
    int usual = (1 + most) / 2;

    return (uint8_t)(printer->mechanism.has_darkness
                         ? ds_mechanism_darkness(&printer->mechanism, 1, usual, most)
                         : usual);
}

static void write_part(const writer *w, part which)
{
    static const uint8_t stocks[] = {[DS_TRACKING_UNSET] = 1,
                                     [DS_TRACKING_GAP] = 1,
                                     [DS_TRACKING_MARK] = 2,
                                     [DS_TRACKING_CONTINUOUS] = 3};
    enum { SPEED_AT = 7 };
    int width = 8 * (int)ds_bitmap_row_bytes(w->dots);

    switch (which) {
    case DENSITY:
        add_command(w, which, &(uint8_t){density(w->printer)}, 1);
        break;
    case STOCK:
        add_command(w, which, &stocks[ds_printer_tracking(w->printer)], 1);
        break;
    case START_WITH_COUNT:
        add_command(w, which, (const uint8_t[9]){NUMBER(w->copies), [SPEED_AT] = 1},
                    w->sequence->start_bytes);
        break;
    case SIZE:
        add_command(w, which,
                    (const uint8_t[13]){NUMBER(w->dots->height), NUMBER(width), NUMBER(w->copies)},
                    w->sequence->size_bytes);
        break;
    case COPIES:
        add_command(w, which, (const uint8_t[]){NUMBER(w->copies)}, 2);
        break;
    case ROWS:
        write_rows(w);
        break;
    case AWAIT_COUNT:
        add_cue(w, DS_CUE_COUNTED, DS_NIIMBOT_PAGES_DONE, w->out->size);
        break;
    default:
        add_command(w, which, &(uint8_t){1}, 1);
    }
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    writer w = {printer, &sequences[(printer->model->traits & DS_NIIMBOT_SEQUENCE) / DS_DIALECT],
                &sheet->dots, order.copies, out};
    const part *page = w.sequence->parts;
    int pages = 0;

    for (const part *next = w.sequence->parts; *next != END;) {
        if (*next == START_PAGE)
            page = next;
        if (*next != AGAIN_FOR_EACH_COPY)
            write_part(&w, *next++);
        else
            next = ++pages < order.copies ? page : next + 1;
    }
}

static const char *model_lacks(const ds_model *model)
{
    return model->traits & DS_READ_ALONG ? "media-tracking=mark" : "";
}

/* Its rolls go by size and not by number. These are the ones that other drivers list. */
static const char *const *sizes(const ds_model *model)
{
    static const char *const narrow[] = {"12x22mm", "12x30mm", "12x40mm", "12x75mm", "12.5x109mm",
                                         "14x22mm", "14x30mm", "14x40mm", "14x50mm", "14x60mm",
                                         "15x30mm", "15x50mm", NULL};
    static const char *const wide[] = {"25x15mm", "30x15mm", "30x20mm", "30x30mm", "40x20mm",
                                       "40x30mm", "40x60mm", "50x20mm", "50x30mm", "50x50mm",
                                       "50x70mm", "50x80mm", NULL};

    return model->traits & DS_READ_ALONG ? narrow : wide;
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    size_t at = size > 0 && bytes[0] == DS_NIIMBOT_WAKE;

    return ds_niimbot_packet_read(bytes + at, size - at, &(ds_niimbot_packet){0}) ==
           DS_NIIMBOT_WHOLE;
}

const ds_language ds_niimbot = {
    .title = "Niimbot",
    .command_set = "",
    .lacks = "print-speed|print-method|finish|feed|drawer",
    .model_lacks = model_lacks,
    .formats = "",
    .sizes = sizes,
    .counts_copies = true,
    .write_sheet = write_sheet,
    .lockstep = &ds_niimbot_lockstep,
    .opens_job = opens_job,
    .read_job = ds_niimbot_read_job,
};
