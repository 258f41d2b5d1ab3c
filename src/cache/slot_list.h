/* The slots of an analysis, in the order in which they were finished. Copies of an analysis share
 * one list until either changes it. NULL is an empty list. Private to this folder. */
#pragma once

#include "src/cache/slot.h"

typedef struct SlotList {
    atomic_size_t owners;
    size_t count, room;
    Slot *slots[];
} SlotList;

SlotList *slot_list_share(SlotList *list);
void slot_list_release(SlotList *list);
void slot_release(Slot *slot);

/* Takes over the slot, unless memory has run out. */
MUST_CHECK bool slot_list_append(SlotList **list, Slot *slot);

/* Drops the slots that a change of these inputs outdates; all of them, if memory has run out. */
void slot_list_drop(SlotList **list, const Inputs *changed);
