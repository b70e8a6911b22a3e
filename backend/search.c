#include "backend/search.h"

#include <cups/backend.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

/* udev joins the maker, the product and the serial number: usb-NIIMBOT_B1_LABEL_PRINTER_B1-G3-if00.
 */
#define NAME_START "/dev/serial/by-id/usb-NIIMBOT_"

static void report(const char *path)
{
    const char *product = path + strlen(NAME_START);
    const char *end = strcasestr(product, "_LABEL");
    char uri[PATH_MAX];
    char title[PATH_MAX];

    snprintf(uri, sizeof uri, "dotsnap-serial:%s", path);
    snprintf(title, sizeof title, "Niimbot %.*s",
             (int)(end ? (size_t)(end - product) : strcspn(product, "_")), product);
    cupsBackendReport("direct", uri, title, title, NULL, NULL);
}

void search_print(const char *root)
{
    char pattern[PATH_MAX];
    glob_t found = {0};

    snprintf(pattern, sizeof pattern, "%s" NAME_START "*", root);
    if (glob(pattern, 0, NULL, &found) == 0)
        for (size_t i = 0; i < found.gl_pathc; i++)
            report(strstr(found.gl_pathv[i], NAME_START));
    globfree(&found);
}
