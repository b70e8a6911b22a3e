#include "server/labelary.h"

#include <string.h>

#include "base/arith.h"
#include "base/diagnostic_text.h"
#include "base/text.h"
#include "base/value.h"
#include "server/access.h"
#include "server/doors/door_http.h"
#include "server/doors/guard.h"
#include "server/pool.h"

enum { MOST_BODY_MB = 16, MOST_WARNING_BYTES = 160 };
enum { DENSITY, LABELS, SIZE, INDEX, ZPL, PARTS };

static const char *const types[] = {"image/png", "application/pdf", "application/json"};

/* Takes over the message. */
static bool answer_text(exchange *x, unsigned status, char *message)
{
    char *text = g_strconcat("ERROR: ", message, NULL);

    exchange_answer_bytes(x, "text/plain; charset=utf-8", g_bytes_new_take(text, strlen(text)));
    x->status = status;
    g_free(message);
    return true;
}

static void answer_error(exchange *x, const ds_error *err)
{
    unsigned status = exchange_status_of_code(err->code, (int)err->fault);

    answer_text(x, status == 422 ? 400 : status, g_strdup(ds_diagnostic_text(err, "").text));
}

/* How much one range of an Accept header wants the type. Naming it counts for a little more. */
static double liking(char *range, const char *type)
{
    const char *weight = strstr(range, "q=");
    double q = weight ? g_ascii_strtod(weight + strlen("q="), NULL) : 1;
    size_t length = strcspn(g_strchug(range), "; ");
    bool is_open = length > 0 && range[length - 1] == '*';

    if (is_open)
        return *range == '*' || g_ascii_strncasecmp(range, type, length - 1) == 0 ? q : 0;
    return length == strlen(type) && ds_text_starts(range, type) ? q * 1.0001 : 0;
}

/* NULL if the client takes none of ours. */
static const char *wanted_type(const exchange *x)
{
    const char *accept = wire_text(x->headers, "accept");
    g_auto(GStrv) ranges = g_strsplit(accept && *accept ? accept : "*/*", ",", 0);
    const char *best = NULL;
    double most = 0;

    for (char **range = ranges; *range; range++) {
        for (int i = 0; i < DS_COUNT(types); i++) {
            double q = liking(*range, types[i]);

            best = q > most ? types[i] : best;
            most = MAX(q, most);
        }
    }
    return best;
}

/* A GET has it in the path, or as the whole query. A form has it in a file or a field. */
static GBytes *program_of(const exchange *x, const char *in_path)
{
    const char *field = wire_text(x->query, "file");
    const char *query = json_object_iter_key(json_object_iter(x->query));

    if (g_bytes_get_size(x->body) > 0)
        return g_bytes_ref(x->body);

    const char *text = *in_path ? in_path : field ? field : query ? query : "";
    return g_bytes_new(text, strlen(text));
}

/* A message may quote the ZPL, so only plain characters of it reach the header. */
static void add_plainly(GString *header, const char *text)
{
    for (int i = 0; *text && i < MOST_WARNING_BYTES; i++, text = g_utf8_next_char(text))
        g_string_append_c(header, g_ascii_isprint(*text) && *text != '|' ? *text : '?');
}

static void tell_warnings(exchange *x, const json_t *warnings)
{
    g_autoptr(GString) header = g_string_new("");

    for (size_t i = 0; i < json_array_size(warnings); i++) {
        json_int_t offset = 0;
        int length = 0;
        const char *command = "";
        const char *message = "";

        json_unpack(json_array_get(warnings, i), "[I i s s]", &offset, &length, &command, &message);
        g_string_append_printf(header, "%s%lld|%d|", i ? "|" : "", (long long)offset, length);
        add_plainly(header, command);
        g_string_append(header, "||");
        add_plainly(header, message);
    }
    if (header->len > 0)
        exchange_set_header(x, "X-Warnings", header->str);
}

