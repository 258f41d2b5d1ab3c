#include "src/names/label_series.h"

#include "src/names/tokens.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

static bool are_lettered(const NameIndex *labels) {
    bool are_letters = true, are_roman = true, has_first = false;
    for (size_t i = 0; i < labels->count; i++) {
        const char *label = labels->names[i];
        are_letters &= label[0] && !label[1] && lower_case(label[0]) >= 'a' &&
                       (size_t)(lower_case(label[0]) - 'a') <= 2 * labels->count;
        has_first |= lower_case(label[0]) == 'a';
        are_roman &= is_named(label, "i ii iii iv v vi");
    }
    return (are_letters && has_first) || are_roman;
}

LabelSeries label_series(const NameIndex *labels) {
    LabelSeries none = {.count = labels->count, .is_lettered = are_lettered(labels), .stem = ""};
    LabelSeries series = {
        .count = labels->count, .is_numbered = true, .least = INFINITY, .most = -INFINITY};
    bool whole = true;
    for (size_t i = 0; i < labels->count; i++) {
        Token tokens[MOST_TOKENS];
        const char *label = labels->names[i];
        size_t count = name_tokens(label, false, tokens);
        if (count == 0 || !tokens[count - 1].is_number)
            return none;
        const Token *number = &tokens[count - 1];
        char stem[NAME_KEY_BYTES];
        name_key(arena_copy_bytes(labels->memory, label, (size_t)(number->text - label)), stem);
        series.stem = series.stem ? series.stem : arena_copy(labels->memory, stem);
        if (strcmp(stem, series.stem) != 0)
            return none;
        series.least = fmin(series.least, number->value);
        series.most = fmax(series.most, number->value);
        whole &= number->value == floor(number->value);
    }
    double span = series.most - series.least + 1, count = (double)labels->count;
    series.counts_up = whole && series.least >= 1 &&
                       (span == count || (series.least == 1 && 2 * span <= 3 * count + 1));
    series.runs_like_time =
        !series.counts_up && (series.least <= 0 || !whole || series.most <= 1000);
    return labels->count > 0 ? series : none;
}
