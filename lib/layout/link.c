#include "layout/link.h"

#include <string.h>
#include <strings.h>

#include "base/arith.h"
#include "base/text.h"

bool ds_link_may_become_qr(const char *data, const ds_symbol_settings *settings)
{
    static const char *const openings[] = {"http://", "https://", "www."};

    if (settings->encoding.symbology != DS_AUTO || settings->encoding.in_store[0])
        return false;
    for (int i = 0; i < DS_COUNT(openings); i++)
        if (strncasecmp(data, openings[i], strlen(openings[i])) == 0)
            return true;
    return false;
}

void ds_link_choose_qr(const char *data, ds_symbol_settings *settings, const ds_report *report)
{
    settings->encoding.symbology = DS_QR;
    ds_note(report, "link-as-qr", "the web address %s does not fit as Code 128, so it is a QR code",
            DS_QUOTED(data));
}