static void relay(exchange *x, const wire_message *answer, const char *type, const char *index)
{
    const json_t *result = json_object_get(answer->head, "result");
    int count = wire_number(result, "count");
    int wanted = (int)g_ascii_strtoll(index, NULL, 10);
    g_autofree char *total = g_strdup_printf("%d", count);

    exchange_set_header(x, "X-Total-Count", total);
    tell_warnings(x, json_object_get(result, "warnings"));
    /* Clients know a program that only sets the printer up by these very words. */
    if (count == 0)
        answer_text(x, 404, g_strdup("Requested 1st label but ZPL generated no labels"));
    else if (wanted >= count)
        answer_text(x, 404,
                    g_strdup_printf("there is no label with the index %d; the ZPL has %d, and the "
                                    "first has the index 0",
                                    wanted, count));
    else
        exchange_answer_bytes(x, type, g_bytes_ref(answer->bytes));
}

static bool draw(exchange *x, ds_error *err)
{
    g_auto(GStrv) parts = g_strsplit(x->raw_path + strlen(LABELARY_PATH), "/", PARTS);
    guint count = g_strv_length(parts);
    const char *index = count > INDEX ? parts[INDEX] : "";
    const char *type = wanted_type(x);

    if (count <= SIZE || strcmp(parts[LABELS], "labels") != 0 || !g_str_is_ascii(parts[DENSITY]) ||
        !g_str_is_ascii(parts[SIZE]) || index[strspn(index, "0123456789")])
        return ds_fail(err, "not-found",
                       "nothing is at that path; write it like " LABELARY_PATH
                       "8dpmm/labels/4x6/0/");
    if (!type)
        return answer_text(x, 406,
                           g_strdup("dotsnap gives ZPL only as image/png, application/pdf or "
                                    "application/json; put one of them in the Accept header"));

    g_autoptr(GBytes) program = program_of(x, count > ZPL ? parts[ZPL] : "");
    json_auto_t *ask = json_pack("{ss ss ss ss sO}", "density", parts[DENSITY], "size", parts[SIZE],
                                 "index", index, "type", type, "headers", x->headers);
    wire_message answer = {0};

    /* A worker reads strangers' files, and has no use for what signs a user in. */
    json_object_del(x->headers, "authorization");
    json_object_del(x->headers, "cookie");

    bool ok =
        pool_ask(&(pool_question){"labelary", ask, .load = pool_load_bytes, .context = program},
                 &answer, err) &&
        pool_check_answer(&answer, err);
    if (ok)
        relay(x, &answer, type, index);
    wire_message_free(&answer);
    return ok;
}

/* A page that --allow-origin names may read the answer, but needs a token like any program. Its
 * pictures come with no Origin. */
static bool admit_page(exchange *x, ds_error *err)
{
    const char *origin = wire_text(x->headers, "origin");
    const char *page = origin ? origin : wire_text(x->headers, "referer");
    g_autofree char *site = NULL;

    if (!page || !guard_read_origin(page, &site, err) ||
        !guard_allows_origin(NULL, origin ? origin : site))
        return access_check_site(x, err);
    if (origin)
        guard_share_answer(x);
    exchange_set_header(x, "Cross-Origin-Resource-Policy", "cross-origin");
    exchange_set_header(x, "Access-Control-Expose-Headers", "X-Total-Count, X-Warnings");
    return access_check_host(x, err);
}

bool labelary_admit(exchange *x, route_handler **handler, size_t *most_bytes, ds_error *err)
{
    x->answer_error = answer_error;
    if (!admit_page(x, err))
        return false;
    *handler = ds_value_is(x->method, "GET|POST") ? draw : door_http_answer_preflight;
    if (*handler != draw && !ds_value_is(x->method, "OPTIONS"))
        return ds_fail(err, "not-found", "only GET and POST are answered here");
    if (*handler != draw)
        return true;
    *most_bytes = (size_t)MOST_BODY_MB << 20;
    return access_check_user(x, err);
}
