/* The questions that a report or a workbook answers: the named ones, or else the current one. */
#pragma once

#include "src/cache/analysis.h"

typedef struct {
    const char *name;  /* NULL for the current question */
    const char *flags; /* as they follow the name in --ask; NULL likewise */
    Settings settings;
} ReportedQuestion;

typedef struct {
    const ReportedQuestion *items;
    size_t count; /* at least 1 */
} ReportedQuestions;

/* Tests the named ones in `analysis`, where they share what they can. They last as long as it and
 * the context's memory. */
MUST_CHECK bool reported_questions(Analysis *analysis, ReportedQuestions *questions,
                                   Context *context);

/* Makes `asked` (start it as {0}) an analysis of the question alone, which shares what it can. */
void reported_question_open(const Analysis *analysis, const ReportedQuestion *question,
                            Analysis *asked);

/* For what is tested from all genes. A question's filters and --top were given for its genes. */
void drop_choice_of_genes(Settings *settings);

/* Those of `asked`, less what only came with the other questions' results in `analysis`. */
Messages messages_of_question(const Analysis *analysis, const Analysis *asked, Context *context);
