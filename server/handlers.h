/* handlers.h - the routes of the API, by the file that has them. openapi.json describes each. */
#ifndef DS_SERVER_HANDLERS_H
#define DS_SERVER_HANDLERS_H

#include "server/exchange.h"

route_handler drawing_check, drawing_preview, drawing_page, drawing_render, drawing_rows,
    drawing_upload;

route_handler lists_all, lists_add, lists_get, lists_change, lists_replace_file, lists_delete;

route_handler jobs_all, jobs_get, jobs_cancel;

route_handler printing_add;

/* Lets the jobs print that were accepted just before the server last ended. */
void printing_recover(void);

route_handler printers_all, printers_add, printers_status, printers_get_settings,
    printers_set_settings;

route_handler catalogue_models, catalogue_options, catalogue_language, catalogue_templates,
    catalogue_template, catalogue_save_template, catalogue_delete_template, catalogue_save_picture,
    catalogue_calibration, catalogue_counters;

route_handler demo_stand_in;

/* Where the demo's printers listen, or NULL. Set before any thread starts. */
extern char *demo_socket;

#endif
