/* label.h - one label of a program to one sheet. */
#ifndef DS_ZPL_LABEL_H
#define DS_ZPL_LABEL_H

#include "page/context.h"
#include "zpl/fields.h"

/* Places it on the printer's stock as a page would be, and adds it to the printer's plan. */
bool ds_zpl_label_print(const ds_page_context *printer, const ds_zpl_label *label,
                        ds_zpl_glyphs *glyphs, ds_error *err);

/* Draws it dot for dot, as a ZPL printer would. The stock may be NULL. */
bool ds_zpl_label_show(const ds_stock *stock, const ds_zpl_label *label, ds_zpl_glyphs *glyphs,
                       const ds_sink *sink, const ds_report *report, ds_error *err);

/* The same on a sheet of just the stock's size, whatever ^LL says. What lies beyond is cut off. */
bool ds_zpl_label_cut_to_stock(const ds_stock *stock, const ds_zpl_label *label,
                               ds_zpl_glyphs *glyphs, off_t *offset, const ds_sink *sink,
                               const ds_report *report, ds_error *err);

#endif
