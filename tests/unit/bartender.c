#include "tests/unit/test.h"

#include <glib.h>

#include "input/bartender.h"

#define TABLE "name,lot\r\nOat drink,A17\r\n"

TEST(bartender_headers_are_read_as_programs_write_them)
{
    static const struct {
        const char *header, *design;
        int copies;
    } cases[] = {
        {"%BTW% /AF=\"\\\\host\\a b\\Box 2.BTW\" /D=\"%Trigger File Name%\" /R=3 /P "
         "/DD\r\n%END%\r\n",
         "Box 2"},
        {"%BTW% /AF=c:\\box.btw /D=%Trigger File Name% /PRN=\"A /C=7\" /R=3 /P /DD \n%END% \n",
         "box"},
        {"\xEF\xBB\xBF%btw% /af=\"//host/box\" /c=12 /r=3 /p\r\n\r\n%end%\r\n\r\n\r\n", "box", 12},
        {"%BTW% /D=\"<TRIGGER FILE NAME>\" /R=4 /C=2 /P /D\n%END%\nskipped\n", "", 2},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        g_autofree char *file = g_strconcat(cases[i].header, TABLE, NULL);
        ds_bartender header;
        ds_error err;

        assert_true(ds_bartender_is_header(file, strlen(file)));
        assert_true(ds_bartender_read(file, strlen(file), &header, &err));
        assert_string_equal(header.design, cases[i].design);
        assert_int_equal(header.copies, cases[i].copies);
        assert_string_equal(file + header.table_start, TABLE);
    }
}

TEST(bartender_headers_that_ask_for_more_are_refused)
{
    static const char *const cases[][2] = {
        {"%BTW% /D=\"/etc/passwd\" /P\n%END%\n", "another file"},
        {"%BTW% /S=5 /P\n%END%\n", "/S in the %BTW% header"},
        {"%BTW% /C=0 /P\n%END%\n", "/C in the %BTW% header"},
        {"%BTW% /AF=box\n%END%\n", "does not ask to print"},
        {"%BTW% /P\n", "has no %END%"},
        {"%BTW% /P\n%END%\na\n%BTW% /P\n%END%\nb\n", "second"},
    };

    for (int i = 0; i < DS_COUNT(cases); i++) {
        ds_error err;

        assert_false(ds_bartender_read(cases[i][0], strlen(cases[i][0]), &(ds_bartender){0}, &err));
        assert_contains(err.message, cases[i][1]);
    }
}

TEST(bartender_tables_start_within_any_file)
{
    static const char *const pieces[] = {
        " /P", " /R=", "9", "\"", "\n", " /AF=", "\\", ".btw", "%END%", "\xFF", "=", " /D"};

    for (int i = 0; i < 3000; i++) {
        g_autoptr(GString) text = g_string_new("%BTW%");
        ds_bartender header;
        ds_error err;

        for (int count = random_below(12); count > 0; count--)
            g_string_append(text, pieces[random_below(DS_COUNT(pieces))]);

        g_autofree char *file = g_memdup2(text->str, text->len);
        if (ds_bartender_read(file, text->len, &header, &err))
            assert_in_range(header.table_start, strlen("%BTW%%END%"), text->len);
    }
}
