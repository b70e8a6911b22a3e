/* Whole jobs, from options and a file to the printer's bytes. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>
#include <zip.h>

#include "base/diagnostic_text.h"
#include "base/file.h"
#include "epos/epos.h"
#include "escpos/command.h"
#include "input/packed_job.h"
#include "job/job.h"
#include "job/streams.h"
#include "printer/models.h"
#include "tests/fuzz/kinds.h"

enum { MOST_LABELS = 3, PATH_SIZE = 32 };

static const char scratch[] = "/dev/shm";

static volatile sig_atomic_t cancelled;

typedef struct {
    ds_buffer bytes;
    int labels;
} printer;

static bool keep_bytes(void *context, const void *bytes, size_t size, ds_error *err)
{
    (void)err;
    ds_buffer_add(&((printer *)context)->bytes, bytes, size);
    return true;
}

static void cancel_after_a_few(void *context, const ds_progress *progress, int64_t limit)
{
    (void)progress, (void)limit;
    cancelled |= ++((printer *)context)->labels >= MOST_LABELS;
}

static bool is_cancelled(void *unused)
{
    (void)unused;
    return cancelled;
}

static void cancel(int signal_number)
{
    (void)signal_number;
    cancelled = 1;
}

/* A few bytes can ask for a million labels, which is no fault. Not to heed a cancel is one. */
static void cancel_after_a_second(void)
{
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = cancel, .sa_flags = SA_RESTART}, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value = {.tv_sec = 1}}, NULL);
    cancelled = 0;
}

/* A line break would let the user's text pass for a status line. */
static void check_line(void *context, const ds_diagnostic *diagnostic)
{
    (void)context;
    if (!*diagnostic->code || !*diagnostic->message ||
        strpbrk(ds_diagnostic_text(diagnostic, "").text, "\n\r\x1B"))
        abort();
}

static bool count_sheet(void *context, ds_sheet *sheet, ds_error *err)
{
    (void)context;
    (void)sheet;
    (void)err;
    return true;
}

static void allow_no_warning(void *context, const ds_diagnostic *diagnostic)
{
    (void)context;
    if (diagnostic->level != DS_NOTE)
        abort();
}

/* Whatever became of the job, what it sent must be whole commands. */
static void check_output(const ds_model *model, const ds_buffer *bytes)
{
    FILE *file = NULL;
    ds_error err;

    if (bytes->size > 0 &&
        !(ds_file_over(bytes->bytes, bytes->size, &file, &err) &&
          ds_job_read_stream(model->language, file, model->pitch, &(ds_sink){count_sheet},
                             &(ds_report){allow_no_warning}, &err))) {
        fprintf(stderr, "%s\n", err.message);
        abort();
    }
    ds_file_close(file);
}

static void print(const ds_model *model, ds_options *options, ds_input *input)
{
    ds_request request = {.model = model,
                          .options = options,
                          .input = input,
                          .scratch_folder = scratch,
                          .today = {.tm_year = 126, .tm_mday = 1},
                          .report = {check_line},
                          .cancel = {is_cancelled}};
    printer p = {0};
    ds_device device = {.write = keep_bytes, .advance = cancel_after_a_few, .context = &p};
    ds_job *job = NULL;
    ds_error err;

    cancel_after_a_second();

    bool ok = ds_job_open(&job, &request, &err);
    if (ok && ds_job_get_plan(job)->kind != DS_KIND_RAW)
        ok = ds_job_print(job, &device, &err);
    if (!ok) {
        check_line(NULL, &err);
        ds_job_print_refusal(job, ds_diagnostic_text(&err, "").text, &device, &err);
    }
    check_output(model, &p.bytes);
    ds_buffer_free(&p.bytes);
    ds_job_close(job);
}

static void run(const ds_model *model, const char *path, ds_options *options)
{
    ds_input input = {0};
    ds_error err;

    if (ds_options_add_pair(options, "media=58x40mm", DS_FROM_QUEUE, &err) &&
        ds_input_open(&input, path, scratch, &err) &&
        ds_packed_job_unpack(&input, options, scratch, &err))
        print(model, options, &input);
    ds_input_close(&input);
    ds_options_free(options);
}

