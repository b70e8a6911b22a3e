#include "queue/host.h"

#include <limits.h>
#include <malloc.h>
#include <stdlib.h>

static const char *variable(const char *name, const char *otherwise)
{
    const char *value = getenv(name);

    return value && *value ? value : otherwise;
}

const char *host_scratch_folder(void)
{
    return variable("TMPDIR", "/tmp");
}

const char *host_template_folder(void)
{
    static char folder[PATH_MAX];

    snprintf(folder, sizeof folder, "%s/dotsnap", variable("CUPS_SERVERROOT", "/etc/cups"));
    return folder;
}

void host_keep_memory(void)
{
#ifdef M_TRIM_THRESHOLD
    enum { LARGEST_KEPT = 32 << 20 };

    mallopt(M_MMAP_THRESHOLD, LARGEST_KEPT / 8);
    mallopt(M_TRIM_THRESHOLD, LARGEST_KEPT);
#endif
}

void host_describe(ds_job *job)
{
    job->scratch_folder = host_scratch_folder();
    job->template_folder = host_template_folder();
    localtime_r(&(time_t){time(NULL)}, &job->today);
}
