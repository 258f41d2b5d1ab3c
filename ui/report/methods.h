/* The methods: what was done, with the values in use, and the works that it cites. */
#pragma once

#include "src/stages/ranking/statistics.h"
#include "ui/report/questions.h"

enum { MOST_CITATIONS = 32 };

/* Start one as {0}. */
typedef struct {
    Text words; /* plain text, a line a paragraph; its owner frees it */
    const Citation *cited[MOST_CITATIONS];
    size_t cited_count;
    bool has_ranking, has_pathways;
} Methods;

/* Adds the work to the references, and returns how the text names it. */
const char *cite(Methods *methods, const Citation *work);

void methods_new_paragraph(Methods *methods);

/* Each adds its sentences, from an analysis that has computed its tables. */
void describe_data(const Analysis *analysis, Methods *methods);
void describe_subset(const Analysis *analysis, Methods *methods);
void describe_ranking(const Analysis *analysis, Methods *methods);
void describe_changes(const Analysis *analysis, Methods *methods);
void describe_overlap(const Analysis *analysis, Methods *methods);
void describe_patterns(const Analysis *analysis, Methods *methods);
void describe_gene_sets(const Analysis *analysis, Methods *methods);
void describe_pathways(const Analysis *analysis, Methods *methods);
void describe_discoveries(const Analysis *analysis, Methods *methods);
void describe_variance(const Analysis *analysis, Methods *methods);
/* Begins a paragraph, with what was asked, of which samples, and how the genes were ranked. */
void describe_question(const Analysis *analysis, const ReportedQuestion *question,
                       Methods *methods);
/* The last paragraph. */
void describe_draws(const Settings *settings, Methods *methods);
