#include <stdlib.h>

#include "base/file.h"
#include "design/description.h"
#include "markup/markup.h"
#include "tests/fuzz/kinds.h"
#include "tests/unit/made_up_viewer.h"

static bool parses(const char *text)
{
    ds_error err;
    ds_errors errors = {NULL, &err};
    ds_markup markup = {0};
    ds_section section;

    if (!ds_file_over(text, strlen(text), &markup.file, &err))
        abort();
    while (ds_markup_next(&markup, &section, &errors))
        ds_section_free(&section);
    ds_markup_free(&markup);
    ds_file_close(markup.file);
    return errors.count == 0;
}

void fuzz_edits(const uint8_t *bytes, size_t size)
{
    const char *text = (const char *)bytes;
    const char *markup = strchr(text, '\n');
    ds_viewer viewer = {draw_made_up};
    g_auto(ds_draft) design = {0};
    g_auto(ds_editing) editing = {&design, &viewer};
    g_auto(ds_sight) sight = {0};
    ds_error err;

    if (!markup || !g_utf8_validate_len(text, size, NULL) ||
        !ds_draft_read(&design, ++markup, &err))
        return;

    json_auto_t *edits = json_loadb(text, (size_t)(markup - text), 0, NULL);
    g_autofree char *unedited = ds_draft_write(&design);
    if (strcmp(unedited, markup) != 0)
        abort();
    if (!ds_draft_edit(&editing, edits, &err))
        return;
    ds_draft_look(&design, &viewer, NULL, &sight);

    json_auto_t *answer = ds_draft_describe(&editing, &sight);
    const char *edited = json_string_value(json_object_get(answer, "markup"));
    if (!edited || (parses(markup) && !parses(edited)))
        abort();
}
