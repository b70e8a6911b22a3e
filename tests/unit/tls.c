#include "tests/unit/test.h"

#include <arpa/inet.h>

#include "server/tls.h"

static struct sockaddr_storage address_of(const char *text)
{
    struct sockaddr_storage address = {.ss_family = strchr(text, ':') ? AF_INET6 : AF_INET};
    void *number = strchr(text, ':') ? (void *)&((struct sockaddr_in6 *)&address)->sin6_addr
                                     : (void *)&((struct sockaddr_in *)&address)->sin_addr;

    assert_int_equal(inet_pton(address.ss_family, text, number), 1);
    return address;
}

TEST(beyond_loopback_the_server_speaks_tls_unless_it_is_told_not_to)
{
    static const struct {
        const char *address;
        bool is_due;
    } cases[] = {{"127.0.0.1", false}, {"127.9.9.9", false},  {"::1", false},
                 {"0.0.0.0", true},    {"192.0.2.127", true}, {"::", true},
                 {"2001:db8::1", true}};

    for (int i = 0; i < DS_COUNT(cases); i++) {
        struct sockaddr_storage address = address_of(cases[i].address);

        assert_int_equal(tls_is_due(&address, false, false), cases[i].is_due);
        assert_true(tls_is_due(&address, true, false));
        assert_false(tls_is_due(&address, false, true));
    }
}
