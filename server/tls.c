#include "server/tls.h"

#include <glib.h>
#include <gnutls/crypto.h>
#include <gnutls/x509.h>
#include <ifaddrs.h>
#include <stdio.h>
#include <string.h>

/* Apple's systems accept none that lasts over 825 days. */
enum { DAY = 86400, DAYS_VALID = 820, DAYS_LEFT_AT_RENEWAL = 365 };

G_DEFINE_AUTO_CLEANUP_FREE_FUNC(gnutls_x509_crt_t, gnutls_x509_crt_deinit, NULL)
G_DEFINE_AUTO_CLEANUP_FREE_FUNC(gnutls_x509_privkey_t, gnutls_x509_privkey_deinit, NULL)

static bool read_certificate(const char *pem, gnutls_x509_crt_t *certificate)
{
    gnutls_datum_t text = {(unsigned char *)pem, (unsigned)strlen(pem)};

    return gnutls_x509_crt_init(certificate) == 0 &&
           gnutls_x509_crt_import(*certificate, &text, GNUTLS_X509_FMT_PEM) == 0;
}

static bool still_serves(const char *pem, char **hosts)
{
    g_auto(gnutls_x509_crt_t) certificate = NULL;

    if (!read_certificate(pem, &certificate))
        return false;
    for (char **host = hosts; host && *host; host++)
        if (!g_hostname_is_ip_address(*host) && !gnutls_x509_crt_check_hostname(certificate, *host))
            return false;
    return gnutls_x509_crt_get_activation_time(certificate) <= time(NULL) &&
           gnutls_x509_crt_get_expiration_time(certificate) >
               time(NULL) + (time_t)DAYS_LEFT_AT_RENEWAL * DAY;
}

static bool add_name(gnutls_x509_crt_t certificate, gnutls_x509_subject_alt_name_t type,
                     const void *name, size_t size)
{
    return gnutls_x509_crt_set_subject_alt_name(certificate, type, name, (unsigned)size,
                                                GNUTLS_FSAN_APPEND) == 0;
}

/* The names and addresses that the server answers to. */
static bool add_names(gnutls_x509_crt_t certificate, char **hosts)
{
    struct ifaddrs *interfaces = NULL;
    bool ok = add_name(certificate, GNUTLS_SAN_DNSNAME, "localhost", strlen("localhost"));

    for (char **host = hosts; ok && host && *host; host++)
        ok = g_hostname_is_ip_address(*host) ||
             add_name(certificate, GNUTLS_SAN_DNSNAME, *host, strlen(*host));
    if (getifaddrs(&interfaces) != 0)
        return ok;
    for (const struct ifaddrs *each = interfaces; ok && each; each = each->ifa_next) {
        int family = each->ifa_addr ? each->ifa_addr->sa_family : AF_UNSPEC;

        if (family == AF_INET)
            ok =
                add_name(certificate, GNUTLS_SAN_IPADDRESS,
                         &((struct sockaddr_in *)each->ifa_addr)->sin_addr, sizeof(struct in_addr));
        else if (family == AF_INET6)
            ok = add_name(certificate, GNUTLS_SAN_IPADDRESS,
                          &((struct sockaddr_in6 *)each->ifa_addr)->sin6_addr,
                          sizeof(struct in6_addr));
    }
    freeifaddrs(interfaces);
    return ok;
}

