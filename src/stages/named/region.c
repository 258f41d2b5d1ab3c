#include "src/stages/named/region.h"

#include <string.h>

static bool refuse_name(const char *name, NamedQuestions named, Context *context) {
    if (named.count == 0)
        return fail(context, FAILURE_USAGE,
                    "--region takes the names of questions, and none is named; add --ask '%s: "
                    "FLAGS' with rank's flags, or give --region off",
                    name);
    AUTO_TEXT Text names = {0};
    for (size_t i = 0; i < named.count; i++)
        list_add(&names, named.all[i].name);
    return fail(context, FAILURE_USAGE,
                "--region: no question is called '%s'; choose one or more of %s", name,
                text_string(&names));
}

bool region_read(const char *text, NamedQuestions named, RegionChoice *region, Context *context) {
    List names = {&text, 1};
    if (named_question_find(named, text) == NO_INDEX && !list_split(text, &names, context))
        return false;
    ListSet in = 0;
    bool is_open = false;
    for (size_t i = 0; i < names.count; i++) {
        size_t question = named_question_find(named, names.items[i]);
        if (question != NO_INDEX)
            in |= 1U << question;
        else if (strcmp(names.items[i], ANY_OTHER_LISTS) == 0)
            is_open = true;
        else
            return refuse_name(names.items[i], named, context);
    }
    *region = is_open ? (RegionChoice){in, 0} : exact_region(in, named);
    return in != 0 || refuse_name(text, named, context);
}

const char *region_text(RegionChoice region, NamedQuestions named, Arena *memory) {
    AUTO_TEXT Text text = {0};
    for (size_t i = 0; i < named.count; i++)
        if (list_set_has(region.in, i))
            list_add(&text, named.all[i].name);
    if (region.out != exact_region(region.in, named).out)
        list_add(&text, ANY_OTHER_LISTS);
    return text_keep(&text, memory);
}

static void add_names(Text *text, const char *before, ListSet lists, const char *last,
                      NamedQuestions named) {
    for (size_t i = 0; i < named.count; i++) {
        if (!list_set_has(lists, i))
            continue;
        text_printf(text, "%s%s", before, named.all[i].name);
        before = __builtin_popcount(lists >> (i + 1)) == 1 ? last : ", ";
    }
}

const char *region_in_words(RegionChoice region, NamedQuestions named, Arena *memory) {
    AUTO_TEXT Text text = {0};
    add_names(&text, "in ", region.in, " and ", named);
    if (__builtin_popcount(region.out) > 2)
        text_add(&text, " only");
    else
        add_names(&text, ", not ", region.out, " or ", named);
    return text_keep(&text, memory);
}
