/* data.h - reads the files of words in data/, whose README has their form. */
#ifndef DS_BASE_DATA_H
#define DS_BASE_DATA_H

/* The strings last only for the call. */
typedef struct {
    const char *file; /* its bare name, such as "de" for data/headings/de.txt */
    const char *section, *key, *text;
} ds_data_entry;

/* Gives each entry of data/NAME.txt, or of the files in the folder data/NAME, in order. */
void ds_data_read(const char *name, void (*take)(void *context, const ds_data_entry *entry),
                  void *context);

#endif
