#include "server/doors/raw_link.h"

#include <errno.h>
#include <poll.h>

#include "port/drop.h"
#include "server/doors/conversation.h"
#include "server/doors/ended_links.h"
#include "server/doors/guard.h"

/* After GATHER_MS of quiet what is whole is printed, after PAUSE_MS a receipt that is fed out but
 * not cut, and after REST_MS one that just stops. */
enum {
    GATHER_MS = 25,
    LONGEST_GATHER_MS = 500,
    PAUSE_MS = 2000,
    REST_MS = 10000,
    TEND_MS = 50,
    LAST_WORDS_MS = 5000,
    PACKET_BYTES = 1 << 16
};

typedef struct {
    const raw_link *link;
    conversation *talk;
    gint64 heard_ms, printed_ms;
    gint64 ending_ms; /* since when it is being hung up, or 0 */
    bool awaits;
} session;

static gint64 now_ms(void)
{
    return g_get_monotonic_time() / G_TIME_SPAN_MILLISECOND;
}

static void send_answers(session *s)
{
    ds_buffer *answers = &s->talk->answers;

    s->awaits = conversation_tend(s->talk);

    ssize_t sent =
        answers->size > 0 ? send(s->link->socket, answers->bytes, answers->size, MSG_NOSIGNAL) : 0;
    if (sent > 0)
        ds_buffer_drop(answers, (size_t)sent);
    if (s->ending_ms || !(s->talk->is_mute || door_is_closing(s->link->door)))
        return;
    s->ending_ms = now_ms();
    shutdown(s->link->socket, SHUT_WR);
}

static void print(session *s)
{
    conversation_print(s->talk);
    s->printed_ms = now_ms();
}

/* A connection with nothing in hand may stay open for good, unless others need its place. */
static bool bear_quiet(session *s)
{
    const raw_link *link = s->link;
    gint64 quiet_ms = now_ms() - s->heard_ms;

    print(s);
    ds_flow flow = quiet_ms >= REST_MS || s->ending_ms ? DS_AT_REST : DS_PAUSING;
    if (quiet_ms >= PAUSE_MS && !conversation_hear(s->talk, "", 0, flow))
        return false;
    if (s->ending_ms)
        return quiet_ms < PAUSE_MS;
    return quiet_ms < DOOR_IDLE_SECONDS * 1000 ||
           !(ds_splitter_is_in_job(&s->talk->splitter) || link->is_crowded(link->context));
}

/* True if the sender ended it. */
static bool listen_to_the_end(session *s)
{
    const raw_link *link = s->link;
    uint8_t packet[PACKET_BYTES];

    for (bool has_heard = true;; send_answers(s)) {
        const ds_splitter *splitter = &s->talk->splitter;
        bool gathers =
            has_heard && (ds_splitter_ready(splitter) > 0 || ds_splitter_is_in_job(splitter));
        int ms = gathers ? GATHER_MS : s->awaits || s->talk->answers.size ? TEND_MS : PAUSE_MS / 4;

        has_heard = link->wait(link->context, POLLIN, ms, !gathers);
        if (!has_heard && !bear_quiet(s))
            return false;
        if (!has_heard)
            continue;

        ssize_t size = recv(link->socket, packet, PACKET_BYTES, 0);
        if (size < 0 && (errno == EAGAIN || errno == EINTR))
            continue;
        if (size < 0 && errno == ECONNRESET && s->ending_ms && door_is_closing(link->door))
            ended_links_tell_loss(link->door, link->from);
        if (size <= 0)
            return size == 0 && !door_is_closing(link->door);
        if (ds_splitter_ready(splitter) == 0)
            s->printed_ms = now_ms();
        if (!conversation_hear(s->talk, packet, (size_t)size, DS_STILL_SENDING))
            return false;
        if (now_ms() > s->printed_ms + LONGEST_GATHER_MS)
            print(s);
        s->heard_ms = now_ms();
        if (door_is_closing(link->door) && s->ending_ms && now_ms() > s->ending_ms + LAST_WORDS_MS)
            return false;
    }
}

/* A sender that has only closed its own half may still wait to hear that all is printed. */
static void give_last_answers(session *s)
{
    const raw_link *link = s->link;

    s->talk->wants_news = false;
    for (send_answers(s); s->awaits && !s->ending_ms; send_answers(s))
        if (link->wait(link->context, 0, TEND_MS, true) ||
            now_ms() > s->heard_ms + DOOR_IDLE_SECONDS * 1000)
            return;
}

void raw_link_serve(const raw_link *link)
{
    real_printer printer;
    ds_error told_with_each_job;

    real_printer_find(link->door, wire_text(link->door->settings, "printer"), &printer,
                      &told_with_each_job);

    session s = {link, conversation_new(link->door, &printer, link->from), now_ms()};
    if (listen_to_the_end(&s) && conversation_hear(s.talk, "", 0, DS_ALL_SENT))
        give_last_answers(&s);
    conversation_break_off(s.talk);
    conversation_free(s.talk);
}
