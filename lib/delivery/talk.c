#include "delivery/talk.h"

/* In seconds. */
#define REST_OF_REPLY 0.03
#define REST_OF_ANSWERS 0.5
#define LONGEST_REPLY 1.5

bool ds_talk_say(ds_talk *talk, ds_bytes bytes, ds_error *err)
{
    const ds_device *device = talk->device;
    bool is_first = !talk->is_open && device->open;

    talk->is_open = true;
    return is_first ? device->open(device->context, bytes, err)
                    : device->write(device->context, bytes.bytes, bytes.size, err);
}

static ds_bytes question(const ds_talk *talk)
{
    const ds_language *language = talk->language;

    if (talk->stage == DS_OUTSIDE_JOB)
        return language->question;
    return talk->stage == DS_CLAIMING ? language->dialogue->claim : language->dialogue->after_label;
}

bool ds_talk_ask(ds_talk *talk, ds_error *err)
{
    bool ok = ds_talk_say(talk, question(talk), err);

    talk->questions++;
    talk->asked_at = ds_talk_now(talk);
    return ok;
}

static bool receive(ds_talk *talk, double seconds)
{
    if (talk->reply_size == sizeof talk->reply)
        talk->reply_size = 0;

    size_t size = talk->device->receive(talk->device->context, talk->reply + talk->reply_size,
                                        sizeof talk->reply - talk->reply_size, seconds);
    talk->reply_size += size;
    return size > 0;
}

static ds_reply read_reply(const ds_talk *talk, ds_status *status)
{
    *status = (ds_status){0};
    return talk->language->read_status(talk->reply, talk->reply_size, status);
}

/* The rest of this reply, and the answers to questions that were asked again meanwhile. */
static ds_reply read_rest(ds_talk *talk, ds_reply reply, ds_status *status)
{
    enum { MOST_PARTS = 8 };

    for (int i = 0; i < MOST_PARTS + talk->questions; i++) {
        bool has_more = reply == DS_REPLY_ANSWER && talk->questions > ds_max(1, status->answers);

        if ((!has_more && status->is_whole) ||
            !receive(talk, has_more ? REST_OF_ANSWERS : REST_OF_REPLY))
            break;
        reply = read_reply(talk, status);
    }
    return reply;
}

static void take_reply(ds_talk *talk, ds_reply reply, ds_status status)
{
    talk->reply_size = 0;
    talk->heard_at = ds_talk_now(talk);
    talk->receipts += status.receipts;
    if (reply == DS_REPLY_RECEIPT)
        return;
    talk->refuses = reply == DS_REPLY_REFUSAL;
    talk->answers = !talk->refuses;
    if (talk->stage != DS_CLAIMING)
        status.faults &= ~(unsigned)DS_IN_USE;
    if (reply != DS_REPLY_NEWS && talk->questions > 0) {
        talk->has_forgotten |= status.answers > 0 && status.answers < talk->questions &&
                               !status.faults && !talk->status.faults;
        talk->questions = 0;
        talk->has_news = true;
    }
    if (talk->ignores_roll)
        status.loaded = (ds_media){0};
    if (status.loaded.width_um && talk->device->see_roll)
        talk->device->see_roll(talk->device->context, status.loaded);
    talk->status = status;
    talk->has_had_fault |= status.faults != 0;
    /* A fault whose end will never be told is the job's error, and no state of the printer. */
    if (talk->device->hear && !talk->only_hears)
        talk->device->hear(talk->device->context, status.faults, false);
}

bool ds_talk_listen(ds_talk *talk, double seconds)
{
    double end = ds_talk_now(talk) + seconds;
    ds_status status;

    /* What has come already is read even when the time is up, but not without end. */
    while (receive(talk, end - ds_talk_now(talk)) && ds_talk_now(talk) < end + LONGEST_REPLY) {
        /* The backend would wait for room to pass on what such a printer says. */
        if (talk->refuses) {
            talk->reply_size = 0;
            continue;
        }

        ds_reply reply = read_reply(talk, &status);
        if (reply != DS_REPLY_PART && (reply = read_rest(talk, reply, &status)) != DS_REPLY_PART) {
            take_reply(talk, reply, status);
            return true;
        }
    }
    return false;
}
