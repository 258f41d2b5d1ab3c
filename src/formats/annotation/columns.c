#include "src/formats/annotation/columns.h"

#include "src/base/name_index.h"
#include "src/formats/annotation/matches.h"
#include "src/names/headings.h"
#include "src/text/words.h"

#include <string.h>

enum { HEADER_DEPTH = 40, MOST_COLUMNS = 1000 };

/* The best first. */
static const char *const symbol_headings[] = {
    "symbol genesymbol symbols genesymbols officialsymbol approvedsymbol officialgenesymbol",
    "externalgenename geneshortname genenamesprimary standardname commonname primarygenename "
    "preferredname publicname associatedgenename"};
static const char *const description_headings[] = {
    "description genedescription genetitle desc approvedname",
    "product geneproduct productdescription definition fullname proteinname proteinnames",
    "function annotation"};

static const char *plain_name(const char *cell) {
    return cell + strspn(cell, "# ");
}

static bool is_heading(const char *cell) {
    enum { LONGEST = 50 };
    cell = plain_name(cell);
    if (strlen(cell) > LONGEST || strchr(cell, '='))
        return false;
    Heading heading = heading_of(cell);
    return (heading >= HEADING_GENE && heading <= HEADING_DESCRIPTION) ||
           is_named(cell, "genestableid transcriptstableid entrezid entrez entry title biotype "
                          "systematicid geneassignment");
}

/* Not is_comment, as a header may start with "#". */
static const TextRow *find_header(const TextRows *preview) {
    const TextRow *header = NULL;
    size_t best = 0, depth = 0;
    for (size_t r = 0; r < preview->row_count && depth < HEADER_DEPTH && best < 2; r++) {
        const TextRow *row = &preview->rows[r];
        size_t known = 0;
        /* A word that the next row repeats, such as "gene", is a value. */
        for (size_t c = 0; c < min_size(row->count, MOST_COLUMNS); c++)
            known += is_heading(row->cells[c]) && (r + 1 == preview->row_count ||
                                                   strcmp(row->cells[c], cell_at(row + 1, c)) != 0);
        /* One known word makes a header only of the first full row: a gene may be called "Id". */
        bool is_full = row->filled > 1 || row->count == preview->width ||
                       (preview->width == 2 && !row->is_comment);
        if (is_full && known > best && (known > 1 || depth == 0)) {
            header = row;
            best = known;
        }
        depth += !row->is_comment && row->filled > 1;
    }
    return header;
}

/* What the cells of a column look like. */
typedef struct {
    size_t filled, phrases, accessions, distinct;
} Look;

/* A number, or an id with a long one in it. */
static bool is_accession(const char *cell) {
    enum { LONG_NUMBER = 5 };
    size_t run = 0;
    bool has_letter = false;
    for (; *cell && run < LONG_NUMBER; cell++) {
        run = is_digit(*cell) ? run + 1 : 0;
        has_letter |= is_letter(*cell);
    }
    return run == LONG_NUMBER || !has_letter;
}

static Look look_at(const TextRows *preview, size_t header_line, size_t column) {
    AUTO_ARENA Arena scratch = {0};
    NameIndex seen = {.memory = &scratch};
    Look look = {0};
    for (size_t r = 0; r < preview->row_count; r++) {
        const TextRow *row = &preview->rows[r];
        const char *cell = cell_at(row, column);
        if (row->line <= header_line || row->is_comment ||
            cell_says_nothing((Cell){cell, strlen(cell), false}))
            continue;
        look.filled++;
        look.phrases += strchr(cell, ' ') && !strstr(cell, "///");
        look.accessions += is_accession(cell);
        name_index_add(&seen, cell);
    }
    look.distinct = seen.count;
    return look;
}

static bool holds_phrases(Look look) {
    return 2 * look.phrases > look.filled;
}

static bool may_hold_symbols(Look look) {
    return !holds_phrases(look) && 2 * look.accessions <= look.filled;
}

/* Mostly distinct, unlike a chromosome or a biotype, though transcripts repeat a gene's name. */
static bool is_varied(Look look) {
    return look.filled > 0 && 10 * look.distinct > look.filled &&
           (look.distinct > 1 || look.filled == 1);
}

static size_t column_named(const AnnotationColumns *columns, const char *const *headings,
                           size_t count) {
    for (size_t i = 0; i < count; i++)
        for (size_t c = 0; c < columns->width; c++)
            if (is_named(columns->names[c], headings[i]))
                return c;
    return NO_INDEX;
}

/* As in "hgnc_symbol". Aliases and other species' genes are not this one's name. */
static size_t column_containing(const AnnotationColumns *columns, const char *part) {
    for (size_t c = 0; c < columns->width; c++) {
        const char *name = columns->names[c];
        if (strcasestr(name, part) && !strcasestr(name, "alias") && !strcasestr(name, "prev") &&
            !strcasestr(name, "olog"))
            return c;
    }
    return NO_INDEX;
}

