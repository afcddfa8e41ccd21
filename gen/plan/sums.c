#include "plan/sums.h"

#include <math.h>
#include <string.h>

enum { SHORT_SUM = 16 }; /* summands that are gathered on the stack */

Item item_of(Part part) {
    return (Item){part.factor, multiple_of(C_ONE, part.tensor)};
}

static bool is_product(const Item *item) {
    return item->summand.product != PRODUCT_NONE;
}

static bool same_tensor(const Item *a, const Item *b) {
    return a->summand.a == b->summand.a && a->summand.b == b->summand.b &&
           a->summand.product == b->summand.product;
}

static bool same_factor(const Item *a, const Item *b) {
    return a->factor.atoms == b->factor.atoms && a->factor.number == b->factor.number;
}

/* Brings the items that are like the first to the front, keeping the order. Returns how many. */
static int gather(Item *items, int count, bool (*alike)(const Item *, const Item *)) {
    int gathered = 1;
    for (int i = 1; i < count; i++) {
        if (!alike(items, &items[i])) continue;
        Item item = items[i];
        memmove(items + gathered + 1, items + gathered, (size_t)(i - gathered) * sizeof *items);
        items[gathered++] = item;
    }
    return gathered;
}

static Scale common_to(Build *build, const Item *items, int count) {
    Scale common = items->factor;
    for (int i = 0; i < count; i++) common = common_factor(build, common, items[i].factor);
    return common;
}

/* One item for multiples of one tensor. This is how a photon and a Z come to share a current. */
static Item merged(Build *build, const Item *items, int count) {
    Item item = {common_to(build, items, count), items->summand};
    Complex sum = C_ZERO;
    bool plain = true;
    for (int i = 0; i < count; i++) {
        Scale rest = factor_over(build, items[i].factor, item.factor);
        Complex times = items[i].summand.times;
        plain &= is_unit(times);
        if (is_unit(times) && is_negated(times.re)) {
            times = C_ONE;
            rest.number = -rest.number;
        }
        sum = factor_mul_add(build, sum, rest, times);
    }
    item.summand.times = plain ? C_ONE : sum;
    if (plain) item.factor = factor_times(build, item.factor, factor_of(build, sum));
    return item;
}

/* Leaves distinct tensors, none of them zero, with positive numbers in their factors. */
static int tidy(Build *build, Item *items, int count) {
    int kept = 0;
    for (int first = 0, size = 0; first < count; first += size) {
        size = gather(items + first, count - first, same_tensor);
        Item item = size > 1 ? merged(build, items + first, size) : items[first];
        if (item.factor.number == 0 || c_is_zero(item.summand.times) || !item.summand.a ||
            (is_product(&item) && !item.summand.b))
            continue;
        if (item.factor.number < 0) {
            item.factor.number = -item.factor.number;
            item.summand.times = c_neg(item.summand.times);
        }
        items[kept++] = item;
    }
    return kept;
}

static const Tensor *sum_of(Build *build, const Item *items, int count) {
    Summand few[SHORT_SUM], *summands = count > SHORT_SUM ? NEW_ARRAY(Summand, count) : few;
    for (int i = 0; i < count; i++) {
        summands[i] = items[i].summand;
        summands[i].scale_b = false;
    }
    return add_up(build, summands, count);
}

/* Items with one factor, as one part. A sign or a lone multiplier stays in the factor. */
static Part part_of(Build *build, Item *items, int count) {
    Scale factor = items->factor;
    if (count == 1 && !is_product(items))
        return (Part){factor_times(build, factor, factor_of(build, items->summand.times)),
                      items->summand.a};
    if (is_unit(items->summand.times) && is_negated(items->summand.times.re)) {
        factor.number = -factor.number;
        for (int i = 0; i < count; i++) items[i].summand.times = c_neg(items[i].summand.times);
    }
    return (Part){factor, sum_of(build, items, count)};
}

