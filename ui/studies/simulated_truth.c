#include "ui/studies/simulated_truth.h"

#include "src/base/number.h"
#include "src/text/lines.h"
#include "ui/session/existing.h"
#include "ui/studies/models.h"

#include <string.h>

#define GENE_HEADINGS "gene\tchanged"
#define CLASS_HEADINGS "condition\tclass"

static void add_number(Text *out, double value) {
    text_add_char(out, '\t');
    text_add(out, number_general(value, SIMULATION_DIGITS).text);
}

static size_t samples_per_condition(const Simulation *simulation) {
    return simulation->replicates * simulation->times;
}

static void write_classes(const Simulation *simulation, Text *out) {
    const SampleFacts *samples = simulation->design.samples;
    text_add(out, CLASS_HEADINGS);
    for (size_t t = 0; t < simulation->times; t++)
        text_printf(out, "\t%s", number_exact(samples[t].time).text);
    for (size_t c = 0; c < simulation->conditions; c++) {
        size_t first = c * samples_per_condition(simulation);
        text_printf(out, "\n%s\t%s", samples[first].condition ? samples[first].condition : "all",
                    simulation->sample_class[first]);
        for (size_t t = 0; t < simulation->times; t++)
            add_number(out, simulation->sds[c * simulation->times + t]);
    }
}

/* Replicates' means differ only where their libraries differ in depth. */
static void add_means(const Simulation *simulation, const double *means, Text *out) {
    size_t each = samples_per_condition(simulation), replicates = simulation->replicates;
    for (size_t first = 0; first < simulation->table.sample_count; first += each) {
        for (size_t t = 0; t < simulation->times; t++) {
            double sum = 0;
            for (size_t r = 0; r < replicates; r++)
                sum += means[first + r * simulation->times + t];
            add_number(out, sum / (double)replicates);
        }
    }
}

static void write_genes(const Simulation *simulation, Text *out) {
    const Table *table = &simulation->table;
    text_add(out, GENE_HEADINGS);
    for (size_t first = 0; first < table->sample_count;
         first += samples_per_condition(simulation)) {
        for (size_t t = 0; t < simulation->times; t++) {
            const SampleFacts *facts = &simulation->design.samples[first + t];
            text_printf(out, "\t%s", facts->condition ? facts->condition : "");
            if (simulation->times > 1)
                text_printf(out, "@%s", number_exact(facts->time).text);
        }
    }
    for (size_t gene = 0; gene < table->gene_count; gene++) {
        text_printf(out, "\n%s\t%d", table->gene_names[gene], simulation->changed[gene]);
        add_means(simulation, simulation->means + gene * table->sample_count, out);
    }
}

void simulated_truth_write(const Simulation *simulation, Text *out) {
    if (simulation->sample_class)
        write_classes(simulation, out);
    else
        write_genes(simulation, out);
    text_add_char(out, '\n');
}

/* A user's own truth may have the same headings, but hardly the simulations' names. */
static bool first_row_is_simulated(const char *path) {
    AUTO_CONTEXT Context context = {0};
    AUTO_INPUT Input input = {0};
    AUTO_LINES Lines lines = {0};
    if (!input_open(path, NULL, &input, &context) ||
        !lines_from_input(&input, NULL, &lines, &context))
        return false;
    for (int row = 0; row < 2; row++)
        if (!lines_next(&lines, &context))
            return false;
    const char *name = lines_text(&lines, cell_next(&lines.row), &context);
    if (strncmp(name, "sim", 3) == 0)
        return strcmp(name + 3 + strspn(name + 3, "0"), "1") == 0;
    return strcmp(name, "c01") == 0 || strcmp(name, "all") == 0;
}

bool is_absent_or_simulated_truth(const char *path) {
    return is_absent_or_begins_with(path, GENE_HEADINGS "\n") ||
           is_absent_or_begins_with(path, CLASS_HEADINGS "\n") ||
           ((is_absent_or_begins_with(path, GENE_HEADINGS "\t") ||
             is_absent_or_begins_with(path, CLASS_HEADINGS "\t")) &&
            first_row_is_simulated(path));
}
