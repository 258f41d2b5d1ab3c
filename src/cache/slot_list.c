#include "src/cache/slot_list.h"

#include <stdlib.h>

enum { SPARE_ROOM = 32 };

void slot_release(Slot *slot) {
    if (atomic_fetch_sub(&slot->owners, 1) > 1)
        return;
    context_free(&slot->context);
    free(slot);
}

SlotList *slot_list_share(SlotList *list) {
    if (list)
        atomic_fetch_add(&list->owners, 1);
    return list;
}

void slot_list_release(SlotList *list) {
    if (!list || atomic_fetch_sub(&list->owners, 1) > 1)
        return;
    while (list->count > 0)
        slot_release(list->slots[--list->count]);
    free(list);
}

/* NULL if memory has run out. */
static SlotList *copy_without(const SlotList *list, const Inputs *changed) {
    size_t count = list ? list->count : 0, room = count + SPARE_ROOM;
    SlotList *copy = malloc(sizeof *copy + room * sizeof(Slot *));
    if (!copy)
        return NULL;
    atomic_init(&copy->owners, 1);
    copy->count = 0;
    copy->room = room;
    for (size_t i = 0; i < count; i++) {
        if (changed && inputs_overlap(&list->slots[i]->dropped_by, changed))
            continue;
        atomic_fetch_add(&list->slots[i]->owners, 1);
        copy->slots[copy->count++] = list->slots[i];
    }
    return copy;
}

bool slot_list_append(SlotList **list, Slot *slot) {
    SlotList *own = *list;
    if (!own || own->count == own->room || atomic_load(&own->owners) > 1) {
        own = copy_without(own, NULL);
        if (!own)
            return false;
        slot_list_release(*list);
        *list = own;
    }
    own->slots[own->count++] = slot;
    return true;
}

void slot_list_drop(SlotList **list, const Inputs *changed) {
    SlotList *kept = *list ? copy_without(*list, changed) : NULL;
    slot_list_release(*list);
    *list = kept;
}
