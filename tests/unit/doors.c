/* A door's limits in time, on a clock that the tests move. The connection's talk is a stand-in. */
#include "tests/unit/test.h"

#include <unistd.h>

#include "server/doors/conversation.h"
#include "server/doors/ended_links.h"
#include "server/doors/guard.h"
#include "server/doors/raw_link.h"

enum { HOUR_MS = 3600 * 1000 };

static gint64 clock_ms; /* the real clock runs while this is 0 */

gint64 real_time(void) __asm__("__real_g_get_monotonic_time");
gint64 test_time(void) __asm__("__wrap_g_get_monotonic_time");

gint64 test_time(void)
{
    return clock_ms ? clock_ms * G_TIME_SPAN_MILLISECOND : real_time();
}

static int wait_of(door *d)
{
    return door_take_turn(d, DOOR_JOBS_A_SECOND, DOOR_JOBS_AT_ONCE);
}

TEST(a_door_slows_to_a_hundred_jobs_a_second_after_a_thousand_and_recovers)
{
    door *d = door_new(1, NULL, json_object(), NULL);

    for (clock_ms = 1; clock_ms < HOUR_MS; clock_ms += HOUR_MS / 2) {
        for (int i = 0; i < 1000; i++)
            assert_int_equal(wait_of(d), 0);
        for (int i = 1; i <= 200; i++)
            assert_int_equal(wait_of(d), 10 * i);
    }
    clock_ms = 0;
    door_unref(d);
}

bool real_printer_find(const door *d, const char *queue, real_printer *printer, ds_error *err)
{
    return true;
}

conversation *conversation_new(door *d, const real_printer *printer, const char *from)
{
    return g_new0(conversation, 1);
}

void conversation_free(conversation *c)
{
    ds_splitter_free(&c->splitter);
    g_free(c);
}

bool conversation_hear(conversation *c, const void *bytes, size_t size, ds_flow flow)
{
    ds_buffer_add(&c->splitter.input, bytes, size);
    return ds_splitter_next(&c->splitter, flow, &(ds_question){0}, &(ds_error){0});
}

void conversation_print(conversation *c)
{
}

void conversation_break_off(conversation *c)
{
}

void ended_links_tell_loss(door *d, const char *from)
{
}

bool conversation_tend(conversation *c)
{
    return false;
}

typedef struct {
    int socket;
    bool is_crowded, has_sent;
} sender;

/* It sends once, and hangs up after an hour. */
static bool wait_for_sender(void *context, short events, int ms, bool has_caught_up)
{
    sender *s = context;
    bool is_first = !s->has_sent;

    s->has_sent = true;
    clock_ms += is_first ? 0 : ms;
    return is_first || (clock_ms > HOUR_MS && shutdown(s->socket, SHUT_WR) == 0);
}

static bool is_crowded(void *context)
{
    return ((sender *)context)->is_crowded;
}

static gint64 seconds_borne(const char *sent, bool with_crowd)
{
    door *d = door_new(1, NULL, json_object(), NULL);
    int ends[2];

    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends), 0);
    assert_int_equal(write(ends[1], sent, strlen(sent)), strlen(sent));
    clock_ms = 1;
    raw_link_serve(
        &(raw_link){d, ends[0], "", wait_for_sender, is_crowded, &(sender){ends[1], with_crowd}});

    gint64 seconds = clock_ms / 1000;
    clock_ms = 0;
    close(ends[0]);
    close(ends[1]);
    door_unref(d);
    return seconds;
}

TEST(a_door_ends_a_silence_only_inside_a_job_or_when_others_need_the_place)
{
    assert_int_equal(seconds_borne("^XA^FDa^FS^XZ", false), 3600);
    assert_int_equal(seconds_borne("^XA^FDa^FS^XZ", true), 30);
    assert_int_equal(seconds_borne("^XA^FDa", false), 30);
}
