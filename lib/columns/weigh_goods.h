/* weigh_goods.h - what the cells say for or against the columns that describe goods. */
#ifndef DS_COLUMNS_WEIGH_GOODS_H
#define DS_COLUMNS_WEIGH_GOODS_H

#include "columns/contest.h"

/* Whether nothing is known of what a column is for. */
bool ds_column_is_unknown(const ds_column *column);

void ds_weigh_name(ds_contest *contest);
void ds_weigh_barcode(ds_contest *contest);
void ds_weigh_sku(ds_contest *contest);
void ds_weigh_size(ds_contest *contest);
void ds_weigh_last_day(ds_contest *c);
void ds_weigh_unit(ds_contest *c);
void ds_weigh_offer(ds_contest *c);
void ds_weigh_class(ds_contest *contest);
void ds_weigh_allergen_ticks(ds_contest *contest);

#endif
