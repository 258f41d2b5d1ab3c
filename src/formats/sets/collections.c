#include "src/formats/sets/collections.h"

#include "src/base/list.h"
#include "src/base/name_index.h"
#include "src/text/limits.h"

#include <string.h>
#include <strings.h>

const char *files_in_words(const char *const *names, size_t count, Arena *memory) {
    if (count < 2)
        return count ? names[0] : "";
    return count == 2 ? arena_printf(memory, "%s with %s", names[0], names[1])
                      : arena_printf(memory, "%s with %zu more files", names[0], count - 1);
}

static size_t entries_of(const SetFile *file, const SetCollection *collection) {
    size_t entries = 0;
    for (size_t i = 0; i < collection->count; i++)
        entries += file->sets[collection->first + i].count;
    return entries;
}

/* Room for everything in the files, with nothing in it yet. */
static bool make_room(const SetFile *files, size_t count, SetFile *into, Context *context) {
    size_t sets = 0, labels = 0, collections = 0, entries = 0;
    for (const SetFile *file = files; file < files + count; file++) {
        sets += file->count;
        labels += file->label_count;
        collections += file->collection_count;
        for (size_t i = 0; i < file->collection_count; i++)
            entries += entries_of(file, &file->collections[i]);
    }
    if (sets > SET_LIMIT || entries > SET_MEMBER_LIMIT)
        return fail(context, FAILURE_DATA,
                    "the files of --sets are together past the limit of %d sets, or of %d entries; "
                    "use fewer",
                    SET_LIMIT, SET_MEMBER_LIMIT);
    *into = (SetFile){.sets = ALLOCATE(context, NamedSet, sets),
                      .labels = ALLOCATE(context, const char *, labels),
                      .members = ALLOCATE(context, uint32_t, entries),
                      .collections = ALLOCATE(context, SetCollection, collections)};
    return allocated(context, NULL);
}

/* The copies of its members still count among the labels of `file`. Returns where they begin. */
static uint32_t *append(SetFile *into, const SetFile *file, const SetCollection *collection) {
    size_t start =
        into->count ? into->sets[into->count - 1].first + into->sets[into->count - 1].count : 0;
    size_t next = start;
    into->collections[into->collection_count] = *collection;
    into->collections[into->collection_count++].first = into->count;
    for (size_t i = 0; i < collection->count; i++) {
        NamedSet set = file->sets[collection->first + i];
        memcpy(into->members + next, file->members + set.first, set.count * sizeof *file->members);
        set.first = next;
        next += set.count;
        into->sets[into->count++] = set;
    }
    return into->members + start;
}

static bool name_after_files(SetFile *file, Context *context) {
    const char **names = ALLOCATE(context, const char *, file->collection_count);
    size_t count = 0;
    for (size_t i = 0; names && i < file->collection_count; i++)
        if (count == 0 || names[count - 1] != file->collections[i].file)
            names[count++] = file->collections[i].file;
    file->name = files_in_words(names, count, &context->memory);
    return allocated(context, NULL);
}

static void name_collections_apart(SetFile *file, Arena *memory) {
    const char **names = ARENA_NEW(memory, const char *, file->collection_count);
    if (!names)
        return;
    for (size_t i = 0; i < file->collection_count; i++)
        names[i] = file->collections[i].name;
    names_make_distinct(names, file->collection_count, memory);
    for (size_t i = 0; i < file->collection_count; i++) {
        SetCollection *collection = &file->collections[i];
        collection->name = names[i];
        for (size_t set = 0; set < collection->count; set++)
            file->sets[collection->first + set].collection = names[i];
    }
}

bool collections_join(const SetFile *parts, size_t count, SetFile *joined, Context *context) {
    *joined = parts[0];
    if (count > 1 && !make_room(parts, count, joined, context))
        return false;
    for (const SetFile *part = parts; count > 1 && part < parts + count; part++) {
        for (size_t i = 0; i < part->collection_count; i++) {
            uint32_t *members = append(joined, part, &part->collections[i]);
            for (size_t left = entries_of(part, &part->collections[i]); left-- > 0;)
                members[left] += (uint32_t)joined->label_count;
        }
        if (part->names) {
            joined->names = part->names;
            joined->first_named = joined->label_count;
            joined->named_count = part->named_count;
        }
        for (size_t i = 0; i < part->label_count; i++)
            joined->labels[joined->label_count++] = part->labels[i];
    }
    name_collections_apart(joined, &context->memory);
    return name_after_files(joined, context);
}