/* It is no authority, so a browser that trusts it trusts nothing else by it. */
static bool describe(gnutls_x509_crt_t certificate, char **hosts)
{
    unsigned char serial[16] = {1};

    return gnutls_rnd(GNUTLS_RND_NONCE, serial + 1, sizeof serial - 1) == 0 &&
           gnutls_x509_crt_set_version(certificate, 3) == 0 &&
           gnutls_x509_crt_set_serial(certificate, serial, sizeof serial) == 0 &&
           gnutls_x509_crt_set_dn(certificate, "CN=dotsnap", NULL) == 0 &&
           gnutls_x509_crt_set_activation_time(certificate, time(NULL) - DAY) == 0 &&
           gnutls_x509_crt_set_expiration_time(certificate,
                                               time(NULL) + (time_t)DAYS_VALID * DAY) == 0 &&
           gnutls_x509_crt_set_basic_constraints(certificate, 0, -1) == 0 &&
           gnutls_x509_crt_set_key_usage(certificate, GNUTLS_KEY_DIGITAL_SIGNATURE) == 0 &&
           gnutls_x509_crt_set_key_purpose_oid(certificate, GNUTLS_KP_TLS_WWW_SERVER, 0) == 0 &&
           add_names(certificate, hosts);
}

static bool make(char **hosts, char **certificate_pem, char **key_pem)
{
    g_auto(gnutls_x509_privkey_t) key = NULL;
    g_auto(gnutls_x509_crt_t) certificate = NULL;
    gnutls_datum_t texts[2] = {{0}};
    bool ok = gnutls_x509_privkey_init(&key) == 0 &&
              gnutls_x509_privkey_generate(
                  key, GNUTLS_PK_ECDSA, GNUTLS_CURVE_TO_BITS(GNUTLS_ECC_CURVE_SECP256R1), 0) == 0 &&
              gnutls_x509_crt_init(&certificate) == 0 &&
              gnutls_x509_crt_set_key(certificate, key) == 0 && describe(certificate, hosts) &&
              gnutls_x509_crt_sign2(certificate, certificate, key, GNUTLS_DIG_SHA256, 0) == 0 &&
              gnutls_x509_crt_export2(certificate, GNUTLS_X509_FMT_PEM, &texts[0]) == 0 &&
              gnutls_x509_privkey_export2_pkcs8(key, GNUTLS_X509_FMT_PEM, NULL, GNUTLS_PKCS_PLAIN,
                                                &texts[1]) == 0;

    *certificate_pem = g_strndup((char *)texts[0].data, texts[0].size);
    *key_pem = g_strndup((char *)texts[1].data, texts[1].size);
    gnutls_free(texts[0].data);
    gnutls_free(texts[1].data);
    return ok;
}

static bool keep(const char *path, const char *pem, ds_error *err)
{
    g_autoptr(GError) error = NULL;

    if (!g_file_set_contents_full(path, pem, -1,
                                  G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                  0600, &error))
        return ds_fail_system(err, "cannot keep the server's certificate: %s", error->message);
    return true;
}

bool tls_own_certificate(const char *folder, char **hosts, char **certificate, char **key,
                         ds_error *err)
{
    g_autofree char *certificate_path = g_build_filename(folder, "own-certificate.pem", NULL);
    g_autofree char *key_path = g_build_filename(folder, "own-key.pem", NULL);

    if (g_file_get_contents(certificate_path, certificate, NULL, NULL) &&
        g_file_get_contents(key_path, key, NULL, NULL) && still_serves(*certificate, hosts))
        return true;
    g_clear_pointer(certificate, g_free);
    g_clear_pointer(key, g_free);
    if (!make(hosts, certificate, key))
        return ds_fail_system(err, "cannot make a certificate; give one with --certificate");
    /* A crash between the two must not leave a certificate with another's key. */
    remove(certificate_path);
    return keep(key_path, *key, err) && keep(certificate_path, *certificate, err);
}

char *tls_fingerprint(const char *certificate_pem)
{
    g_auto(gnutls_x509_crt_t) certificate = NULL;
    gnutls_datum_t bytes = {0};

    if (read_certificate(certificate_pem, &certificate))
        gnutls_x509_crt_export2(certificate, GNUTLS_X509_FMT_DER, &bytes);

    char *fingerprint = g_compute_checksum_for_data(G_CHECKSUM_SHA256, bytes.data, bytes.size);
    gnutls_free(bytes.data);
    return fingerprint;
}
