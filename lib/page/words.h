/* words.h - what the text of a PDF's pages says that they are. data/papers.txt has the words. */
#ifndef DS_PAGE_WORDS_H
#define DS_PAGE_WORDS_H

#include <glib.h>
#include <stdio.h>

/* The first seven are in the order of their keys in that file. */
enum {
    DS_SAYS_SLIP = 1 << 0, /* in its first lines */
    DS_SAYS_FORM = 1 << 1, /* as a heading */
    DS_SAYS_ORDER = 1 << 2,
    DS_SAYS_GOODS = 1 << 3,
    DS_SAYS_RECIPIENT = 1 << 4,
    DS_SAYS_INVOICE = 1 << 5,
    DS_SAYS_PARCEL = 1 << 6,
    DS_SAYS_LATER_PAGE = 1 << 7,
    DS_IS_FULL = 1 << 8,  /* so that its text may run on */
    DS_HAS_TEXT = 1 << 9, /* beyond the header and footer that a scan may have too */
};

/* The rest starts as zeros. The text is read only once somebody asks. */
typedef struct {
    FILE *file; /* of any document; only a PDF says anything */
    const char *scratch_folder;
    int last_page; /* that may be asked about */

    GArray *said; /* by the pages from `first_page` on */
    int first_page;
} ds_page_words;

/* Pages are asked about in rising order. Accepts NULL, which says nothing. */
unsigned ds_page_says(ds_page_words *words, int page);

void ds_page_words_free(ds_page_words *words);

#endif
