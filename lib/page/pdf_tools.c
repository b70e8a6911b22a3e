#include "page/pdf_tools.h"

#include <errno.h>
#include <glib.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "base/file.h"
#include "page/ghostscript.h"

enum { MOST_SECONDS = 60 };

/* Runs in the child, between fork and exec. */
static void limit_child(void *unused)
{
    ds_ghostscript_limit_memory(unused);
    setrlimit(RLIMIT_CPU, &(struct rlimit){MOST_SECONDS, MOST_SECONDS});
}

static bool run(FILE *pdf, char *const flags[3], const char *scratch_folder, FILE **out,
                ds_error *err)
{
    g_autofree char *scratch = g_strconcat("TMPDIR=", scratch_folder, NULL);
    char *words[] = {DS_GHOSTSCRIPT, "-dSAFER", "-dBATCH", "-dNOPAUSE",  "-sOutputFile=-",
                     flags[0],       flags[1],  flags[2],  "/dev/stdin", NULL};
    g_autoptr(GError) error = NULL;
    GPid child = 0;
    int status = -1;

    if (!ds_file_scratch(scratch_folder, DS_UNKNOWN_SIZE, out, err))
        return false;
    if (!g_spawn_async_with_fds(NULL, words, (char *[]){scratch, NULL},
                                G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL, limit_child,
                                NULL, &child, fileno(pdf), fileno(*out), -1, &error))
        return ds_fail_system(err, "cannot start Ghostscript: %s", error->message);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    rewind(*out);
    if (status != 0)
        return ds_fail(err, "damaged-file",
                       "the PDF cannot be taken apart; save a copy from a PDF viewer");
    return true;
}

bool ds_pdf_text(FILE *pdf, int first_page, int last_page, const char *scratch_folder, FILE **text,
                 ds_error *err)
{
    g_autofree char *first = g_strdup_printf("-dFirstPage=%d", first_page);
    g_autofree char *last = g_strdup_printf("-dLastPage=%d", last_page);

    return run(pdf, (char *[]){"-sDEVICE=txtwrite", first, last}, scratch_folder, text, err);
}

bool ds_pdf_part(FILE *pdf, const int *pages, int count, const char *scratch_folder, FILE **part,
                 ds_error *err)
{
    g_autoptr(GString) list = g_string_new("-sPageList=");

    for (int i = 0; i < count; i++)
        g_string_append_printf(list, "%s%d", i ? "," : "", pages[i]);
    return run(pdf, (char *[]){"-sDEVICE=pdfwrite", "-sstdout=%stderr", list->str}, scratch_folder,
               part, err);
}
