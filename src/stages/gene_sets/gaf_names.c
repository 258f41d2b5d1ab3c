#include "src/stages/gene_sets/gaf_names.h"

#include "src/base/growth.h"
#include "src/base/name_index.h"
#include "src/formats/gene_label.h"
#include "src/methods/gene_sets/row_labels.h"
#include "src/text/words.h"

#include <string.h>

/* Best first. A key ignores letter case and an Ensembl version. */
typedef enum { ID, SYMBOL, ID_KEY, SYMBOL_KEY, SYNONYM, SYNONYM_KEY, WAY_COUNT } Way;
enum { ROW_NAME, ROW_SYMBOL, COLUMN_COUNT };

/* One of the genes that have a name. */
typedef struct {
    size_t gene, next;
} Bearer;

typedef struct {
    NameIndex texts;
    size_t *first; /* for each text, the start of a chain of bearers */
} Register;

typedef struct {
    Way way;           /* the first by which some gene has the text; WAY_COUNT for none */
    size_t first;      /* of its bearers */
    bool is_ambiguous; /* they differ in their symbols, and so are not products of one gene */
} Hit;

typedef struct {
    const char *text; /* of the table; NULL while no row has claimed the gene */
    Way way;
    bool is_contested;
} Claim;

typedef struct {
    const GeneNames *genes;
    Register registers[WAY_COUNT];
    Bearer *bearers;
    size_t bearer_count;
    RowLabels columns[COLUMN_COUNT];
    Hit *hits[COLUMN_COUNT];
    bool *has_gene[COLUMN_COUNT]; /* for each row, whether that column has found it one */
    Claim *claims;
    Arena *scratch;
} Naming;

static void enter(Naming *naming, Way way, const char *text, size_t gene) {
    Register *book = &naming->registers[way];
    size_t known = book->texts.count, number = name_index_add(&book->texts, text);
    if (book->texts.count > known)
        book->first = with_room(naming->scratch, book->first, known, sizeof *book->first);
    naming->bearers =
        with_room(naming->scratch, naming->bearers, naming->bearer_count, sizeof(Bearer));
    if (naming->scratch->failed ||
        (number < known && naming->bearers[book->first[number]].gene == gene))
        return;
    naming->bearers[naming->bearer_count] =
        (Bearer){gene, number < known ? book->first[number] : NO_INDEX};
    book->first[number] = naming->bearer_count++;
}

static void enter_both(Naming *naming, Way way, Way by_key, const char *text, size_t gene) {
    if (!*text || naming->scratch->failed)
        return;
    enter(naming, way, text, gene);
    enter(naming, by_key, gene_label_key(text, naming->scratch), gene);
}

static bool is_number(const char *text) {
    return !text[strspn(text, "0123456789")];
}

/* A table's bare numbers are NCBI's, and would match those of RGD, say, only by chance. */
static void enter_gene(Naming *naming, size_t gene) {
    const GeneNames *names = &naming->genes[gene];
    const char *database =
        arena_copy_bytes(naming->scratch, names->full_id, (size_t)(names->id - names->full_id));
    enter_both(naming, ID, ID_KEY, names->full_id, gene);
    if (!is_number(names->id) || is_named(database, "ncbigene ncbi geneid entrez entrezgene"))
        enter_both(naming, ID, ID_KEY, names->id, gene);
    enter_both(naming, SYMBOL, SYMBOL_KEY, names->symbol, gene);
    AUTO_ARENA Arena parts = {0};
    size_t count = 0;
    const char **synonyms = names_split(names->synonyms, '|', &count, &parts);
    for (size_t i = 0; i < count; i++)
        if (!is_number(synonyms[i]))
            enter_both(naming, SYNONYM, SYNONYM_KEY, arena_copy(naming->scratch, synonyms[i]),
                       gene);
    naming->scratch->failed |= parts.failed;
}

static Hit look_up(const Naming *naming, const char *text) {
    const char *key = gene_label_key(text, naming->scratch);
    for (Way way = 0; way < WAY_COUNT; way++) {
        bool by_key = way == ID_KEY || way == SYMBOL_KEY || way == SYNONYM_KEY;
        size_t number = name_index_find(&naming->registers[way].texts, by_key ? key : text);
        if (number == NO_INDEX)
            continue;
        Hit hit = {way, naming->registers[way].first[number], false};
        const Bearer *first = &naming->bearers[hit.first];
        const char *symbol = naming->genes[first->gene].symbol;
        for (size_t at = first->next; at != NO_INDEX && !hit.is_ambiguous;
             at = naming->bearers[at].next)
            hit.is_ambiguous =
                !*symbol || strcmp(symbol, naming->genes[naming->bearers[at].gene].symbol) != 0;
        return hit;
    }
    return (Hit){WAY_COUNT, NO_INDEX, false};
}

/* Where several genes share a row's symbol, its name may tell which one it is. */
static bool name_tells_more(const Naming *naming, Hit of_symbol, size_t row) {
    const RowLabels *names = &naming->columns[ROW_NAME];
    if (names->starts[row] == names->starts[row + 1] ||
        naming->bearers[of_symbol.first].next == NO_INDEX)
        return false;
    Hit hit = naming->hits[ROW_NAME][names->starts[row]];
    return hit.way < WAY_COUNT && !hit.is_ambiguous &&
           strcmp(naming->genes[naming->bearers[hit.first].gene].symbol,
                  naming->genes[naming->bearers[of_symbol.first].gene].symbol) == 0;
}

