#include "src/stages/named/named.h"

#include "src/stages/named/ask_text.h"

static bool compute_named(StageRun *run, void *result, Context *context) {
    return ask_text_read(run_text(run, PARAMETER_ASK), result, NULL, context);
}

const Stage named_questions_stage = {NULL, sizeof(NamedQuestions), compute_named};
