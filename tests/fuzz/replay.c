/* fuzz-replay FILE...: gives files to the fuzz target, without libFuzzer. */
#include <stdlib.h>

#include "base/file.h"
#include "tests/fuzz/kinds.h"

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rbe");
        ds_buffer bytes = {0};
        ds_error err;

        if (!file || !ds_file_read(file, 1 << 24, &bytes, &err))
            abort();
        fclose(file);
        LLVMFuzzerTestOneInput(bytes.bytes, bytes.size);
        ds_buffer_free(&bytes);
        puts(argv[i]);
    }
    return EXIT_SUCCESS;
}
