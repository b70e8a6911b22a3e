#include "server/backup_swap.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "server/backup_archive.h"

typedef struct {
    char *place, *beside;
    enum { WAITING, MOVED, EXCHANGED } state;
} swapped_file;

static bool fail(const char *place, ds_error *err)
{
    return ds_fail_system(err, "nothing was restored, as %s cannot be written: %s", place,
                          g_strerror(errno));
}

bool swap_prepare(file_swap *swap, const char *source, const char *folder, const char *name,
                  mode_t mode, ds_error *err)
{
    swapped_file file = {g_build_filename(folder, name, NULL),
                         g_build_filename(folder, ".restored-XXXXXX", NULL)};
    int descriptor = mkostemp(file.beside, O_CLOEXEC);

    if (!swap->files)
        swap->files = g_array_new(FALSE, FALSE, sizeof file);
    g_array_append_val(swap->files, file);
    if (descriptor < 0)
        return fail(file.place, err);

    FILE *in = fopen(source, "rbe");
    FILE *out = fdopen(descriptor, "wb");
    bool ok = in && out && archive_copy(in, out) && fchmod(descriptor, mode) == 0 &&
              fsync(descriptor) == 0;
    if (!ok)
        fail(file.place, err);
    ds_file_close(in);
    ds_file_close(out);
    return ok;
}

static bool exchange(const swapped_file *file)
{
    return renameat2(AT_FDCWD, file->beside, AT_FDCWD, file->place, RENAME_EXCHANGE) == 0;
}

static bool sync_folder_of(const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    bool ok = descriptor >= 0 && fsync(descriptor) == 0;

    if (descriptor >= 0)
        close(descriptor);
    return ok;
}

bool swap_make(file_swap *swap, ds_error *err)
{
    for (guint i = 0; swap->files && i < swap->files->len; i++) {
        swapped_file *file = &g_array_index(swap->files, swapped_file, i);
        struct stat status;
        bool exchanges = lstat(file->place, &status) == 0 && !S_ISDIR(status.st_mode);

        if (exchanges ? !exchange(file) : rename(file->beside, file->place) != 0)
            return fail(file->place, err);
        file->state = exchanges ? EXCHANGED : MOVED;
        if (!sync_folder_of(file->place))
            return fail(file->place, err);
    }
    return true;
}

void swap_end(file_swap *swap)
{
    for (guint i = 0; swap->files && i < swap->files->len; i++) {
        swapped_file *file = &g_array_index(swap->files, swapped_file, i);

        if (!swap->is_kept && file->state == MOVED)
            unlink(file->place);
        if (swap->is_kept || file->state != EXCHANGED || exchange(file))
            unlink(file->beside);
        g_free(file->place);
        g_free(file->beside);
    }
    if (swap->files)
        g_array_unref(swap->files);
}
