#include "type/icons.h"

#include <freetype/ftoutln.h>
#include <glib.h>

#include "base/text.h"
#include "type/fonts.h"

enum { LONGEST_NAME = 63 };

/* What shops call them, and what the font does. */
static const char *const common[][2] = {
    {"recycling", "recycling"},
    {"fragile", "wine_bar"},
    {"keep-dry", "beach_access"},
    {"arrow-up", "arrow_upward"},
    {"arrow-down", "arrow_downward"},
    {"arrow-left", "arrow_back"},
    {"arrow-right", "arrow_forward"},
    {"snowflake", "ac_unit"},
    {"fridge", "kitchen"},
    {"thermometer", "thermostat"},
    {"microwave", "microwave"},
    {"flame", "local_fire_department"},
    {"leaf", "eco"},
    {"compost", "compost"},
    {"egg", "egg"},
    {"fish", "set_meal"},
    {"bread", "bakery_dining"},
    {"coffee", "coffee"},
    {"warning", "warning"},
    {"tick", "check"},
    {"star", "star"},
    {"heart", "favorite"},
    {"gift", "card_giftcard"},
    {"price-tag", "sell"},
    {"percent", "percent"},
    {"clock", "schedule"},
    {"calendar", "calendar_month"},
    {"phone", "phone"},
    {"mail", "mail"},
    {"globe", "language"},
    {"place", "place"},
    {"lorry", "local_shipping"},
    {"washing", "local_laundry_service"},
    {"iron", "iron"},
    {"scissors", "content_cut"},
    {"bin", "delete"},
};

static bool open_font(ds_type *type, ds_error *err)
{
    ds_font *font = &type->icons;

    if (font->face)
        return true;
    if (FT_New_Face(type->library, DS_ICON_FONT, 0, &font->face) != 0)
        return ds_fail_system(
            err,
            "cannot load the font %s; install the package fonts-material-design-icons-iconfont",
            DS_ICON_FONT);
    ds_font_open_shaper(font, hb_blob_create_from_file(DS_ICON_FONT), 0);
    return true;
}

bool ds_icon_find(ds_type *type, const char *name, ds_icon *icon, ds_error *err)
{
    g_autofree char *own = g_strdelimit(g_ascii_strdown(name, -1), " -", '_');
    const char *text = own;
    hb_glyph_extents_t ink = {0};
    unsigned count = 0;

    for (int i = 0; i < DS_COUNT(common); i++)
        if (ds_text_same_name(name, common[i][0]))
            text = common[i][1];
    if (!open_font(type, err))
        return false;
    hb_buffer_clear_contents(type->buffer);
    hb_buffer_add_utf8(type->buffer, text, (int)strnlen(text, LONGEST_NAME + 1), 0, -1);
    hb_buffer_set_direction(type->buffer, HB_DIRECTION_LTR);
    hb_buffer_set_script(type->buffer, HB_SCRIPT_LATIN);
    hb_shape(type->icons.shaper, type->buffer, NULL, 0);

    const hb_glyph_info_t *glyph = hb_buffer_get_glyph_infos(type->buffer, &count);
    if (count != 1 || glyph->codepoint == 0 ||
        !hb_font_get_glyph_extents(type->icons.shaper, glyph->codepoint, &ink) || ink.width <= 0 ||
        ink.height >= 0)
        return ds_fail(err, "unknown-icon",
                       "there is no icon %s; use a name from Material Icons, or one such as "
                       "recycling, fragile or snowflake",
                       DS_QUOTED(name));
    *icon = (ds_icon){glyph->codepoint, ink.x_bearing, ink.y_bearing + ink.height, ink.width,
                      -ink.height};
    return true;
}

bool ds_icon_draw(ds_type *type, const ds_icon *icon, ds_bitmap *bitmap, ds_box box, ds_error *err)
{
    FT_Face face = type->icons.face;
    FT_Outline *outline = &face->glyph->outline;
    ds_bitmap dots;

    if (!ds_bitmap_create(&dots, ds_box_width(box), ds_box_height(box), err))
        return false;

    FT_Bitmap target = {.rows = (unsigned)dots.height,
                        .width = (unsigned)dots.width,
                        .pitch = (int)dots.stride,
                        .buffer = dots.bits,
                        .pixel_mode = FT_PIXEL_MODE_MONO};
    FT_Matrix scale = {.xx = FT_DivFix(64L * dots.width, icon->width),
                       .yy = FT_DivFix(64L * dots.height, icon->height)};
    bool ok = FT_Load_Glyph(face, icon->id, FT_LOAD_NO_SCALE) == 0;

    if (ok) {
        FT_Outline_Translate(outline, -icon->left, -icon->bottom);
        FT_Outline_Transform(outline, &scale);
        ok = FT_Outline_Get_Bitmap(type->library, outline, &target) == 0;
    }
    ds_bitmap_stamp(bitmap, box.left, box.top, &dots);
    ds_bitmap_free(&dots);
    if (!ok)
        return ds_fail_system(err, "cannot draw the font %s at %d dots", face->family_name,
                              ds_box_longer(box));
    return true;
}

