#include "ui/lessons/truth.h"

#include "src/base/number.h"
#include "src/text/lines.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static const char *next_cell(Lines *lines, Arena *memory, Context *context) {
    return lines_copy(lines, cell_next(&lines->row), memory, context);
}

double truth_sd(const Truth *truth, const char *condition, double time) {
    size_t row = name_index_find(&truth->names, condition);
    for (size_t t = 0; row != NO_INDEX && t < truth->time_count; t++)
        if (truth->times[t] == time)
            return truth->sds[row * truth->time_count + t];
    return NAN;
}

/* The rest of the row: the times in the header, and σ(t) below them. */
static bool read_numbers(Lines *lines, bool are_times, size_t count, double *numbers,
                         Context *context) {
    for (size_t t = 0; t < count; t++) {
        const char *cell = lines_text(lines, cell_next(&lines->row), context);
        if (!number_parse(cell, &numbers[t]) || isinf(numbers[t]) || !(are_times || numbers[t] > 0))
            return fail_at(lines, context, "column %zu has '%s'; write %s there", t + 3, cell,
                           are_times ? "a time" : "σ(t), a positive number,");
    }
    return true;
}

static bool read_row(Lines *lines, bool of_genes, size_t room, Truth *truth, Context *context) {
    const char *name = next_cell(lines, &context->memory, context);
    const char *answer = next_cell(lines, &context->memory, context);
    if (of_genes ? strcmp(answer, "0") != 0 && strcmp(answer, "1") != 0 : !*answer)
        return fail_at(lines, context, "'%s' is no answer for %s; write %s", answer, name,
                       of_genes ? "1 if it changes and 0 if not" : "its class");
    size_t known = truth->names.count;
    if (name_index_add(&truth->names, name) != known && allocated(context, NULL))
        return fail_at(lines, context, "%s is listed twice; keep one row", name);
    if (known == room)
        return fail_at(lines, context,
                       "there are more rows than the data have %s; is it their truth?",
                       of_genes ? "genes" : "samples");
    truth->answers[known] = answer;
    if (truth->time_count == 0)
        return allocated(context, NULL);
    truth->sds =
        arena_resize(&context->memory, truth->sds, (known + 1) * truth->time_count, sizeof(double));
    return allocated(context, NULL) &&
           read_numbers(lines, false, truth->time_count, truth->sds + known * truth->time_count,
                        context);
}

static bool match(const char *path, const Experiment *experiment, bool of_genes, Truth *truth,
                  Context *context) {
    size_t count = of_genes ? experiment->table.gene_count : experiment->design.sample_count;
    truth->changed = of_genes ? ALLOCATE(context, bool, count) : NULL;
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < count; i++) {
        const char *name =
            of_genes ? experiment->table.gene_names[i] : experiment->design.samples[i].condition;
        const char *answer = truth_about(truth, name ? name : "all");
        if (!answer)
            return fail(context, FAILURE_DATA, "%s: there is no row for the %s %s of %s; add one",
                        path, of_genes ? "gene" : "condition", name ? name : "all",
                        experiment->name);
        if (truth->changed)
            truth->changed_count += truth->changed[i] = answer[0] == '1';
    }
    return true;
}

bool truth_read(const char *path, const Experiment *experiment, Truth *truth, Context *context) {
    AUTO_INPUT Input input = {0};
    AUTO_LINES Lines lines = {0};
    if (!input_open(path, NULL, &input, context) ||
        !lines_from_input(&input, NULL, &lines, context))
        return false;
    const char *second = "";
    if (lines_next(&lines, context)) {
        cell_next(&lines.row);
        second = next_cell(&lines, &context->memory, context);
    }
    bool of_genes = strcasecmp(second, "changed") == 0;
    if (lines.failed)
        return false;
    if (!of_genes && strcasecmp(second, "class") != 0)
        return fail_at(&lines, context,
                       "the truth has the wrong header; its columns must be 'gene' and 'changed', "
                       "or 'condition' and 'class'");
    size_t room = of_genes ? experiment->table.gene_count : experiment->design.sample_count;
    *truth = (Truth){.names = {.memory = &context->memory},
                     .answers = ALLOCATE(context, const char *, room)};
    truth->time_count = of_genes || !cells_remain(&lines.row) ? 0 : cells_count(lines.row);
    truth->times = ALLOCATE(context, double, truth->time_count);
    if (!allocated(context, NULL) ||
        !read_numbers(&lines, true, truth->time_count, truth->times, context))
        return false;
    while (allocated(context, NULL) && lines_next(&lines, context))
        if (!read_row(&lines, of_genes, room, truth, context))
            return false;
    return !lines.failed && allocated(context, NULL) &&
           match(path, experiment, of_genes, truth, context);
}
