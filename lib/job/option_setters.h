/* option_setters.h - how each option's value goes into the settings. */
#ifndef DS_JOB_OPTION_SETTERS_H
#define DS_JOB_OPTION_SETTERS_H

#include "job/settings.h"

/* A setter gets the option's name because some serve several options. */
typedef bool ds_setter(ds_settings *settings, const char *name, const char *value, ds_error *err);

ds_setter ds_set_barcode, ds_set_symbol, ds_set_media, ds_set_head_pitch, ds_set_copies,
    ds_set_orientation, ds_set_landscape, ds_set_page, ds_set_page_ranges, ds_set_page_set,
    ds_set_number_up, ds_set_collate, ds_set_document_handling, ds_set_output_order, ds_set_across,
    ds_set_input, ds_set_text, ds_set_serial, ds_set_today, ds_set_market, ds_set_on_error,
    ds_set_mechanism, ds_set_error_label, ds_set_ask_status;

#endif
