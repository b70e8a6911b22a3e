#include "input/input.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"

enum { BLOCK = 65536 };

bool ds_input_read_head(ds_input *input, ds_error *err)
{
    rewind(input->file);
    input->head_size = fread(input->head, 1, DS_INPUT_HEAD_SIZE, input->file);
    input->head[input->head_size] = 0;
    if (ferror(input->file))
        return ds_fail_system(err, "cannot read the file: %s", strerror(errno));
    rewind(input->file);
    return true;
}

/* The first block tells whether the copy is small enough for memory. */
static bool copy(FILE *from, const char *scratch_folder, FILE **to, ds_error *err)
{
    uint8_t block[BLOCK];
    size_t size = fread(block, 1, BLOCK, from);

    if (!ds_file_scratch(scratch_folder, size < BLOCK ? size : DS_UNKNOWN_SIZE, to, err))
        return false;
    for (uint64_t total = size; size > 0; total += size) {
        if (total > (uint64_t)DS_INPUT_MOST_MB << 20)
            return ds_fail(err, "limit", "the job is over the limit of %d MB; send it in parts",
                           DS_INPUT_MOST_MB);
        if (fwrite(block, 1, size, *to) != size)
            break;
        size = fread(block, 1, BLOCK, from);
    }
    if (ferror(from) || ferror(*to) || fflush(*to) != 0)
        return ds_fail_system(err, "cannot spool the job: %s", strerror(errno));
    return true;
}

bool ds_input_keep_rest(ds_input *input, const char *scratch_folder, ds_error *err)
{
    FILE *spool = NULL;
    bool ok = copy(input->file, scratch_folder, &spool, err);

    ds_input_close(input);
    input->file = spool;
    return ok && ds_input_read_head(input, err);
}

bool ds_input_from_memory(ds_input *input, const void *bytes, size_t size,
                          const char *scratch_folder, ds_error *err)
{
    *input = (ds_input){0};
    return ds_file_over(bytes, size, &input->file, err) &&
           ds_input_keep_rest(input, scratch_folder, err);
}

bool ds_input_open(ds_input *input, const char *path, const char *scratch_folder, ds_error *err)
{
    struct stat status;

    *input = (ds_input){0};
    if (!path)
        return true;
    if (strcmp(path, "-") == 0) {
        input->file = stdin;
        return ds_input_keep_rest(input, scratch_folder, err);
    }

    input->name = path;
    input->file = fopen(path, "rbe");
    if (!input->file || fstat(fileno(input->file), &status) != 0)
        return ds_fail(err, "cannot-open", "cannot open %s: %s", path, strerror(errno));
    if (S_ISDIR(status.st_mode))
        return ds_fail(err, "cannot-open", "%s is a folder; name a file in it", path);
    return S_ISREG(status.st_mode) ? ds_input_read_head(input, err)
                                   : ds_input_keep_rest(input, scratch_folder, err);
}

void ds_input_close(ds_input *input)
{
    if (input->file && input->file != stdin)
        fclose(input->file);
    input->file = NULL;
}
