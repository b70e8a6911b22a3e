#include "layout/condition.h"

#include "base/text.h"
#include "base/value.h"
#include "fields/compare.h"

static bool relation_holds(const char *relation, int64_t difference)
{
    if (relation[0] == '!')
        return difference != 0;
    return strchr(relation, difference < 0 ? '<' : difference > 0 ? '>' : '=') != NULL;
}

static bool test_ratio(const ds_label *label, const ds_condition *c, bool *holds, ds_error *err)
{
    const char *end = c->value;
    double ratio = 0;

    if (!ds_number_scan(&end, &ratio) || *end || ratio > 1000)
        return ds_fail(err, "bad-setting",
                       "%s is no ratio of width to height; write it as [if label-ratio>=2]",
                       DS_QUOTED(c->value));
    *holds = relation_holds(c->relation, label->width - ds_round(ratio * label->height));
    return true;
}

static bool test_label(const ds_label *label, const ds_condition *c, bool *holds, ds_error *err)
{
    ds_length length;

    if (!c->relation)
        return ds_fail(err, "bad-setting",
                       "%s has nothing to be compared with; give a length, as in [if %s<50mm]",
                       c->subject, c->subject);
    if (ds_text_equal(c->subject, "label-ratio"))
        return test_ratio(label, c, holds, err);
    if (!ds_length_parse(c->value, &length, err))
        return false;
    *holds = relation_holds(
        c->relation, (ds_text_equal(c->subject, "label-width") ? label->width : label->height) -
                         ds_length_dots(length, label->pitch));
    return true;
}

static bool test_field(ds_label *label, const ds_condition *c, bool *holds, ds_error *err)
{
    ds_buffer *text = &label->layout->text;
    ds_price_style plain = {.decimal_mark = '.'};
    ds_price value;
    ds_money other;

    bool is_sum = c->relation && (strpbrk(c->relation, "<>") || ds_field_is(c->field, DS_WRITTEN));

    ds_buffer_truncate(text, 0);
    if (!ds_fields_value(label->fields, (ds_field_ref){c->field, c->subject},
                         is_sum ? DS_FOR_SUMS : DS_AS_TYPED, text, label->report, err))
        return false;
    if (!c->relation) {
        *holds = text->size > 0;
        return true;
    }
    if (c->relation[0] == '=' || c->relation[0] == '!') {
        bool same =
            ds_field_has_value(c->field, ds_buffer_text(text), c->value, &label->fields->prices);

        *holds = same == (c->relation[0] == '=');
        return true;
    }
    *holds = false;
    if (text->size == 0)
        return true;
    if (!ds_price_parse(ds_buffer_text(text), &label->fields->prices, &value, err) ||
        !ds_money_parse(c->value, &plain, &other, err))
        return false;
    *holds = relation_holds(c->relation, value.money.amount - other.amount);
    return true;
}

bool ds_condition_test(ds_label *label, const ds_condition *condition, bool *holds, ds_error *err)
{
    bool ok = true;

    if (condition->field != DS_OWN_FIELD || !ds_value_is(condition->subject, DS_LABEL_SUBJECTS))
        ok = test_field(label, condition, holds, err);
    else if (ds_text_equal(condition->subject, "roll"))
        *holds = label->roll;
    else if (ds_text_equal(condition->subject, "tape"))
        *holds = label->is_tape;
    else
        ok = test_label(label, condition, holds, err);
    *holds ^= condition->negated;
    return ok;
}
