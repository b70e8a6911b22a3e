#include "output/chooser.h"

int ds_chooser_count(ds_chooser *c, int labels)
{
    int64_t wanted = ds_ranges_count(c->wanted, c->counted + 1, c->counted + labels);

    c->counted += labels;
    c->chosen += wanted;
    if (c->chosen <= c->done)
        return 0;
    return (int)(c->chosen - c->done < wanted ? c->chosen - c->done : wanted);
}

bool ds_chooser_take(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_chooser *chooser = context;
    /* The start of a long receipt goes with its end, and only that counts. */
    ds_chooser ahead = *chooser;

    sheet->copies = ds_chooser_count(sheet->continues ? &ahead : chooser, sheet->copies);
    return sheet->copies == 0 || chooser->next->take(chooser->next->context, sheet, err);
}