void fuzz_options(const uint8_t *bytes, size_t size)
{
    char *lines = strndup((const char *)bytes, size);
    const ds_model *model = ds_models;
    ds_options options = {0};
    ds_error ignored;

    for (char *line = lines, *rest = NULL; lines && (line = strtok_r(line, "\n", &rest));
         line = NULL)
        if (line != lines || !ds_model_find(line, &model, &ignored))
            ds_options_add_pair(&options, line, DS_FROM_JOB, &ignored);
    run(model, NULL, &options);
    free(lines);
}

static void run_file(const ds_model *model, ds_options *options, const uint8_t *bytes, size_t size)
{
    char path[PATH_SIZE];
    ds_error err;

    /* Ghostscript reads these, and is not ours to fuzz. */
    if (memmem(bytes, size, "%PDF", 4) || memmem(bytes, size, "%!", 2))
        return;

    int file = memfd_create("job", 0);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    if (!ds_file_write(file, bytes, size, &err))
        abort();
    run(model, path, options);
    close(file);
}

void fuzz_file(const uint8_t *bytes, size_t size)
{
    run_file(ds_models, &(ds_options){0}, bytes, size);
}

static void run_as(const char *kind, const char *name, const char *media, const uint8_t *bytes,
                   size_t size)
{
    const ds_model *model = NULL;
    ds_options options = {0};
    ds_error err;

    if (!ds_model_find(name, &model, &err) ||
        !ds_options_add_pair(&options, kind, DS_FROM_JOB, &err) ||
        (media && !ds_options_add_pair(&options, media, DS_FROM_JOB, &err)))
        abort();
    run_file(model, &options, bytes, size);
    ds_options_free(&options);
}

void fuzz_zpl(const uint8_t *bytes, size_t size)
{
    static const char *const models[] = {"tspl-203", "zpl-300", "escpos-58"};

    run_as("input=zpl", models[size % DS_COUNT(models)], NULL, bytes, size);
}

/* A command that is not yet whole must never seem to be, nor ask for more bytes than it has. */
static void check_framing(const uint8_t *bytes, size_t size)
{
    enum { FIRST_BYTES = 32 };
    ds_escpos_command whole;
    ds_escpos_command part;

    for (size_t at = 0; ds_escpos_frame(bytes + at, size - at, &whole); at += whole.size) {
        bool is_run = whole.class == DS_ESCPOS_TEXT || whole.class == DS_ESCPOS_IDLE;

        for (size_t given = 0; !is_run && given < whole.size && given < FIRST_BYTES; given++)
            if (ds_escpos_frame(bytes + at, given, &part) || part.size > whole.size)
                abort();
    }
}

void fuzz_escpos(const uint8_t *bytes, size_t size)
{
    static const char *const printers[][2] = {
        {"star-tsp100", "media=80mm"}, {"zpl-300", "media=58x40mm"}, {"escpos-58", "media=58mm"}};
    const char *const *chosen = printers[size % DS_COUNT(printers)];

    check_framing(bytes, size);
    run_as("input=escpos", chosen[0], chosen[1], bytes, size);
}

void fuzz_epos(const uint8_t *bytes, size_t size)
{
    ds_epos_request request;
    ds_error err;

    if (ds_epos_read((const char *)bytes, size, &request, &err) && request.commands.size > 0)
        run_as("input=escpos", "escpos-80", NULL, request.commands.bytes, request.commands.size);
    ds_buffer_free(&request.commands);
}

/* The zip file is made here, as a changed byte in one would only fail its check sum. */
void fuzz_workbook(const uint8_t *bytes, size_t size)
{
    char path[PATH_SIZE];

    /* An old .xls workbook is no archive, and goes in as it is. */
    if (size > 0 && bytes[0] == 0xD0) {
        fuzz_file(bytes, size);
        return;
    }

    char *parts = strndup((const char *)bytes, size);

    snprintf(path, sizeof path, "%s/dotsnap-%d.zip", scratch, (int)getpid());

    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    if (!parts || !zip)
        abort();
    for (char *name = parts, *rest = NULL; (name = strtok_r(name, "\f", &rest)); name = NULL) {
        char *xml = name + strcspn(name, "\n");

        if (*xml)
            *xml++ = '\0';

        zip_source_t *source = zip_source_buffer(zip, xml, strlen(xml), 0);
        zip_int64_t index = zip_file_add(zip, name, source, 0);
        if (index < 0)
            zip_source_free(source);
        else
            zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
    }
    if (zip_close(zip) != 0)
        zip_discard(zip);
    run(ds_models, path, &(ds_options){0});
    unlink(path);
    free(parts);
}
