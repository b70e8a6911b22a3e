#include "queue/share.h"

#include <cups/cups.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "ppd/sizes.h"
#include "queue/admin.h"
#include "queue/host.h"
#include "queue/request.h"

#define CONFIGURATION "/admin/conf/cupsd.conf"
#define DIRECTIVE "ReadyPaperSizes"

/* With no list, cupsd has one half of this, by its country. Other queues must not lose theirs. */
#define USUAL_SIZES "A3,A4,A5,A6,EnvDL,Letter,Legal,Tabloid,4x6,Env10"

enum { MOST_CONFIGURATION_BYTES = 1 << 20, CONNECT_MS = 5000, RELOAD_MS = 60000 };

bool share_write_ppd(const char *ppd, const ds_model *model, ds_media media, char path[PATH_MAX],
                     ds_choice_name *size, ds_error *err)
{
    const char *sizes = strstr(ppd, "*OpenUI *PageSize");
    const char *rest = sizes ? strstr(sizes, "*OpenUI *Resolution") : NULL;

    if (!rest)
        return ds_fail_system(err, "the PPD of %s is damaged; install dotsnap again", model->name);
    snprintf(path, PATH_MAX, "%s/dotsnap-XXXXXX", host_scratch_folder());

    int descriptor = mkstemp(path);
    FILE *out = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (out) {
        fwrite(ppd, 1, (size_t)(sizes - ppd), out);
        *size = sizes_write_shared(out, model, media);
        fputs(rest, out);
    }
    if (!out || fclose(out) != 0)
        return ds_fail_system(err, "cannot write %s: %s", path, strerror(errno));
    return true;
}

static bool lists(const char *sizes, size_t length, const char *size)
{
    for (const char *end = sizes + length; sizes < end; sizes++) {
        size_t word = strcspn(sizes, ", \t\r\n");

        if (word == strlen(size) && strncmp(sizes, size, word) == 0)
            return true;
        sizes += word;
    }
    return false;
}

/* Leaves *changed empty if the size and its stand-in are listed already. */
static void add_size(const char *configuration, const char *size, ds_buffer *changed)
{
    const char *last = NULL;

    for (const char *line = configuration; *line; line += strspn(line, "\n")) {
        line += strspn(line, " \t");
        if (ds_text_starts(line, DIRECTIVE))
            last = line + strlen(DIRECTIVE);
        line += strcspn(line, "\n");
    }
    if (!last) {
        ds_buffer_format(changed, "%s\n" DIRECTIVE " %s," SIZES_STAND_IN "," USUAL_SIZES "\n",
                         configuration, size);
        return;
    }
    last += strspn(last, " \t");

    bool has_size = lists(last, strcspn(last, "#\n"), size);
    bool has_stand_in = lists(last, strcspn(last, "#\n"), SIZES_STAND_IN);
    if (!has_size || !has_stand_in)
        ds_buffer_format(changed, "%.*s%s%s%s%s", (int)(last - configuration), configuration,
                         has_size ? "" : size, has_size ? "" : ",",
                         has_stand_in ? "" : SIZES_STAND_IN ",", last);
}

static bool refused(http_status_t status, ds_error *err)
{
    if (status == HTTP_STATUS_FORBIDDEN || status == HTTP_STATUS_UNAUTHORIZED ||
        status == HTTP_STATUS_CUPS_AUTHORIZATION_CANCELED)
        return admin_fail_forbidden(err);
    return ds_fail_system(err,
                          "CUPS did not let its list of ready paper be changed (%s); see that it "
                          "is running",
                          httpStatus(status));
}

static bool fetch(http_t *server, FILE *scratch, ds_buffer *configuration, ds_error *err)
{
    http_status_t status = cupsGetFd(server, CONFIGURATION, fileno(scratch));

    if (status != HTTP_STATUS_OK)
        return refused(status, err);
    rewind(scratch);
    return ds_file_read(scratch, MOST_CONFIGURATION_BYTES, configuration, err);
}

static bool store(http_t *server, FILE *scratch, const ds_buffer *configuration, ds_error *err)
{
    rewind(scratch);
    if (!ds_buffer_check(configuration, err) ||
        !ds_file_write(fileno(scratch), configuration->bytes, configuration->size, err))
        return false;

    http_status_t status = cupsPutFd(server, CONFIGURATION, fileno(scratch));
    if (status != HTTP_STATUS_CREATED)
        return refused(status, err);
    return true;
}

/* cupsd hangs up on its clients as it starts again, which it puts off while jobs print. */
static void wait_for_restart(http_t *server)
{
    enum { TRIES = 100, BETWEEN_TRIES_MS = 100 };

    httpWait(server, RELOAD_MS);
    for (int i = 0; i < TRIES; i++) {
        poll(NULL, 0, BETWEEN_TRIES_MS);
        if (httpReconnect2(server, CONNECT_MS, NULL) == 0)
            return;
    }
}

bool share_list_size(const char *size, ds_error *err)
{
    http_t *server = httpConnect2(cupsServer(), ippPort(), NULL, AF_UNSPEC, cupsEncryption(), 1,
                                  CONNECT_MS, NULL);
    ds_buffer configuration = {0};
    ds_buffer changed = {0};
    FILE *scratch = NULL;

    if (!server)
        return refused(HTTP_STATUS_SERVICE_UNAVAILABLE, err);
    httpSetTimeout(server, QUEUE_PATIENCE_S, NULL, NULL);

    bool ok = ds_file_scratch(host_scratch_folder(), DS_UNKNOWN_SIZE, &scratch, err) &&
              fetch(server, scratch, &configuration, err);
    if (ok)
        add_size(ds_buffer_text(&configuration), size, &changed);
    if (changed.size > 0 || changed.failed) {
        ok = store(server, scratch, &changed, err);
        if (ok)
            wait_for_restart(server);
    }
    ds_file_close(scratch);
    ds_buffer_free(&configuration);
    ds_buffer_free(&changed);
    httpClose(server);
    return ok;
}
