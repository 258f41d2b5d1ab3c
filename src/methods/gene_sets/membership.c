#include "src/methods/gene_sets/membership.h"

bool membership_invert(const Membership *lists, size_t item_count, Membership *inverse,
                       Context *context) {
    size_t total = lists->starts[lists->count];
    *inverse = (Membership){item_count, ALLOCATE(context, size_t, item_count + 1),
                            ALLOCATE(context, uint32_t, total)};
    if (!allocated(context, NULL))
        return false;
    /* Each start is first its list's end, and steps back as the list is filled. */
    for (size_t i = 0; i < total; i++)
        inverse->starts[lists->items[i]]++;
    for (size_t item = 0; item < item_count; item++)
        inverse->starts[item + 1] += inverse->starts[item];
    for (size_t list = lists->count; list-- > 0;) {
        Members members = members_of(lists, list);
        for (size_t i = 0; i < members.count; i++)
            inverse->items[--inverse->starts[members.items[i]]] = (uint32_t)list;
        if (list % 1024 == 0 && !report_progress(context, lists->count - list, lists->count))
            return false;
    }
    return true;
}
