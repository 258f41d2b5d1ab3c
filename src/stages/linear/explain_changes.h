/* The parts of a gene's page that are about the signed changes of its question. */
#pragma once

#include "src/methods/linear/f_test.h"
#include "src/stages/statistics/explanation.h"

/* Adds nothing unless the question spans times or follows a column. */
MUST_CHECK bool add_summed_change(const Explanation *explanation, const Question *question);

/* Each change against the question's bound, and how they make the gene's p. */
MUST_CHECK bool add_bound_test(const Explanation *explanation, const FTest *test);