static void choose_by_heading(AnnotationColumns *columns, const Look *looks) {
    size_t *symbol = &columns->symbol, *description = &columns->description;
    *symbol = column_named(columns, symbol_headings, COUNT_OF(symbol_headings));
    *symbol = *symbol != NO_INDEX ? *symbol : column_containing(columns, "symbol");
    *description = column_named(columns, description_headings, COUNT_OF(description_headings));
    size_t gene_name = column_named(columns, (const char *[]){"genename genenames"}, 1);
    size_t name = column_named(columns, (const char *[]){"name names title"}, 1);
    /* These head symbols in one source and descriptions in the next. Agilent's GENE_NAME describes
     * the gene, and its DESCRIPTION, further right, only the sequence. */
    if (gene_name != NO_INDEX && holds_phrases(looks[gene_name]))
        *description = min_size(*description, gene_name);
    else if (*symbol == NO_INDEX)
        *symbol = gene_name;
    if (*description == NO_INDEX && name != NO_INDEX && holds_phrases(looks[name]))
        *description = name;
    if (*description == NO_INDEX)
        *description = column_containing(columns, "description");
    columns->assignment = column_named(columns, (const char *[]){"geneassignment"}, 1);
}

/* Chooses columns by their contents. With a header, only those whose heading is ambiguous. */
static void choose_by_look(AnnotationColumns *columns, const Look *looks) {
    size_t count = 0;
    for (size_t c = 0; c < columns->width; c++) {
        const char *name = columns->names[c];
        bool is_open = columns->header_line == 0 ||
                       (columns->width == 2 && !describes_genes(heading_of(name)) &&
                        columns->description == NO_INDEX);
        bool is_name = is_named(name, "name names title gene genes identifier");
        if (c == columns->description || c == columns->assignment || !is_varied(looks[c]))
            continue;
        if (is_open && holds_phrases(looks[c]) && columns->description == NO_INDEX)
            columns->description = c;
        if ((is_open || is_name) && may_hold_symbols(looks[c]) && count < 2)
            columns->guesses[count++] = c;
    }
}

/* R leaves out the heading of its row names. */
static bool lacks_first_heading(const TextRows *preview, const TextRow *header) {
    size_t longer = 0, rows = 0;
    for (const TextRow *row = header + 1; row < preview->rows + preview->row_count; row++) {
        rows += !row->is_comment;
        longer += !row->is_comment && row->count == header->count + 1 &&
                  row->cells[row->count - 1][0] != '\0';
        if (!row->is_comment && row->count == header->count)
            return false;
    }
    return 2 * longer > rows;
}

/* Before 2016 or so, gene_info named its columns in a sentence. */
static TextRow old_gene_info_header(const TextRow *first, Arena *memory) {
    static const char start[] = "#Format: tax_id ";
    TextRow header = {.line = first->line};
    if (strncmp(first->cells[0], start, strlen(start)) == 0)
        header.cells = names_split(strchr(first->cells[0], ' '), ' ', &header.count, memory);
    return header;
}

AnnotationColumns annotation_columns(const TextRows *preview, Arena *memory) {
    TextRow sentence = old_gene_info_header(preview->rows, memory);
    const TextRow *header = sentence.cells ? &sentence : find_header(preview);
    size_t shift = header && !sentence.cells && lacks_first_heading(preview, header);
    size_t width = min_size(header ? header->count + shift : preview->width, MOST_COLUMNS);
    AnnotationColumns columns = {.header_line = header ? header->line : 0,
                                 .width = width,
                                 .names = ARENA_NEW(memory, const char *, width),
                                 .guesses = {NO_INDEX, NO_INDEX}};
    Look *looks = ARENA_NEW(memory, Look, width);
    if (memory->failed)
        return columns;
    for (size_t c = 0; c < width; c++) {
        const char *name = header && c >= shift ? plain_name(header->cells[c - shift]) : "";
        columns.names[c] = *name ? name : arena_printf(memory, "column %zu", c + 1);
        looks[c] = look_at(preview, columns.header_line, c);
    }
    columns.is_gene_info =
        width > 2 && is_named(columns.names[0], "taxid") && is_named(columns.names[1], "geneid");
    choose_by_heading(&columns, looks);
    choose_by_look(&columns, looks);
    return columns;
}

size_t symbol_column_for(const AnnotationColumns *columns, size_t ids) {
    if (columns->symbol != NO_INDEX)
        return columns->symbol;
    return columns->guesses[columns->guesses[0] == ids];
}

bool column_may_hold_ids(const AnnotationColumns *columns, size_t column) {
    const char *name = columns->names[column];
    return column != columns->description && column != columns->assignment &&
           !strcasestr(name, "ontology") && strncmp(name, "GO:", 3) != 0 &&
           !is_named(name, "taxid chr chrom chromosome start end stop length width size col row "
                           "genestartbp geneendbp startposition endposition rangestart rangestop");
}
