#include <signal.h>

#include "base/hash.h"
#include "base/value.h"
#include "job/job.h"
#include "printer/models.h"
#include "tests/unit/test.h"

enum { MOST_LABELS = 64 };

static ds_error err;

typedef struct {
    ds_options options;
    ds_input input;
    ds_job *job;
    int questions; /* whether it is cancelled, which is asked for each label that is laid out */
} test_job;

static bool count_question(void *context)
{
    ((test_job *)context)->questions++;
    return false;
}

static void open_job(test_job *t, const char *options, const char *file)
{
    ds_request request = {ds_models, &t->options, &t->input, .scratch_folder = "/tmp",
                          .cancel = {count_question, t}};

    *t = (test_job){0};
    for (int i = 0; *ds_value_choice_name(options, i).text; i++)
        assert_true(ds_options_add_pair(&t->options, ds_value_choice_name(options, i).text,
                                        DS_FROM_JOB, &err));
    assert_true(ds_input_from_memory(&t->input, file, strlen(file), "/tmp", &err));
    assert_true(ds_job_open(&t->job, &request, &err));
}

static void close_job(test_job *t)
{
    ds_job_close(t->job);
    ds_input_close(&t->input);
    ds_options_free(&t->options);
}

typedef struct {
    uint64_t hashes[MOST_LABELS];
    int count;
} drawn;

static bool keep_hashes(void *context, ds_sheet *sheet, ds_error *unused)
{
    drawn *labels = context;

    for (int i = 0; i < sheet->copies; i++, labels->count++)
        labels->hashes[labels->count % MOST_LABELS] =
            ds_hash(sheet->dots.bits, sheet->dots.stride * (size_t)sheet->dots.height);
    return true;
}

static const char pages[] =
    "%!\n1 1 4 {/n exch def 0 0 n 9 mul 9 rectfill 150 0 9 n 9 mul rectfill showpage} for";

TEST(any_label_of_a_plan_is_the_one_that_the_whole_job_has_there)
{
    static const struct {
        const char *options, *file;
        int labels;
    } cases[] = {
        {"allow=labels-alike",
         "Handle,Title,Price,Copies\nw,Wax,1,2\nw,,2,0\nw,,3,3\no,Oil,4,1\no,,5,1", 7},
        {"serial-count=2", "[text] {name} {serial}\n[next]\n[qr] {name}\n[data]\nname\na\nb", 8},
        {"",
         "[text] a\n[next]\n[label "
         "bold]\nb\n\nc\nd\ne\nf\ng\nh\ni\nj\nk\nm\nn\no\np\n[next]\n[text] l",
         4},
        {"", "one\ftwo\fthree", 3},
        {"serial-start=9520000000011|serial-count=5", "", 5},
        {"crop=2x1|media=4x6in", pages, 8},
        {"crop=0,200,70,97|number-up=2", pages, 2},
        {"media=30x40mm", "#CUPS-COMMAND\nPrintSelfTestPage", 2},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        char options[100];
        drawn all = {0};
        test_job t;

        snprintf(options, sizeof options, "media=58x40mm|%s", cases[i].options);
        open_job(&t, options, cases[i].file);
        assert_true(ds_job_plan(t.job, &err) &&
                    ds_job_draw(t.job, &(ds_sink){keep_hashes, &all}, &err));
        assert_int_equal(all.count, cases[i].labels);
        assert_int_equal(ds_job_get_plan(t.job)->labels, cases[i].labels);
        assert_int_equal(ds_job_get_plan(t.job)->printed, cases[i].labels);
        for (int number = all.count; number >= 1; number--) {
            drawn one = {0};

            assert_true(ds_job_draw_label(t.job, number, &(ds_sink){keep_hashes, &one}, &err));
            assert_int_equal(one.count, 1);
            assert_int_equal(one.hashes[0], all.hashes[number - 1]);
        }
        assert_false(ds_job_draw_label(t.job, all.count + 1, &(ds_sink){keep_hashes, &all}, &err));
        close_job(&t);
    }
}

TEST(labels_outside_page_ranges_are_not_laid_out_again)
{
    ds_buffer table = {0};
    drawn labels = {0};
    test_job t;

    ds_buffer_add_text(&table, "name,price\n");
    for (int row = 0; row < 300; row++)
        ds_buffer_format(&table, "Tea %d,1.99\n", row);
    open_job(&t, "page-ranges=7,290", ds_buffer_text(&table));
    assert_true(ds_job_plan(t.job, &err));
    assert_true(t.questions >= 300);
    t.questions = 0;
    assert_true(ds_job_draw(t.job, &(ds_sink){keep_hashes, &labels}, &err));
    assert_int_equal(labels.count, 2);
    assert_in_range(t.questions, 2, 6);
    close_job(&t);
    ds_buffer_free(&table);
}

TEST(a_lost_exit_status_is_never_taken_for_success)
{
    test_job t;

    open_job(&t, "", "%!\nshowpage misspelt");
    signal(SIGCHLD, SIG_IGN);

    bool ok = ds_job_plan(t.job, &err);
    signal(SIGCHLD, SIG_DFL);
    assert_false(ok);
    assert_contains(err.message, "SIGCHLD");
    close_job(&t);
}
