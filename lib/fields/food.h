/* food.h - ingredients, allergens and nutrition. */
#ifndef DS_FIELDS_FOOD_H
#define DS_FIELDS_FOOD_H

#include "fields/source.h"

/* In rich text, a template that shows allergens has those of the ingredients in bold. Ingredients
 * in an unknown language are then refused, unless they have marks or a list. */
ds_derivation ds_ingredients_add;

/* Those that the ingredients do not name, so that bold type cannot show them. */
ds_derivation ds_other_allergens_add;

/* With their units. */
ds_derivation ds_energy_add, ds_nutrient_add;

#endif
