/* dotsnap-server: the web app and its API. `dotsnap serve` becomes this program, so that the
 * command and the filter load none of its libraries. */
#include <malloc.h>
#include <signal.h>
#include <sodium.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "queue/messages.h"
#include "server/access.h"
#include "server/backup_command.h"
#include "server/children.h"
#include "server/doors/door_address.h"
#include "server/doors/door_flags.h"
#include "server/doors/doors.h"
#include "server/handlers.h"
#include "server/http.h"
#include "server/job_submit.h"
#include "server/network.h"
#include "server/passwords.h"
#include "server/pool.h"
#include "server/routes.h"
#include "server/settings.h"
#include "server/spooler.h"
#include "server/store.h"
#include "server/template_folder.h"
#include "server/tls.h"

static struct {
    char *listen, *data, *certificate, *key, *new_token, *revoked_token;
    gboolean sets_password, wants_tls, wants_plain_http;
    int backup, restore; /* descriptors, or 0 */
} given;

static const GOptionEntry flags[] = {
    {"listen", 0, 0, G_OPTION_ARG_STRING, &given.listen, "Where to listen (127.0.0.1:8631)",
     "ADDRESS:PORT"},
    {"data", 0, 0, G_OPTION_ARG_FILENAME, &given.data,
     "Where lists and jobs are kept (~/.local/share/dotsnap)", "FOLDER"},
    {"host", 0, 0, G_OPTION_ARG_STRING_ARRAY, &access_hosts,
     "A name by which browsers reach the server", "NAME"},
    {"certificate", 0, 0, G_OPTION_ARG_FILENAME, &given.certificate, "Speak TLS with this", "PEM"},
    {"key", 0, 0, G_OPTION_ARG_FILENAME, &given.key, "The certificate's private key", "PEM"},
    {"tls", 0, 0, G_OPTION_ARG_NONE, &given.wants_tls, "Speak TLS on loopback too"},
    {"plain-http", 0, 0, G_OPTION_ARG_NONE, &given.wants_plain_http,
     "Speak no TLS, even beyond loopback"},
    {"time-limit", 0, 0, G_OPTION_ARG_INT, &child_seconds, "For the work on one request (120)",
     "SECONDS"},
    {"stand-ins", 0, 0, G_OPTION_ARG_FILENAME, &demo_socket, "The demo's printers", "SOCKET"},
    {"set-password", 0, 0, G_OPTION_ARG_NONE, &given.sets_password,
     "Read a new password from standard input, and exit"},
    {"new-token", 0, 0, G_OPTION_ARG_STRING, &given.new_token,
     "Print a token for a program, and exit", "NAME"},
    {"revoke-token", 0, 0, G_OPTION_ARG_STRING, &given.revoked_token, "End a token, and exit",
     "NAME"},
    {"backup", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_INT, &given.backup},
    {"restore", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_INT, &given.restore},
    {0}};

static bool read_flags(int argc, char **argv, ds_error *err)
{
    g_autoptr(GOptionContext) parser = g_option_context_new("- the web app and its API");
    g_autoptr(GError) error = NULL;

    g_set_prgname("dotsnap serve");
    g_option_context_add_main_entries(parser, flags, NULL);
    door_flags_add(parser);
    if (!g_option_context_parse(parser, &argc, &argv, &error))
        return ds_fail_usage(err, "%s; see `dotsnap serve --help`", error->message);
    if (argc > 1)
        return ds_fail_usage(err, "%s is one word too many", DS_QUOTED(argv[1]));
    if (!given.certificate != !given.key)
        return ds_fail_usage(err, "give both --certificate and --key");
    if (given.wants_plain_http && (given.wants_tls || given.certificate))
        return ds_fail_usage(err, "--plain-http goes with neither --tls nor --certificate");
    if (child_seconds < 1 || child_seconds > 3600)
        return ds_fail_usage(err, "--time-limit takes from 1 to 3600 seconds");
    if (!given.listen)
        given.listen = g_strdup("127.0.0.1:8631");
    return true;
}

static bool set_password(ds_error *err)
{
    char line[1024] = "";
    const char *typed =
        isatty(STDIN_FILENO) ? getpass("New password: ") : fgets(line, sizeof line, stdin);
    g_autofree char *password = typed ? g_strndup(typed, strcspn(typed, "\r\n")) : g_strdup("");

    return password_set(FULL_PASSWORD, password, err);
}

static bool print_token(ds_error *err)
{
    g_autofree char *token = NULL;

    if (!access_add_token(given.new_token, &token, err))
        return false;
    puts(token);
    return true;
}

static bool read_pem(const char *path, char **text, ds_error *err)
{
    g_autoptr(GError) error = NULL;

    if (path && !g_file_get_contents(path, text, NULL, &error))
        return ds_fail(err, "cannot-open", "%s", error->message);
    return true;
}

