/* curve.h - the dots by which a Zebra steps round a quarter of an ellipse. */
#ifndef DS_ZPL_CURVE_H
#define DS_ZPL_CURVE_H

/* For an ellipse that is at least as wide as high: how far each row reaches from the middle, by its
 * distance from the middle row. There are height / 2 + 1 of them, for g_free. */
int *ds_zpl_curve(int width, int height);

#endif
