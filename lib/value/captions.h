/* captions.h - the words that labels put beside their figures, from data/captions.txt. */
#ifndef DS_VALUE_CAPTIONS_H
#define DS_VALUE_CAPTIONS_H

#include <stdbool.h>

/* For a key such as "use_by" and a locale's name; NULL if there is no such key. */
const char *ds_caption(const char *key, const char *locale);

bool ds_captions_have_language(const char *language);

/* Those languages, with spaces between them. */
const char *ds_caption_languages(void);

#endif
