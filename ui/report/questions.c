#include "ui/report/questions.h"

bool reported_questions(Analysis *analysis, ReportedQuestions *questions, Context *context) {
    ReportedQuestion *current = ALLOCATE(context, ReportedQuestion, 1);
    if (!allocated(context, NULL))
        return false;
    current->settings = analysis->settings;
    *questions = (ReportedQuestions){current, 1};
    return true;
}

void reported_question_open(const Analysis *analysis, const ReportedQuestion *question,
                            Analysis *asked) {
    analysis_share(asked, analysis);
    analysis_apply(asked, &question->settings);
}
