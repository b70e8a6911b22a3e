#include "table/worksheet.h"

#include <string.h>

#include "base/text.h"

static bool is_wanted(const ds_worksheet_choice *choice, const char *name, const char *digits)
{
    if (choice->is_exact)
        return strncmp(choice->wanted, name, sizeof choice->name - 1) == 0;
    return ds_text_same_name(choice->wanted, name) || strcmp(choice->wanted, digits) == 0;
}

ds_worksheet_use ds_worksheet_begin(ds_worksheet_choice *choice, const ds_rows *rows,
                                    const char *name, int number, bool hidden)
{
    char digits[16];

    choice->number = number;
    if (choice->meet)
        return hidden ? DS_WORKSHEET_PASS : DS_WORKSHEET_PEEK;
    snprintf(digits, sizeof digits, "%d", number);
    ds_text_append(choice->all_names, sizeof choice->all_names, "%s%s", number > 1 ? ", " : "",
                   name);
    if (choice->wanted ? choice->name[0] || !is_wanted(choice, name, digits)
                       : hidden || choice->next_name[0])
        return DS_WORKSHEET_PASS;
    if (!choice->wanted && (rows->total > 0 || choice->skip > 0))
        return DS_WORKSHEET_PEEK;
    snprintf(choice->name, sizeof choice->name, "%s", *name ? name : digits);
    return DS_WORKSHEET_READ;
}

bool ds_worksheet_peeked(ds_worksheet_choice *choice, const char *name)
{
    if (choice->meet)
        choice->meet(choice->context, name, choice->number);
    if (choice->meet || choice->skip-- > 0)
        return true;
    snprintf(choice->next_name, sizeof choice->next_name, "%s", *name ? name : "?");
    return false;
}