/* HarfBuzz applies ligatures but does not list them, so the table GSUB is read here. */
typedef struct {
    const uint8_t *bytes;
    unsigned size;
    char letters[128]; /* by glyph */
} ligatures;

static unsigned number_at(const ligatures *l, unsigned at)
{
    return at + 2 <= l->size ? (unsigned)l->bytes[at] << 8 | l->bytes[at + 1] : 0;
}

/* A list is a count at `count_at`, and then offsets from the start of its owner. */
static unsigned entry_of(const ligatures *l, unsigned owner, unsigned count_at, unsigned index)
{
    return index < number_at(l, owner + count_at)
               ? owner + number_at(l, owner + count_at + 2 + 2 * index)
               : 0;
}

static unsigned covered_glyph(const ligatures *l, unsigned coverage, unsigned index)
{
    if (number_at(l, coverage) == 1)
        return number_at(l, coverage + 4 + 2 * index);
    for (unsigned i = number_at(l, coverage + 2), range; i-- > 0;)
        if (number_at(l, (range = coverage + 4 + 6 * i) + 4) <= index)
            return number_at(l, range) + index - number_at(l, range + 4);
    return 0;
}

static void add_names(const ligatures *l, unsigned subtable, GPtrArray *names)
{
    for (unsigned i = 0, set; (set = entry_of(l, subtable, 4, i)); i++) {
        unsigned first = covered_glyph(l, subtable + number_at(l, subtable + 2), i);

        for (unsigned k = 0, ligature; (ligature = entry_of(l, set, 0, k)); k++) {
            unsigned length = MIN(number_at(l, ligature + 2), LONGEST_NAME);
            char name[LONGEST_NAME + 1] = "";

            for (unsigned n = 0; n < length; n++) {
                unsigned glyph = n ? number_at(l, ligature + 2 + 2 * n) : first;

                if (glyph < sizeof l->letters)
                    name[n] = l->letters[glyph];
            }
            if (strlen(name) == length)
                g_ptr_array_add(names, g_strdup(name));
        }
    }
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static GPtrArray *read_names(hb_font_t *font)
{
    enum { LOOKUPS_AT = 8, LIGATURE_LOOKUP = 4 };
    hb_blob_t *table = hb_face_reference_table(hb_font_get_face(font), HB_TAG('G', 'S', 'U', 'B'));
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    ligatures l = {0};
    hb_codepoint_t glyph = 0;

    l.bytes = (const uint8_t *)hb_blob_get_data(table, &l.size);
    for (const char *c = "abcdefghijklmnopqrstuvwxyz0123456789_"; *c; c++)
        if (hb_font_get_nominal_glyph(font, (hb_codepoint_t)*c, &glyph) && glyph < sizeof l.letters)
            l.letters[glyph] = *c;
    for (unsigned i = 0, lookup; (lookup = entry_of(&l, number_at(&l, LOOKUPS_AT), 0, i)); i++)
        for (unsigned k = 0; number_at(&l, lookup) == LIGATURE_LOOKUP && entry_of(&l, lookup, 4, k);
             k++)
            add_names(&l, entry_of(&l, lookup, 4, k), names);
    hb_blob_destroy(table);
    g_ptr_array_sort(names, compare_names);
    return names;
}

bool ds_icons_list(ds_type *type,
                   void (*take)(void *context, const char *name, const char *text, bool is_common),
                   void *context, ds_error *err)
{
    if (!open_font(type, err))
        return false;

    g_autoptr(GPtrArray) names = read_names(type->icons.shaper);
    for (int i = 0; i < DS_COUNT(common); i++)
        take(context, common[i][0], common[i][1], true);
    for (unsigned i = 0; i < names->len; i++) {
        const char *text = names->pdata[i];
        g_autofree char *name = g_strdelimit(g_strdup(text), "_", '-');
        bool is_hidden = false;

        for (int k = 0; k < DS_COUNT(common); k++)
            is_hidden |= ds_text_same_name(name, common[k][0]);
        if (!is_hidden)
            take(context, name, text, false);
    }
    return true;
}
