#include "src/stages/linear/explain_changes.h"

#include "src/methods/linear/bounds.h"
#include "src/stages/linear/estimates.h"

bool add_summed_change(const Explanation *explanation, const Question *question) {
    if (!question_spans_times(question) && !question->follows.name)
        return true;
    const AskedChanges *asked =
        analysis_require(explanation->analysis, &asked_changes_stage, explanation->context);
    if (!asked)
        return false;
    text_printf(explanation->page, "Its %schange is %s: ", asked->count > 1 ? "largest " : "",
                SHOWN(asked->largest[explanation->gene]));
    text_add_visible(explanation->page, asked->meaning);
    if (asked->slopes)
        text_printf(explanation->page, ". That is a slope of %s",
                    SHOWN(asked->slopes[explanation->gene]));
    text_add(explanation->page, ".\n");
    return true;
}

static void add_bounded_change(const Explanation *explanation, const FTest *test,
                               const AskedChanges *asked, size_t index) {
    const TimeChanges *each = question_spans_times(tested_question(test))
                                  ? NULL
                                  : analysis_peek(explanation->analysis, &quiet_changes_stage);
    const Observations *observations = &test->fit->model->observations;
    Text *page = explanation->page;
    if (each && observations->data->has_times)
        text_add_visible(page,
                         dataset_time_in_words(observations->data,
                                               observations->times[each->contrasts.all[index].time],
                                               &explanation->context->memory));
    size_t at = explanation->gene * asked->count + index;
    double change = asked->tests.estimate[at], error = asked->tests.errors[at];
    FDistribution squared = f_distribution(1, asked->tests.df[at]);
    double p = exp(bound_log_p(tested_question(test)->bound, change, error, &squared));
    if (isnan(p))
        text_add(page, "\ttoo few values");
    else
        text_printf(page, "\t%8s │ %-8s │ %-8s", SHOWN(change), SHOWN(error),
                    number_short(p, 2).text);
    if (each && each->contrasts.difference_count > 1) {
        text_add_char(page, ' ');
        text_add_visible(page, each->contrasts.all[index].name);
    }
    text_add_char(page, '\n');
}

bool add_bound_test(const Explanation *explanation, const FTest *test) {
    const AskedChanges *asked =
        analysis_require(explanation->analysis, &asked_changes_stage, explanation->context);
    if (!asked)
        return false;
    Bound bound = tested_question(test)->bound;
    Text *page = explanation->page;
    text_add_char(page, '\n');
    text_add(page, "Change\tEach is ");
    text_add_visible(page, asked->meaning);
    text_add(page, ".\n");
    text_printf(page,
                bound.kind == BOUND_BEYOND
                    ? "Bound\tEach has a p for being larger in size than %s. One such is enough.\n"
                      "p\t%s: the least of them, once it has paid for the tries (Simes).\n"
                    : "Bound\tEach has a p for being smaller in size than %s. A stable gene needs "
                      "all to be.\np\t%s: the largest of them.\n",
                number_short(bound.size, 6).text,
                number_short(test->p_values[explanation->gene], 2).text);
    text_add(page, "\n" PAGE_HEADING "change │ standard error │ p\n");
    for (size_t i = 0; i < asked->count; i++)
        add_bounded_change(explanation, test, asked, i);
    return true;
}
