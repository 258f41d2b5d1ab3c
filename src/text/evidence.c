#include "src/text/evidence.h"

void evidence_add(Evidence *evidence, bool holds, int points, const char *reason) {
    if (!holds)
        return;
    evidence->points += points;
    if (evidence->reason_count < MOST_REASONS)
        evidence->reasons[evidence->reason_count++] = reason;
}

const char *evidence_words(const Evidence *evidence, Arena *memory) {
    const char *words = evidence->reason_count > 0 ? evidence->reasons[0] : "";
    for (size_t i = 1; i < evidence->reason_count; i++)
        words = arena_printf(memory, "%s, %s%s", words,
                             i + 1 == evidence->reason_count ? "and " : "", evidence->reasons[i]);
    return words;
}

size_t evidence_best(const Evidence *rivals, size_t count) {
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        best = rivals[i].points > rivals[best].points ? i : best;
    return best;
}
