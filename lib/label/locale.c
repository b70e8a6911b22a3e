#include "label/locale.h"

#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"

#define THIN "\u00A0"
#define BEFORE DS_SIGN_BEFORE
#define SPACED DS_SIGN_BEFORE_SPACED
#define AFTER DS_SIGN_AFTER
#define METRIC DS_UNITS_METRIC
#define PER_100 DS_UNITS_PER_100
#define DOTS "%d.%m.%Y"
#define SLASHES "%d/%m/%Y"
#define ISO "%Y-%m-%d"

static const ds_locale locales[] = {
    {"en", '.', ",", BEFORE, ISO, DS_UNITS_AS_GIVEN, "deposit", "item"},
    {"en_US", '.', ",", BEFORE, "%m/%d/%Y", DS_UNITS_US, "deposit", "item"},
    {"en_GB", '.', ",", BEFORE, SLASHES, METRIC, "deposit", "item"},
    {"en_IE", '.', ",", BEFORE, SLASHES, METRIC, "deposit", "item"},
    {"en_IN", '.', ",", BEFORE, SLASHES, METRIC, "deposit", "item"},
    {"en_AU", '.', ",", BEFORE, SLASHES, PER_100, "deposit", "item"},
    {"en_NZ", '.', ",", BEFORE, SLASHES, PER_100, "deposit", "item"},
    {"en_CA", '.', ",", BEFORE, ISO, PER_100, "deposit", "item"},
    {"ar", '.', ",", AFTER, SLASHES, METRIC, "تأمين", "قطعة", "WINDOWS-1256"},
    {"bg", ',', THIN, AFTER, DOTS, METRIC, "депозит", "бр.", "WINDOWS-1251"},
    {"cs", ',', THIN, AFTER, DOTS, METRIC, "záloha", "ks", "WINDOWS-1250"},
    {"da", ',', ".", AFTER, DOTS, METRIC, "pant", "stk."},
    {"de", ',', ".", AFTER, DOTS, METRIC, "Pfand", "Stück"},
    {"de_AT", ',', ".", SPACED, DOTS, METRIC, "Pfand", "Stück"},
    {"de_CH", '.', "’", SPACED, DOTS, PER_100, "Depot", "Stück"},
    {"el", ',', ".", AFTER, SLASHES, METRIC, "εγγύηση", "τεμ.", "WINDOWS-1253"},
    {"es", ',', ".", AFTER, SLASHES, METRIC, "depósito", "ud."},
    {"es_MX", '.', ",", BEFORE, SLASHES, METRIC, "depósito", "pza."},
    {"es_US", '.', ",", BEFORE, "%m/%d/%Y", DS_UNITS_US, "depósito", "ud."},
    {"et", ',', THIN, AFTER, DOTS, METRIC, "pant", "tk", "WINDOWS-1257"},
    {"fi", ',', THIN, AFTER, DOTS, METRIC, "pantti", "kpl"},
    {"fr", ',', THIN, AFTER, SLASHES, METRIC, "consigne", "pièce"},
    {"fr_CA", ',', THIN, AFTER, ISO, PER_100, "consigne", "unité"},
    {"fr_CH", '.', THIN, AFTER, DOTS, PER_100, "consigne", "pièce"},
    {"he", '.', ",", BEFORE, DOTS, PER_100, "פיקדון", "יח׳", "WINDOWS-1255"},
    {"hi", '.', ",", BEFORE, SLASHES, METRIC, "जमा", "नग"},
    {"hr", ',', ".", AFTER, DOTS, METRIC, "povratna naknada", "kom", "WINDOWS-1250"},
    {"hu", ',', THIN, AFTER, "%Y.%m.%d.", METRIC, "betétdíj", "db", "WINDOWS-1250"},
    {"id", ',', ".", BEFORE, SLASHES, METRIC, "deposit", "buah"},
    {"is", ',', ".", AFTER, DOTS, METRIC, "skilagjald", "stk."},
    {"it", ',', ".", AFTER, SLASHES, METRIC, "cauzione", "pz"},
    {"it_CH", '.', "’", SPACED, DOTS, PER_100, "deposito", "pz"},
    {"ja", '.', ",", BEFORE, "%Y/%m/%d", PER_100, "容器代", "個", "CP932"},
    {"ko", '.', ",", BEFORE, "%Y.%m.%d", PER_100, "보증금", "개", "CP949"},
    {"lt", ',', THIN, AFTER, ISO, METRIC, "užstatas", "vnt.", "WINDOWS-1257"},
    {"lv", ',', THIN, AFTER, DOTS, METRIC, "depozīts", "gab.", "WINDOWS-1257"},
    {"nb", ',', THIN, AFTER, DOTS, METRIC, "pant", "stk."},
    {"nl", ',', ".", SPACED, "%d-%m-%Y", METRIC, "statiegeld", "stuk"},
    {"no", ',', THIN, AFTER, DOTS, METRIC, "pant", "stk."},
    {"pl", ',', THIN, AFTER, DOTS, METRIC, "kaucja", "szt.", "WINDOWS-1250"},
    {"pt", ',', THIN, AFTER, SLASHES, METRIC, "depósito", "un."},
    {"pt_BR", ',', ".", SPACED, SLASHES, METRIC, "depósito", "un."},
    {"ro", ',', ".", AFTER, DOTS, METRIC, "garanție", "buc.", "WINDOWS-1250"},
    {"ru", ',', THIN, AFTER, DOTS, METRIC, "залог", "шт.", "WINDOWS-1251"},
    {"sk", ',', THIN, AFTER, DOTS, METRIC, "záloha", "ks", "WINDOWS-1250"},
    {"sl", ',', ".", AFTER, DOTS, METRIC, "kavcija", "kos", "WINDOWS-1250"},
    {"sv", ',', THIN, AFTER, ISO, METRIC, "pant", "st"},
    {"th", '.', ",", BEFORE, SLASHES, METRIC, "มัดจำ", "ชิ้น", "CP874"},
    {"tr", ',', ".", BEFORE, DOTS, METRIC, "depozito", "adet", "WINDOWS-1254"},
    {"uk", ',', THIN, AFTER, DOTS, METRIC, "застава", "шт.", "WINDOWS-1251"},
    {"vi", ',', ".", AFTER, SLASHES, METRIC, "tiền cọc", "cái", "WINDOWS-1258"},
    {"zh", '.', ",", BEFORE, ISO, METRIC, "押金", "件", "GB18030"},
    {"zh_TW", '.', ",", BEFORE, "%Y/%m/%d", METRIC, "押金", "件", "CP950"},
};

const ds_locale *const ds_default_locale = &locales[0];

bool ds_locale_find(const char *name, const ds_locale **locale, ds_error *err)
{
    char wanted[8];
    char languages[200] = "";

    snprintf(wanted, sizeof wanted, "%.*s", ds_min(5, (int)strcspn(name, ".@")), name);
    if (strlen(wanted) == 5 && wanted[2] == '-')
        wanted[2] = '_';
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < DS_COUNT(locales); i++) {
            if (ds_text_equal(wanted, locales[i].name)) {
                *locale = &locales[i];
                return true;
            }
        }
        wanted[strcspn(wanted, "_")] = '\0';
    }
    for (int i = 0; i < DS_COUNT(locales); i++)
        if (!locales[i].name[2])
            ds_text_append(languages, sizeof languages, "%s ", locales[i].name);
    return ds_fail(err,
                   "there is no locale %s; use one of %swith or without a country, as in de_CH",
                   DS_QUOTED(name), languages);
}
