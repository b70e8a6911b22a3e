#include "base/file.h"
#include "base/hash.h"
#include "port/answers.h"
#include "port/zpl_halves.h"
#include "port/zpl_origin.h"
#include "printer/escpos.h"
#include "printer/zpl.h"
#include "tests/unit/test.h"
#include "zpl/zpl.h"

static ds_error err;

/* A job is in brackets, a question is ? and its number, and a failure is !. */
typedef struct {
    ds_splitter splitter;
    ds_zpl_memory *memory;
    ds_zpl_sender sender;
    ds_buffer told;
} listener;

static void take_job(listener *l)
{
    ds_piece_sent piece;
    ds_zpl_job job = {0};

    assert_true(ds_splitter_take(&l->splitter, l->memory, &piece, &err));
    if (piece.opening == DS_OPENS_ZPL &&
        !ds_zpl_job_make(l->memory, &l->sender, &piece, &job, &err))
        ds_buffer_add_byte(&l->told, '!');

    const ds_buffer *bytes = piece.opening == DS_OPENS_ZPL ? &job.bytes : &piece.bytes;
    if (bytes->size > 0) {
        ds_buffer_add_byte(&l->told, '[');
        for (size_t i = 0; i < bytes->size; i++)
            ds_buffer_add_byte(&l->told, bytes->bytes[i] ? bytes->bytes[i] : '0');
        ds_buffer_add_byte(&l->told, ']');
    }
    ds_buffer_free(&piece.bytes);
    ds_buffer_free(&job.bytes);
}

static bool listen_to(listener *l, ds_bytes packet, ds_flow flow)
{
    ds_question question;

    ds_buffer_add(&l->splitter.input, packet.bytes, packet.size);
    while (ds_splitter_next(&l->splitter, flow, &question, &err)) {
        if (!question.kind)
            return true;
        take_job(l);
        ds_buffer_format(&l->told, "?%d%s", question.kind, question.text);
    }
    return false;
}

/* The caller frees the text. */
static char *split(ds_zpl_memory *memory, ds_bytes stream, size_t packet_size, ds_flow last)
{
    listener l = {.splitter.receipts.are_drawn = true,
                  .memory = memory ? memory : ds_zpl_memory_new()};
    bool ok = true;

    for (size_t at = 0; ok && at < stream.size; at += packet_size)
        ok = listen_to(&l, (ds_bytes){stream.bytes + at, MIN(packet_size, stream.size - at)},
                       DS_STILL_SENDING);
    ok = ok && listen_to(&l, (ds_bytes){"", 0}, last);
    take_job(&l);
    if (!ok || (last == DS_ALL_SENT && ds_splitter_is_in_job(&l.splitter)))
        ds_buffer_add_byte(&l.told, '!');

    char *told = g_strdup(ds_buffer_text(&l.told));
    ds_buffer_free(&l.told);
    ds_splitter_free(&l.splitter);
    ds_zpl_sender_free(&l.sender);
    if (!memory)
        ds_zpl_memory_free(l.memory);
    return told;
}

static char *send_all(ds_zpl_memory *memory, const char *zpl)
{
    return split(memory, (ds_bytes){zpl, strlen(zpl)}, SIZE_MAX / 2, DS_ALL_SENT);
}

#define OPEN DS_STILL_SENDING
#define CLOSED DS_ALL_SENT

