#include "server/doors/pstprnt.h"

#include "server/doors/conversation.h"
#include "server/network.h"

bool pstprnt_answer(exchange *x, ds_error *err)
{
    g_autofree char *from = network_name(&x->peer);
    real_printer printer;
    ds_error told_with_the_job;

    real_printer_find(x->door, wire_text(x->door->settings, "printer"), &printer,
                      &told_with_the_job);

    conversation *talk = conversation_new(x->door, &printer, from);
    bool ok = conversation_hear_all(talk, x->body, err);
    conversation_free(talk);
    return ok && exchange_answer_bytes(x, "text/plain", g_bytes_new(NULL, 0));
}
