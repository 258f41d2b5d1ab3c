/* The methods paragraph: what was done, with the values in use, and the works that it cites. */
#pragma once

#include "src/stages/ranking/statistics.h"

enum { MOST_CITATIONS = 32 };

/* Start one as {0}. */
typedef struct {
    Text words; /* plain text */
    const Citation *cited[MOST_CITATIONS];
    size_t cited_count;
    bool has_ranking;
} Methods;

/* Adds the work to the references, and returns how the text names it. */
const char *cite(Methods *methods, const Citation *work);

/* Each adds its sentences, from an analysis that has computed its tables. */
void describe_data(const Analysis *analysis, Methods *methods);
void describe_ranking(const Analysis *analysis, Methods *methods);
void describe_patterns(const Analysis *analysis, Methods *methods);
void describe_gene_sets(const Analysis *analysis, Methods *methods);
void describe_discoveries(const Analysis *analysis, Methods *methods);
void describe_variance(const Analysis *analysis, Methods *methods);

/* The paragraph and its list of references, as HTML. */
void html_methods(Text *page, const Methods *methods);

/* The value in use, for people: to six digits, and with a word for none. */
const char *value_in_words(const Analysis *analysis, ParameterId id, Arena *memory);