static bool find_certificate(const struct sockaddr_storage *address, char **certificate, char **key,
                             ds_error *err)
{
    if (given.certificate)
        return read_pem(given.certificate, certificate, err) && read_pem(given.key, key, err);
    if (!tls_is_due(address, given.wants_tls, given.wants_plain_http))
        return true;
    return tls_own_certificate(given.data, access_hosts, certificate, key, err);
}

static void announce_doors(void)
{
    json_auto_t *doors = doors_list();

    for (size_t i = 0; i < json_array_size(doors); i++) {
        const json_t *each = json_array_get(doors, i);
        const char *address =
            json_string_value(json_array_get(json_object_get(each, "addresses"), 0));
        const char *problem = wire_text(json_object_get(each, "problem"), "message");

        if (problem)
            fprintf(stderr, "dotsnap: warning: %s is closed: %s\n", wire_text(each, "name"),
                    problem);
        /* A stored door's address may hold a secret, which must stay out of logs. */
        else if (address && json_is_false(json_object_get(each, "stored")))
            printf("%s is at %s\n", wire_text(each, "name"), address);
    }
}

static void announce(int port, const char *certificate, bool is_loopback)
{
    if (!certificate && !is_loopback)
        fputs("dotsnap: warning: with --plain-http, the password crosses the network as it is\n",
              stderr);
    printf("dotsnap is at http%s://%.*s:%d/\n", certificate ? "s" : "",
           (int)(strrchr(given.listen, ':') - given.listen), given.listen, port);
    if (certificate && !given.certificate) {
        g_autofree char *fingerprint = tls_fingerprint(certificate);

        printf("its own certificate has the SHA-256 fingerprint %s\n", fingerprint);
    }
    announce_doors();
    fflush(stdout);
}

/* A door whose port was taken is tried again, and `dotsnap restore` may bring other doors. */
static bool listen_until(const sigset_t *endings, const struct sockaddr_storage *address,
                         ds_error *err)
{
    enum { MOST_CONNECTIONS = 128, IDLE_SECONDS = 30, BETWEEN_LOOKS_S = 10 };
    http_listener *listener = NULL;

    if (!http_start(&(http_service){address, door_site.certificate, door_site.key, MOST_CONNECTIONS,
                                    IDLE_SECONDS, routes_admit},
                    &listener, err))
        return false;
    door_site.port = http_port(listener);

    json_auto_t *flagged = NULL;
    bool ok = door_flags_read(given.wants_tls || given.certificate, &flagged, err) &&
              doors_start(flagged, err);
    if (ok)
        announce(door_site.port, door_site.certificate, tls_is_loopback(address));
    while (ok && sigtimedwait(endings, NULL, &(struct timespec){BETWEEN_LOOKS_S}) < 0)
        doors_follow_store();
    doors_stop();
    http_stop(listener);
    pool_close();
    return ok;
}

static bool serve(ds_error *err)
{
    struct sockaddr_storage address = {0};
    g_autofree char *certificate = NULL;
    g_autofree char *key = NULL;
    bool has_password = false;
    sigset_t endings;

    if (!network_read_address(given.listen, &address, err) ||
        !password_exists(FULL_PASSWORD, &has_password, err))
        return false;
    access_is_shared = !tls_is_loopback(&address) || access_hosts;
    if (!has_password && access_is_shared)
        return ds_fail_usage(err, "other machines could reach the server, so it needs a password; "
                                  "set one in the app first, or with `dotsnap serve "
                                  "--set-password`");
    template_folder_find();
    spooler_prepare_thread();
    if (!find_certificate(&address, &certificate, &key, err) || !settings_move_from_database(err))
        return false;
    sigemptyset(&endings);
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &endings, NULL);
    job_submit_recover();
    door_site = (struct door_site){given.listen, given.data, 0, certificate, key};
    return listen_until(&endings, &address, err);
}

static bool run(int argc, char **argv, ds_error *err)
{
    if (sodium_init() < 0)
        return ds_fail_system(err, "libsodium cannot start");
    if (!read_flags(argc, argv, err))
        return false;
    if (given.backup || given.restore)
        return backup_command(given.restore, MAX(given.backup, given.restore), given.data, err);
    if (!given.data)
        given.data = g_build_filename(g_get_user_data_dir(), "dotsnap", NULL);
    if (!store_open(given.data, err))
        return false;
    if (given.sets_password)
        return set_password(err);
    if (given.revoked_token)
        return access_revoke_token(given.revoked_token, err);
    return given.new_token ? print_token(err) : serve(err);
}

int main(int argc, char **argv)
{
    ds_error err;

    umask(077);
    json_object_seed(0);
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
#ifdef M_ARENA_MAX
    /* Else each thread keeps a heap of its own, and large files stay in it. */
    mallopt(M_ARENA_MAX, 2);
    mallopt(M_MMAP_THRESHOLD, 256 << 10);
#endif

    bool ok = run(argc, argv, &err);
    store_close();
    if (!ok)
        fprintf(stderr, "dotsnap: %s\n", message_text(&err).text);
    return ok ? 0 : (int)err.fault;
}