static void multiply_in(Build *build, Item *item, Scale factor) {
    Summand *summand = &item->summand;
    if (is_product(item)) {
        const Tensor **operand = summand->scale_b ? &summand->b : &summand->a;
        *operand = tensor_of(build, multiple_of(factor_value(build, factor), *operand));
    } else if (is_unit(summand->times)) {
        summand->times = c_mul(build->program, summand->times, factor_value(build, factor));
    } else {
        summand->times = factor_mul_add(build, C_ZERO, factor, summand->times);
    }
}

/* Multiplies items of one factor by `rest`, one by one or as a sum. Returns how many are left. */
static int scale_group(Build *build, Item *items, int count, Scale rest, bool push) {
    if (!rest.atoms && rest.number == 1) return count;
    int products = 0, real_multiples = 0;
    for (int i = 0; i < count; i++) {
        products += is_product(&items[i]);
        real_multiples += !is_product(&items[i]) && items[i].summand.times.im == ZERO;
    }
    if (products ? !push : real_multiples > 1 && factor_value(build, rest).im != ZERO) {
        items->factor = rest;
        *items = item_of(part_of(build, items, count));
        multiply_in(build, items, items->factor);
        return 1;
    }
    for (int i = 0; i < count; i++) multiply_in(build, &items[i], rest);
    return count;
}

/* The factor to leave outside the sum. Multiplying it in is free where every item is multiplied
   anyway, unless it makes many real multipliers complex. */
static Scale left_outside(Build *build, const Item *items, int count, Policy policy) {
    Scale common = common_to(build, items, count);
    if (!policy.absorb) return common;
    Scale strong = strong_part(build, common);
    if (strong.atoms == common.atoms) return common;
    if (policy.push || factor_value(build, factor_over(build, common, strong)).im == ZERO)
        return strong;
    int real = 0;
    for (int i = 0; i < count; i++)
        real += items[i].summand.times.im == ZERO &&
                (!i || !same_factor(&items[i - 1], &items[i])) &&
                factor_value(build, factor_over(build, items[i].factor, common)).im == ZERO;
    return real > 2 ? common : strong;
}

static Part collapsed(Build *build, Item *items, int count, Policy policy) {
    Scale outside = left_outside(build, items, count, policy);
    int kept = 0;
    for (int first = 0, size = 0; first < count; first += size) {
        size = gather(items + first, count - first, same_factor);
        Scale rest = factor_over(build, items[first].factor, outside);
        int left = scale_group(build, items + first, size, rest, policy.push);
        memmove(items + kept, items + first, (size_t)left * sizeof *items);
        kept += left;
    }
    Part part = {outside, sum_of(build, items, kept)};
    Scale strong = strong_part(build, outside);
    if (!policy.absorb || strong.atoms == outside.atoms || !part.tensor) return part;
    Complex rest = factor_value(build, factor_over(build, outside, strong));
    return (Part){strong, tensor_of(build, multiple_of(rest, part.tensor))};
}

static bool has_strong_part_only(Build *build, const Item *item) {
    return strong_part(build, item->factor).atoms == item->factor.atoms &&
           is_unit(item->summand.times);
}

int sum_items(Build *build, Item *items, int count, Policy policy, Part *parts) {
    count = tidy(build, items, count);
    int groups = 0, sizes[MAX_PARTS + 1];
    for (int first = 0; first < count && groups <= policy.parts; first += sizes[groups++])
        sizes[groups] = gather(items + first, count - first, same_factor);
    if (groups > policy.parts ||
        (groups && policy.absorb && (count > 1 || !has_strong_part_only(build, items)))) {
        parts[0] = collapsed(build, items, count, policy);
        return parts[0].tensor != NULL;
    }
    int kept = 0;
    for (int i = 0; i < groups; items += sizes[i++]) {
        parts[kept] = part_of(build, items, sizes[i]);
        kept += parts[kept].tensor != NULL;
    }
    return kept;
}
