#include "markup/tags.h"

#include "base/arith.h"
#include "base/text.h"

#define ELEMENT (DS_SETS_FRAME | DS_SETS_BOX)
#define WRITING (ELEMENT | DS_SETS_TYPE | DS_SETS_WRITING)

static const ds_tag_spec tags[] = {
    [DS_TAG_LABEL] = {"label", DS_STEERS,
                      DS_SETS_FRAME | DS_SETS_TYPE | DS_SETS_GAP | DS_SETS_PAPER},
    [DS_TAG_TEXT] = {"text", DS_HAS_CONTENT, WRITING | DS_SETS_PARAGRAPH},
    [DS_TAG_PRICE] = {"price", DS_HAS_CONTENT, WRITING | DS_SETS_CENTS},
    [DS_TAG_BARCODE] = {"barcode", DS_HAS_CONTENT, ELEMENT | DS_SETS_SYMBOL},
    [DS_TAG_IMAGE] = {"image", DS_HAS_CONTENT, ELEMENT | DS_SETS_HALFTONE},
    [DS_TAG_RULE] = {"rule", DS_IS_FILLER, ELEMENT | DS_SETS_THICKNESS},
    [DS_TAG_SPACE] = {"space", DS_IS_FILLER, ELEMENT | DS_SETS_THICKNESS, "size"},
    [DS_TAG_ROW] = {"row", DS_OPENS_BLOCK, ELEMENT | DS_SETS_TYPE | DS_SETS_GAP},
    [DS_TAG_COLUMN] = {"column", DS_OPENS_BLOCK, ELEMENT | DS_SETS_TYPE | DS_SETS_GAP},
    [DS_TAG_IF] = {"if", DS_OPENS_BLOCK},
    [DS_TAG_ELSE] = {"else", DS_STEERS},
    [DS_TAG_END] = {"end", DS_STEERS},
    [DS_TAG_NEXT] = {"next", DS_FOLLOWS_LABEL},
    [DS_TAG_CUT] = {"cut", DS_FOLLOWS_LABEL},
    [DS_TAG_DRAWER] = {"drawer", DS_FOLLOWS_LABEL},
    [DS_TAG_DATA] = {"data", DS_STEERS},
    [DS_TAG_TABLE] = {"table", DS_OPENS_BLOCK, ELEMENT | DS_SETS_TYPE | DS_SETS_GAP, NULL,
                      DS_MARKS_WITH_SETTING},
    [DS_TAG_EACH] = {"each", DS_OPENS_BLOCK, 0, NULL, DS_MARKS_WITH_SETTING},
    [DS_TAG_BOX] = {"box", DS_IS_FILLER, ELEMENT, NULL, DS_MARKS_WITH_SETTING},
    [DS_TAG_LINE] = {"line", DS_IS_FILLER, ELEMENT | DS_SETS_THICKNESS | DS_SETS_SLOPE, NULL,
                     DS_MARKS_WITH_SETTING},
    [DS_TAG_ELLIPSE] = {"ellipse", DS_IS_FILLER, ELEMENT, NULL, DS_MARKS_NEVER},
    [DS_TAG_ICON] = {"icon", DS_HAS_CONTENT, ELEMENT, NULL, DS_MARKS_NEVER},
    [DS_TAG_ASK] = {"ask", DS_DECLARES, DS_SETS_QUESTION, NULL, DS_MARKS_NEVER},
    [DS_TAG_SAMPLE] = {"sample", DS_DECLARES, 0, NULL, DS_MARKS_NEVER},
    [DS_TAG_COMMENT] = {"#", DS_STEERS},
};

const ds_tag_spec *ds_tag_get(ds_tag tag)
{
    return &tags[tag];
}

ds_found_tag ds_tag_find(const char *typed, bool (*matches)(const char *typed, const char *name))
{
    for (int i = 0; i < DS_COUNT(tags); i++)
        if (i != DS_TAG_COMMENT && matches(typed, tags[i].name))
            return (ds_found_tag){tags[i].name, (ds_tag)i};
    for (ds_symbology symbology = DS_AUTO + 1; symbology < DS_SYMBOLOGY_COUNT; symbology++)
        if (matches(typed, ds_symbology_get(symbology)->name))
            return (ds_found_tag){ds_symbology_get(symbology)->name, DS_TAG_BARCODE, symbology};
    return (ds_found_tag){0};
}

void ds_tags_list(char *text, size_t size)
{
    text[0] = '\0';
    for (int i = 0; i < DS_COUNT(tags); i++)
        if (i != DS_TAG_COMMENT)
            ds_text_append(text, size, "%s, ", tags[i].name);
    ds_text_append(text, size, "or a symbology's name");
}