/* A gene goes to the text that has the best way to it. Of two synonyms, at most one is right. */
static void claim_genes(Naming *naming, Way way, size_t column) {
    const RowLabels *labels = &naming->columns[column];
    for (size_t i = 0; i < labels->count; i++) {
        Hit hit = naming->hits[column][i];
        size_t row = labels->rows[i];
        if (hit.way != way || hit.is_ambiguous || naming->has_gene[!column][row] ||
            (column == ROW_SYMBOL && name_tells_more(naming, hit, row)))
            continue;
        for (size_t at = hit.first; at != NO_INDEX; at = naming->bearers[at].next) {
            Claim *claim = &naming->claims[naming->bearers[at].gene];
            if (!claim->text)
                *claim = (Claim){labels->texts[i], way, false};
            bool is_own = strcmp(claim->text, labels->texts[i]) == 0;
            claim->is_contested |= !is_own && claim->way >= SYNONYM;
            naming->has_gene[column][row] |= is_own;
        }
    }
}

static void tell_of_matches(const Naming *naming, size_t count, const char *gaf, Context *context) {
    size_t all = 0, by_case = 0, by_synonym = 0, of_case = NO_INDEX, of_synonym = 0;
    for (size_t gene = count; gene-- > 0;) {
        Claim claim = naming->claims[gene];
        if (!claim.text || claim.is_contested)
            continue;
        all++;
        by_case += claim.way == SYMBOL_KEY || claim.way == SYNONYM_KEY;
        of_case = claim.way == SYMBOL_KEY ? gene : of_case;
        by_synonym += claim.way >= SYNONYM;
        of_synonym = claim.way >= SYNONYM ? gene : of_synonym;
    }
    if (2 * by_case > all && of_case != NO_INDEX)
        add_warning(context,
                    "%s: most of its genes match only in another letter case, as its '%.40s' does "
                    "the data's '%.40s', so it may be of another species; if so, name the GAF file "
                    "of yours in --sets",
                    gaf, naming->genes[of_case].symbol, naming->claims[of_case].text);
    if (by_synonym > 0)
        add_notice(context, "%s: matched %zu gene%s by a synonym, as '%.40s' for %.40s", gaf,
                   by_synonym, plural(by_synonym), naming->claims[of_synonym].text,
                   naming->genes[of_synonym].symbol);
}

/* A row with a name that the GAF knows, but that cannot be trusted. */
static void tell_of_doubts(const Naming *naming, size_t rows, const char *gaf, Context *context) {
    size_t count = 0;
    const char *example = NULL;
    for (size_t row = 0; row < rows; row++) {
        const char *doubted = NULL;
        bool is_sure = false;
        for (size_t column = 0; column < COLUMN_COUNT; column++) {
            const RowLabels *labels = &naming->columns[column];
            for (size_t i = labels->starts[row]; i < labels->starts[row + 1]; i++) {
                Hit hit = naming->hits[column][i];
                if (hit.way == WAY_COUNT)
                    continue;
                doubted = labels->texts[i];
                is_sure |= naming->has_gene[column][row] &&
                           !naming->claims[naming->bearers[hit.first].gene].is_contested;
            }
        }
        if (doubted && !is_sure && count++ == 0)
            example = doubted;
    }
    if (example)
        add_notice(context,
                   "%s: left %zu row%s out of its sets, such as '%.40s', for a name that fits "
                   "several genes, or the gene of another row",
                   gaf, count, plural(count), example);
}

static void read_column(Naming *naming, size_t column, const char *const *cells, size_t rows) {
    const NameIndex *symbols = &naming->registers[SYMBOL].texts;
    SetFile whole = {.labels = symbols->names, .label_count = symbols->count};
    RowLabels labels = naming->columns[column] = row_labels(cells, rows, &whole, naming->scratch);
    naming->hits[column] = ARENA_NEW(naming->scratch, Hit, labels.count);
    naming->has_gene[column] = ARENA_NEW(naming->scratch, bool, rows);
    for (size_t i = 0; !naming->scratch->failed && i < labels.count; i++)
        naming->hits[column][i] = look_up(naming, labels.texts[i]);
}

bool gaf_names_apply(const SetFile *file, const char *gaf, const Table *table, SetFile *named,
                     Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Naming naming = {file->names, .claims = ARENA_NEW(&scratch, Claim, file->named_count),
                     .scratch = &scratch};
    for (Way way = 0; way < WAY_COUNT; way++)
        naming.registers[way].texts.memory = &scratch;
    for (size_t gene = 0; gene < file->named_count; gene++) {
        enter_gene(&naming, gene);
        if (!report_progress(context, gene, file->named_count))
            return false;
    }
    const char *const *symbols =
        table->symbols ? table->symbols->values : empty_strings(table->gene_count, &scratch);
    *named = *file;
    named->labels = ALLOCATE(context, const char *, file->label_count);
    if (!allocated(context, &scratch))
        return false;
    read_column(&naming, ROW_NAME, table->gene_names, table->gene_count);
    read_column(&naming, ROW_SYMBOL, symbols, table->gene_count);
    if (!allocated(context, &scratch))
        return false;
    for (Way way = 0; way < WAY_COUNT; way++)
        for (size_t column = 0; column < COLUMN_COUNT; column++)
            claim_genes(&naming, way, column);
    for (size_t i = 0; i < file->label_count; i++)
        named->labels[i] = file->labels[i];
    for (size_t gene = 0; gene < file->named_count; gene++)
        if (naming.claims[gene].text && !naming.claims[gene].is_contested)
            named->labels[file->first_named + gene] =
                arena_copy(&context->memory, naming.claims[gene].text);
    tell_of_matches(&naming, file->named_count, gaf, context);
    tell_of_doubts(&naming, table->gene_count, gaf, context);
    return allocated(context, NULL);
}