TEST(a_stream_is_split_alike_however_it_is_cut_into_packets)
{
    static const struct {
        ds_bytes stream;
        ds_flow last;
        const char *told;
    } cases[] = {
        {DS_BYTES("^XA^FDa^FS^XZ"), OPEN, "[^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("\xEF\xBB\xBF\r\n^xa^FDa^FS^xz^XA^FDb"), OPEN, "[^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("^XA^FDa^FS^XZ^XA^FDb"), CLOSED, "[^XA^FDa^FS^XZ\n]!"},
        {DS_BYTES("^XA^FDa^FS^XZ^X"), CLOSED, "[^XA^FDa^FS^XZ\n]!"},
        {DS_BYTES("^XA^FDa^FS^XZ~DGR:A,4,1,FF"), CLOSED, "[^XA^FDa^FS^XZ\n]!"},
        {DS_BYTES("~HS~hqes\r\n~HI^XA^HH^XZ"), OPEN, "?1?2?3?5"},
        {DS_BYTES("~SD15\n! U1 getvar \"head.latch\""), OPEN, "?6head.latch"},
        {DS_BYTES("^XA^FDa^FS^XZ~HS^XA^FDb^FS~HS^XZ"), OPEN,
         "[^XA^FDa^FS^XZ\n]?1?1[^XA^FDb^FS^XZ\n]"},
        {DS_BYTES("^XA^FD~HS^FS^GFB,6,6,6,~HS^XZ^FS^XZ"), OPEN,
         "[^XA^FD~HS^FS^GFB,6,6,6,~HS^XZ^FS^XZ\n]"},
        {DS_BYTES("~CC+~CT#+XA+FDa^XZ+FS+XZ#HS+XA+FDb+FS+XZ"), OPEN,
         "[^XA^CC++FDa^XZ+CC^^FS^XZ\n]?1[^XA^FDb^FS^XZ\n]"},
        {DS_BYTES("\002^FDa\017\003"), OPEN, "[^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("^XA^FDa~JX^FS~JX^XA^FDb^FS^XZ"), CLOSED, "[^XA^FDb^FS^XZ\n]"},
        {DS_BYTES("! U1 setvar \"ip.addr\" \"^XA\"\n~JC^XA^KP1^ND1^FDa^FS^JUS^XZ"), CLOSED,
         "[^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("^XA^DFR:A.ZPL^FS^FN1^FS^XZ"), CLOSED, ""},
        {DS_BYTES("~HS\r\n%PDF-1.4 \x1B@^XA~HS"), CLOSED, "?1[%PDF-1.4 \x1B@^XA~HS]"},
        {DS_BYTES("Tea\n"), OPEN, ""},
        {DS_BYTES("; order 1\r\n^XA^FDa^FS^XZ\r\n"), OPEN, "[^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("Hello\r\n^XA^FDa^FS^XZ"), DS_AT_REST, "[^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("<xpml><page></xpml>^XA^FDa^FS^XZ<xpml>"), OPEN, "[^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("\"^XA^FDa^FS^XZ\""), CLOSED, "[^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("Try ^XA^FDa^FS^XZ\n"), CLOSED, "[Try ^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("{}{\"a\":null}^XA^FDa^FS^XZ{}{\n\"b\":\"^\"}"), OPEN,
         "?13{\"a\":null}[^XA^FDa^FS^XZ\n]?13{\"b\":\"^\"}"},
        {DS_BYTES("\r\n"), CLOSED, ""},
        {DS_BYTES("\x1B%-12345X@PJL INFO ID\r\n\x1B%-12345X"), CLOSED, ""},
        {DS_BYTES("\x1B%-12345X@PJL INFO ID\r\n^XA^FDa^FS^XZ"), OPEN, "[^XA^FDa^FS^XZ\n]"},
        {DS_BYTES("~tea and POST /"), CLOSED, "[~tea and POST /]"},
        {DS_BYTES("\x1B@\x1Bia\001\x10\x04\x02\x1Bi"), CLOSED,
         "[\x1B@\x1Bia\001\x10\x04\x02\x1Bi]"},
        {DS_BYTES("POST / HTTP/1.1\r\n\r\n^XA^FDa^FS^XZ"), CLOSED, "!"},
        {DS_BYTES("\x16\x03\x01 ^XA^FDa^FS^XZ"), CLOSED, "!"},
        {DS_BYTES("\0\3\0\x10\x21\x12\xA4\102Tea\n\x1DV\1"), CLOSED, "!"},
        {DS_BYTES("\0\0\0\0\0\0\0\0\x10\x04\x02\x1B@\035a\xFF"), CLOSED, "?8?9"},
        {DS_BYTES("Tea\n\x1DV\1\x1B@"), OPEN, "[\x1B@Tea\n\x1DV\1]"},
        {DS_BYTES("\x1Bp\0\1\1"), OPEN, "[\x1B@\x1Bp0\1\1]"},
        {DS_BYTES("\x1B@Tea\n\nMilk\n"), DS_PAUSING, ""},
        {DS_BYTES("\x1B@Tea\n\r\n\r\n"), DS_PAUSING, "[\x1B@Tea\n\r\n\r\n]"},
        {DS_BYTES("\x1B@Tea\033d\4"), DS_PAUSING, "[\x1B@Tea\033d\4]"},
        {DS_BYTES("\x1Bt\2\x1Bp\0\1\1\x1Dr\1é\n\x1DV\1\x1Dr\1é\n\x82\n\x1DV\1"), CLOSED,
         "[\x1B@\x1Bt\2\x1Bp0\1\1]?11[\x1B@é\n\x1DV\1]?11[\x1B@\x1Bt\2é\n\x82\n\x1DV\1]"},
        {DS_BYTES("\x1B@Tea\nMi"), DS_AT_REST, "[\x1B@Tea\n]"},
        {DS_BYTES("\x1B@T\x10\x04\x02\x1Dv0\0\3\0\1\0\x10\x04\x02\x1Dr\1"), OPEN,
         "?8[\x1B@T\x1Dv00\0030\0010\x10\x04\x02]?11"},
        {DS_BYTES("\x1Bt\1\x1Bt\2\x1B$\1\1a\n\x1DV\1\x1Dr\1b\n\x1DV\1\x1Dv0\0\3"), CLOSED,
         "[\x1B@\x1Bt\1\x1Bt\2\x1B$\1\1a\n\x1DV\1]?11[\x1B@\x1Bt\2b\n\x1DV\1]!"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++)
        for (size_t size = 1; size <= cases[i].stream.size; size += 1 + size / 4) {
            g_autofree char *told = split(NULL, cases[i].stream, size, cases[i].last);

            assert_string_equal(told, cases[i].told);
        }
}

static bool note_label(void *labels, ds_sheet *sheet, ds_error *error)
{
    const ds_bitmap *dots = &sheet->dots;

    ds_buffer_format(labels, "%dx%d:", dots->width, dots->height);
    for (int y = 0; y < dots->height; y++)
        ds_buffer_format(labels, "%x",
                         (unsigned)ds_hash(ds_bitmap_row(dots, y), (size_t)(dots->width + 7) / 8));
    return true;
}

static void draw(const char *zpl, size_t size, ds_buffer *labels)
{
    ds_zpl_source source = {.pitch = DS_PITCH_8_PER_MM};
    ds_stock stock = {.pitch = DS_PITCH_8_PER_MM, .width_dots = 200, .length_dots = 120};

    assert_true(ds_file_over(zpl, size, &source.file, &err));
    if (!ds_zpl_show(&source, &stock, &(ds_sink){note_label, labels}, NULL, &err))
        fail_msg("%s in %s", err.message, zpl);
    ds_file_close(source.file);
}

static ds_zpl_job job_of(ds_zpl_memory *memory, ds_zpl_sender *sender, const char *zpl)
{
    ds_piece_sent piece = {DS_OPENS_ZPL, {(uint8_t *)zpl, strlen(zpl)}, DS_ZPL_USUAL_SYNTAX};
    ds_zpl_job job;

    assert_true(ds_zpl_job_make(memory, sender, &piece, &job, &err));
    return job;
}

/* Each by way of its origin, as the filter makes it. */
static void draw_in_halves(ds_zpl_memory *memories[2], ds_zpl_sender *sender,
                           const ds_piece_sent *piece, ds_buffer *labels)
{
    ds_piece_sent halves[2];
    ds_buffer origin = {0};
    ds_zpl_job foreseen, made;

    if (ds_zpl_piece_halve(piece, halves)) {
        draw_in_halves(memories, sender, &halves[0], labels);
        draw_in_halves(memories, sender, &halves[1], labels);
        return;
    }
    ds_zpl_origin_write(sender, piece, false, &origin);
    assert_true(ds_zpl_job_make(memories[0], sender, piece, &foreseen, &err));
    assert_true(ds_zpl_origin_make(memories[1], ds_buffer_text(&origin), origin.size, &made, &err));
    assert_string_equal(ds_buffer_text(&made.bytes), ds_buffer_text(&foreseen.bytes));
    draw(ds_buffer_text(&made.bytes), made.bytes.size, labels);
    ds_buffer_free(&origin);
    ds_buffer_free(&foreseen.bytes);
    ds_buffer_free(&made.bytes);
}

TEST(formats_that_are_sent_one_by_one_give_the_labels_of_the_whole_file)
{
    static const char *const formats[] = {
        "^XA^LH20,10^PW160^XZ",
        "^XA^LH,30^FO0,0^GB9,9,9^FS^XZ",
        "^XA^MUm^LH2,1^MUd^XZ",
        "^XA^CF0,30^CI28^XZ",
        "^XA^CFD^FWR^POI^XZ",
        "^XA^PON^FWN^BY1,2,20^XZ",
        "^XA^FO5,5^FD\xC3\xA9t\xC3\xA9^FS^FO5,50^BC^FD12^FS^XZ",
        "^XA^FO90,0^BQN,2,3^FDQA,a^FS^XZ",
        "~DGE:LOGO.GRF,4,1,FF8181FF\n",
        "~DGE:LOGO.GRF,4,1,F0F0F00F\n",
        "^XA^IDE:LOGO.GRF^FS^XZ",
        "^XA^FO9,9^XGE:LOGO.GRF,3,3^FS^GB1,1^FS^XZ",
        "^XA^DFE:A.ZPL^FS^LH5,5^FO0,0^XGE:LOGO.GRF^FS^FO9,9^FN1^FS^XZ",
        "^XA^DFE:A.ZPL^FS^CF0,20^FO30,9^FN1^FS^XZ",
        "^XA^XFE:A.ZPL^FN1^FDTea^FS^XZ",
        "^XA^FO40,40^XGE:LOGO.GRF^FS^FO50,50^FDkept^FS^ISR:I.GRF,N^XZ",
        "^XA^ILR:I.GRF^FO0,0^FDover^FS^XZ",
    };
    static const char *const kept[] = {"^XA^MCN^FO1,1^FDfixed^FS^FO1,30^FV1^FS^XZ",
                                       "^XA^FO1,30^FV2^FS^XZ", "^XA^MCY^FO1,30^FV3^FS^XZ",
                                       "^XA^FO1,30^FV4^FS^XZ"};
    ds_zpl_memory *memory = ds_zpl_memory_new();
    ds_buffer whole = {0}, wanted = {0}, got = {0};
    ds_zpl_sender sender = {0};

    for (int i = 0; i < 150; i++) {
        const char *format = i == 0                ? formats[12]
                             : i <= DS_COUNT(kept) ? kept[i - 1]
                                                   : formats[random_below(DS_COUNT(formats))];
        ds_zpl_job job = job_of(memory, &sender, format);

        ds_buffer_add_text(&whole, format);
        if (job.bytes.size > 0)
            draw(ds_buffer_text(&job.bytes), job.bytes.size, &got);
        assert_null(strstr(ds_buffer_text(&job.bytes), "E:A"));
        assert_true(job.bytes.size < 1500);
        ds_buffer_free(&job.bytes);
    }
    draw(ds_buffer_text(&whole), whole.size, &wanted);
    assert_true(wanted.size > 0);
    assert_string_equal(ds_buffer_text(&got), ds_buffer_text(&wanted));

    ds_buffer_truncate(&got, 0);
    ds_zpl_sender_free(&sender);

    ds_zpl_memory *memories[] = {ds_zpl_memory_new(), ds_zpl_memory_new()};
    sender = (ds_zpl_sender){0};
    draw_in_halves(memories, &sender, &(ds_piece_sent){DS_OPENS_ZPL, whole, DS_ZPL_USUAL_SYNTAX},
                   &got);
    ds_zpl_memory_free(memories[0]);
    ds_zpl_memory_free(memories[1]);
    assert_string_equal(ds_buffer_text(&got), ds_buffer_text(&wanted));
    ds_zpl_sender_free(&sender);
    ds_buffer_free(&whole);
    ds_buffer_free(&wanted);
    ds_buffer_free(&got);
    ds_zpl_memory_free(memory);
}

TEST(another_client_inherits_a_setup_and_modes_but_no_size_and_no_labels_settings)
{
    static const char *const steps[][2] = {
        {"^XA^PW406^LL203^CI28^XZ", ""},
        {"^XA^LH9,9^POI^FDa^FS^XZ", "[^XA^CI28^XZ^XA^LH9,9^POI^FDa^FS^XZ\n]"},
        {"^XA^FDb^FS^XZ", "[^XA^CI28^XZ^XA^FDb^FS^XZ\n]"},
        {"\x1B@\x1Bt\x10", ""},
        {"a\n\x1DV\1\033E\1", "[\x1B@\x1Bt\020a\n\x1DV\1]"},
        {"b\n\x1DV\1\x1B@", "[\x1B@\x1Bt\x10\033E\1b\n\x1DV\1]"},
        {"c\n\x1DV\1", "[\x1B@c\n\x1DV\1]"}};
    ds_zpl_memory *memory = ds_zpl_memory_new();

    for (int i = 0; i < DS_COUNT(steps); i++) {
        g_autofree char *told = send_all(memory, steps[i][0]);

        assert_string_equal(told, steps[i][1]);
    }
    ds_zpl_memory_free(memory);
}

TEST(a_clients_next_connection_keeps_its_labels_settings_and_follows_the_queues)
{
    static const struct {
        int client;
        const char *sent, *job;
    } steps[] = {{0, "^XA^LH1,1^CI0^XZ", ""},
                 {0, "^XA^PW99^CI27^FDa^FS^XZ", "^XA^LH1,1^CI0^XZ^XA^PW99^CI27^FDa^FS^XZ\n"},
                 {0, "^XA^FDb^FS^XZ", "^XA^LH1,1^CI27^XZ^XA^FDb^FS^XZ\n"},
                 {1, "^XA^FDc^FS^XZ", "^XA^LH1,1^CI0^XZ^XA^FDc^FS^XZ\n"},
                 {1, "^XA^LH2,2^CI28^XZ", ""},
                 {0, "^XA^FDd^FS^XZ", "^XA^LH2,2^CI27^XZ^XA^FDd^FS^XZ\n"},
                 {0, "~JR", ""},
                 {0, "^XA^FDe^FS^XZ", "^XA^FDe^FS^XZ\n"},
                 {1, "^XA^FDf^FS^XZ", "^XA^FDf^FS^XZ\n"}};
    ds_zpl_memory *memory = ds_zpl_memory_new();
    char *habits[2] = {0};

    for (int i = 0; i < DS_COUNT(steps); i++) {
        char **own = &habits[steps[i].client];
        ds_zpl_sender sender = {0};

        ds_zpl_sender_begin(&sender, memory, *own);

        ds_zpl_job job = job_of(memory, &sender, steps[i].sent);
        assert_string_equal(ds_buffer_text(&job.bytes), steps[i].job);
        g_free(*own);
        *own = ds_zpl_habits_of(&sender, memory);
        ds_buffer_free(&job.bytes);
        ds_zpl_sender_free(&sender);
    }
    g_free(habits[0]);
    g_free(habits[1]);
    ds_zpl_memory_free(memory);
}

TEST(a_full_memory_forgets_what_is_in_ram_and_unused_and_then_refuses)
{
    ds_zpl_memory *memory = ds_zpl_memory_new();
    char key[16];

    g_free(send_all(memory, "~DGE:FLASH,1,1,FF~DGR:USED,1,1,FF~DGR:IDLE,1,1,FF"));
    for (int i = 0; i < DS_ZPL_KEPT_FILES; i++) {
        snprintf(key, sizeof key, "%d.GRF", i);
        assert_non_null(ds_zpl_memory_find(memory, "USED.GRF"));
        assert_true(ds_zpl_memory_keep(memory, key, 'R', "~DG", 3, &err));
    }
    assert_null(ds_zpl_memory_find(memory, "IDLE.GRF"));
    g_free(send_all(memory, "^XA^IDR:*.*^XZ"));
    assert_int_equal(g_hash_table_size(memory->files), 1);
    for (int i = 1; i <= DS_ZPL_KEPT_FILES; i++) {
        snprintf(key, sizeof key, "%d.GRF", i);
        assert_int_equal(ds_zpl_memory_keep(memory, key, 'E', "~DG", 3, &err),
                         i < DS_ZPL_KEPT_FILES);
    }
    assert_string_equal(err.code, "limit");
    ds_zpl_memory_free(memory);
}

TEST(a_label_deletes_nothing_but_a_real_printers_ram)
{
    static const char *const drives[] = {"E", "*", "e ", "E\r\n", " B"};

    for (int i = 0; i < DS_COUNT(drives); i++) {
        g_autofree char *zpl = g_strdup_printf("^XA^ID%s:*.*^FS^FO9,9^FDa^FS^XZ", drives[i]);
        ds_zpl_memory *memory = ds_zpl_memory_new();
        ds_zpl_sender sender = {0};
        ds_zpl_job job = job_of(memory, &sender, zpl);

        assert_true(g_regex_match_simple("\\^ID\\s*R\\s*:", ds_buffer_text(&job.bytes), 0, 0));
        ds_buffer_free(&job.bytes);
        ds_zpl_sender_free(&sender);
        ds_zpl_memory_free(memory);
    }
}

TEST(every_fault_shows_in_the_answers_of_both_languages)
{
    for (unsigned fault = 0; fault <= DS_IN_USE; fault = fault ? fault * 2 : 1) {
        ds_printer_state printer = {"q", fault, 203, 812, 1218, 7};
        ds_buffer zebra = {0}, epson = {0};
        ds_status of_zebra = {0}, of_epson = {0};

        ds_answer(&(ds_question){DS_ASKS_HOST_STATUS}, &printer, &zebra);
        assert_int_equal(zebra.bytes[5], fault == DS_PAPER_OUT ? '1' : '0');
        assert_int_equal(zebra.bytes[43], fault == DS_HEAD_OPEN ? '1' : '0');
        ds_answer(&(ds_question){DS_ASKS_ERRORS}, &printer, &zebra);
        ds_answer(&(ds_question){DS_ASKS_STATUS_NOW, 2}, &printer, &epson);
        ds_answer(&(ds_question){DS_ASKS_STATUS_NOW, 4}, &printer, &epson);
        assert_int_equal(ds_zpl.read_status(zebra.bytes, zebra.size, &of_zebra), DS_REPLY_ANSWER);
        assert_int_equal(ds_escpos.read_status(epson.bytes, epson.size, &of_epson),
                         DS_REPLY_ANSWER);
        assert_int_equal(of_zebra.formats_held, 7);
        assert_int_equal(of_zebra.faults & fault, fault < DS_OTHER_FAULT ? fault : 0);
        assert_int_equal(!of_zebra.faults, !fault);
        assert_int_equal(of_epson.faults, fault <= DS_HEAD_OPEN ? fault : DS_OTHER_FAULT);
        ds_buffer_free(&zebra);
        ds_buffer_free(&epson);
    }
}
