#include "delivery/exchange.h"

#include <string.h>

/* In seconds. A Bluetooth link is only made when the first question is put. */
#define ANSWER_WAIT 2.0
enum { MOST_TRIES = 4 };

ds_answer ds_exchange_next(ds_talk *talk, const ds_model *model, double end)
{
    const ds_device *device = talk->device;
    ds_answer answer = {DS_ANSWER_NONE};

    /* What has come already is read even when the time is up, but not without end. */
    for (bool is_late = false; answer.kind == DS_ANSWER_NONE;) {
        size_t size =
            talk->language->lockstep->read_answer(model, talk->reply, talk->reply_size, &answer);

        talk->reply_size -= size;
        memmove(talk->reply, talk->reply + size, talk->reply_size);
        if (size > 0)
            continue;
        if (is_late)
            break;

        double left = end - ds_talk_now(talk);
        is_late = left <= 0;
        talk->reply_size += device->receive(device->context, talk->reply + talk->reply_size,
                                            sizeof talk->reply - talk->reply_size, left);
    }
    return answer;
}

void ds_exchange_rest(ds_talk *talk, const ds_model *model, double seconds)
{
    double end = ds_talk_now(talk) + seconds;

    while (ds_exchange_next(talk, model, end).kind != DS_ANSWER_NONE && ds_talk_now(talk) < end)
        continue;
    talk->reply_size = 0;
}

static bool settles(ds_answer answer, const ds_question *question)
{
    return answer.kind == DS_ANSWER_PLAIN
               ? answer.code == question->answer
               : answer.kind == DS_ANSWER_FAULT || answer.kind == DS_ANSWER_REFUSAL;
}

bool ds_exchange_ask(ds_talk *talk, const ds_model *model, const ds_question *question,
                     ds_cancel cancel, ds_answer *answer, ds_error *err)
{
    int tries = question->is_optional ? 1 : MOST_TRIES;

    do {
        if (!ds_talk_say(talk, question->bytes, err))
            return false;
        for (double end = ds_talk_now(talk) + ANSWER_WAIT; ds_talk_now(talk) < end;)
            if (settles(*answer = ds_exchange_next(talk, model, end), question))
                return true;
        talk->reply_size = 0;
    } while (--tries > 0 && !ds_cancelled(cancel));
    *answer = (ds_answer){DS_ANSWER_NONE};
    return true;
}
