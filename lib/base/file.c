#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool ds_file_scratch(const char *folder, FILE **file, ds_error *err)
{
    char path[PATH_MAX];

    snprintf(path, sizeof path, "%s/dotsnap-XXXXXX", folder);
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor < 0)
        return ds_fail_system(err, "cannot make a temporary file in %s: %s", folder,
                              strerror(errno));
    unlink(path);
    *file = fdopen(descriptor, "w+b");
    if (!*file) {
        close(descriptor);
        return ds_fail_memory(err);
    }
    return true;
}

bool ds_file_scratch_with(const char *folder, const ds_buffer *contents, FILE **file, ds_error *err)
{
    if (!ds_buffer_check(contents, err) || !ds_file_scratch(folder, file, err) ||
        !ds_file_write(fileno(*file), contents->bytes, contents->size, err))
        return false;
    rewind(*file);
    return true;
}

void ds_file_close(FILE *file)
{
    if (file)
        fclose(file);
}

bool ds_file_read(FILE *file, size_t most_bytes, ds_buffer *contents, ds_error *err)
{
    uint8_t block[16384];
    size_t size = 0;

    while ((size = fread(block, 1, sizeof block, file)) > 0) {
        if (contents->size + size > most_bytes)
            return ds_fail(err, "the file is over the limit of %zu MB; send it in parts",
                           most_bytes >> 20);
        ds_buffer_add(contents, block, size);
    }
    if (ferror(file))
        return ds_fail_system(err, "cannot read the file: %s", strerror(errno));
    return ds_buffer_check(contents, err);
}

bool ds_file_write(int descriptor, const void *bytes, size_t size, ds_error *err)
{
    for (size_t done = 0; done < size;) {
        ssize_t written = write(descriptor, (const uint8_t *)bytes + done, size - done);

        if (written >= 0)
            done += (size_t)written;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return ds_fail_system(err, "cannot write the output: %s", strerror(errno));
    }
    return true;
}