/* Its own name in any case, its file's, or another name of one of GO's aspects. */
static bool answers_to(const SetCollection *collection, const char *name) {
    for (const GoAspect *aspect = go_aspects; aspect < go_aspects + GO_ASPECT_COUNT; aspect++)
        if (strcmp(collection->name, aspect->collection) == 0 &&
            (strcasecmp(name, aspect->space) == 0 || strcasecmp(name, "GO") == 0 ||
             strcasecmp(name, aspect->collection + strlen("GO:")) == 0))
            return true;
    return strcasecmp(collection->name, name) == 0 || strcmp(collection->file, name) == 0;
}

static bool mark_named(const SetFile *file, const char *name, bool *is_chosen) {
    bool is_known = false;
    for (size_t i = 0; i < file->collection_count; i++)
        if (strcmp(file->collections[i].name, name) == 0)
            return is_chosen[i] = true;
    for (size_t i = 0; i < file->collection_count; i++)
        if (answers_to(&file->collections[i], name))
            is_known = is_chosen[i] = true;
    return is_known;
}

bool collections_named(const SetFile *file, const char *list, bool *is_chosen, Context *context) {
    List wanted;
    const char **names = ALLOCATE(context, const char *, file->collection_count);
    if (!list_split(list, &wanted, context))
        return false;
    for (size_t i = 0; i < file->collection_count; i++) {
        names[i] = file->collections[i].name;
        is_chosen[i] = wanted.count == 0;
    }
    for (size_t i = 0; i < wanted.count; i++)
        if (!mark_named(file, wanted.items[i], is_chosen))
            return fail(context, FAILURE_USAGE,
                        "--collections: none is named '%.60s'; choose among %s, or give "
                        "--collections all",
                        wanted.items[i], list_describe(names, file->collection_count, context));
    return true;
}

static bool name_sets_apart(SetFile *file, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex seen = {.memory = &scratch};
    size_t *uses = ARENA_NEW(&scratch, size_t, file->count);
    const char **names = ARENA_NEW(&scratch, const char *, file->count);
    for (size_t i = 0; uses && i < file->count; i++)
        uses[name_index_add(&seen, file->sets[i].name)]++;
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < file->count; i++) {
        const NamedSet *set = &file->sets[i];
        names[i] = uses[name_index_find(&seen, set->name)] > 1
                       ? arena_printf(&context->memory, "%s (%s)", set->name, set->collection)
                       : set->name;
    }
    names_make_distinct(names, file->count, &context->memory);
    for (size_t i = 0; i < file->count; i++)
        file->sets[i].name = names[i];
    return true;
}

bool collections_choose(const SetFile *file, const bool *is_chosen, SetFile *chosen,
                        Context *context) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex labels = {.memory = &scratch};
    uint32_t *numbers = ARENA_NEW(&scratch, uint32_t, file->label_count); /* 1 + the new one */
    if (!allocated(context, &scratch) || !make_room(file, 1, chosen, context))
        return false;
    for (size_t i = 0; i < file->collection_count; i++) {
        if (!is_chosen[i])
            continue;
        uint32_t *member = append(chosen, file, &file->collections[i]);
        for (size_t left = entries_of(file, &file->collections[i]); left-- > 0; member++) {
            if (!numbers[*member])
                numbers[*member] = 1 + (uint32_t)name_index_add(&labels, file->labels[*member]);
            *member = numbers[*member] - 1;
        }
    }
    for (; chosen->label_count < labels.count; chosen->label_count++)
        chosen->labels[chosen->label_count] = labels.names[chosen->label_count];
    return allocated(context, &scratch) && name_sets_apart(chosen, context) &&
           name_after_files(chosen, context);
}
