/* weigh_money.h - what the cells say for or against the columns that make up a price. */
#ifndef DS_COLUMNS_WEIGH_MONEY_H
#define DS_COLUMNS_WEIGH_MONEY_H

#include "columns/contest.h"

void ds_weigh_price(ds_contest *contest);
void ds_weigh_sale_price(ds_contest *contest);
void ds_weigh_former_price(ds_contest *contest);
void ds_weigh_unit_price(ds_contest *contest);
void ds_weigh_discount(ds_contest *contest);
void ds_weigh_sale_end(ds_contest *contest);

#endif
