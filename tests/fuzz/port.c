/* What programs send to a raw port. */
#include <stdlib.h>
#include <string.h>

#include "port/answers.h"
#include "port/zpl_job.h"
#include "tests/fuzz/kinds.h"

typedef struct {
    ds_splitter splitter;
    ds_zpl_memory *memory;
    ds_zpl_sender sender;
    ds_buffer told; /* the jobs and the answers */
} port;

static void take(port *p)
{
    ds_piece_sent piece;
    ds_zpl_job job = {0};
    ds_error err;

    if (ds_splitter_take(&p->splitter, p->memory, &piece, &err) && piece.opening == DS_OPENS_ZPL)
        ds_zpl_job_make(p->memory, &p->sender, &piece, &job, &err);

    const ds_buffer *bytes = piece.opening == DS_OPENS_ZPL ? &job.bytes : &piece.bytes;
    ds_buffer_add(&p->told, bytes->bytes, bytes->size);
    ds_buffer_free(&piece.bytes);
    ds_buffer_free(&job.bytes);
}

static ds_buffer listen_to(const uint8_t *bytes, size_t size, size_t packet)
{
    port p = {.splitter.receipts.are_drawn = size % 2, .memory = ds_zpl_memory_new()};
    ds_question question;
    ds_error err;
    bool ok = true;

    for (size_t at = 0; ok && at < size + packet; at += packet) {
        ds_flow flow = at < size ? DS_STILL_SENDING : DS_ALL_SENT;

        if (at < size)
            ds_buffer_add(&p.splitter.input, bytes + at, MIN(packet, size - at));
        while ((ok = ds_splitter_next(&p.splitter, flow, &question, &err)) && question.kind) {
            take(&p);
            ds_answer(&question, &(ds_printer_state){"queue", (unsigned)size, 203}, &p.told);
        }
    }
    take(&p);
    ds_buffer_add_byte(&p.told, ok && !ds_splitter_is_in_job(&p.splitter));
    ds_splitter_free(&p.splitter);
    ds_zpl_sender_free(&p.sender);
    ds_zpl_memory_free(p.memory);
    return p.told;
}

void fuzz_port(const uint8_t *bytes, size_t size)
{
    ds_buffer whole = listen_to(bytes, size, size + 1);
    ds_buffer cut = listen_to(bytes, size, 1 + size % 7 + size / 500);

    if (whole.size != cut.size || memcmp(whole.bytes, cut.bytes, cut.size) != 0)
        abort();
    ds_buffer_free(&whole);
    ds_buffer_free(&cut);
}
