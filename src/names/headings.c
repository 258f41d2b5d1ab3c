#include "src/names/headings.h"

#include "src/names/tokens.h"
#include "src/text/words.h"

#include <string.h>

static const struct {
    Heading heading;
    const char *names;
} whole_names[] = {
    {HEADING_GENE, "gene genes geneid geneids idref probe probes probeid probeset probesetid "
                   "probename feature featureid transcript transcriptid targetid trackingid orf "
                   "yorf locus locustag locusid ensembl ensemblid ensemblgeneid ensgene uniqid "
                   "systematicname protein proteinid ilmnid cloneid spot spotid"},
    {HEADING_ID, "id ids name names uid rowname rownames rowid unnamed0"},
    {HEADING_SYMBOL, "genename genenames externalgenename geneshortname identifier hgnc hugo "
                     "commonname standardname"},
    {HEADING_DESCRIPTION, "desc genetitle product annotation function definition"},
    {HEADING_ANNOTATION,
     "chr chrom chromosome seqname seqnames start end stop strand width size len position pos tss "
     "genestart geneend txstart txend gc gccontent gcpercent percentgc gi taxid gweight gorder gid "
     "aveexpr basemean lfcse stat logcpm lr fc lfc mean average avg median sd stdev se sem var "
     "variance cv min max sum total rank score cluster module index row no number order exons "
     "biotype genetype genebiotype unigene refseq genbank accession uniprot dispersion tstat "
     "taxon abscall call detection flag flags zscore note notes comment comments remarks"},
    {HEADING_P_VALUE, "fdr adjp"},
    {HEADING_SAMPLE, "sample samples sampleid samplename samplenames array arrayid library "
                     "libraryid run runid sequenceid file filename gsm geoaccession column"},
    {HEADING_CONDITION,
     "cond grp class type purpose status state line cellline celltype "
     "sampletype gtype geno arm genotypevariation trt pertiname perturbation compound"},
    {HEADING_TIME, "t tp timeh timehr timehrs timemin timed"},
    {HEADING_REPLICATE, "repl biorep series pair block"},
    {HEADING_EXCLUDE, "exclude excluded omit skip"},
    {HEADING_INCLUDE, "include included use keep"},
    {HEADING_NUISANCE, "batch lane sex gender date plate well flowcell barcode channel dye rin "
                       "operator runtime scandate libsize normfactors sizefactor eweight eorder"},
    {HEADING_VALUE, "value values count counts rawcount rawcounts readcount reads expression expr "
                    "exprs intensity signal abundance level tpm fpkm rpkm cpm log2 logratio "
                    "log2ratio log2expression ratio estcounts numreads expectedcount cq dct ddct "
                    "deltact deltadeltact"},
};

/* These settle the matter wherever they stand in a name. */
static const struct {
    Heading heading;
    const char *part;
} parts[] = {{HEADING_SYMBOL, "symbol"},         {HEADING_DESCRIPTION, "description"},
             {HEADING_P_VALUE, "pval"},          {HEADING_P_VALUE, "padj"},
             {HEADING_P_VALUE, "qval"},          {HEADING_ANNOTATION, "entrez"},
             {HEADING_ANNOTATION, "logfc"},      {HEADING_ANNOTATION, "log2fc"},
             {HEADING_ANNOTATION, "foldchange"}, {HEADING_ANNOTATION, "length"},
             {HEADING_ANNOTATION, "chromosome"}, {HEADING_ANNOTATION, "position"},
             {HEADING_ANNOTATION, "basemean"},   {HEADING_ANNOTATION, "gccontent"},
             {HEADING_ANNOTATION, "ncbi"}};

/* In the middle of a long name, such as an instrument gives a run, the word is a project's. */
static bool names_fdr(const char *name) {
    enum { MOST_WORDS = 8 };
    Token tokens[MOST_TOKENS];
    size_t count = name_tokens(name, false, tokens);
    for (size_t i = 0; i < count; i++)
        if (token_is(&tokens[i], "fdr") && (count <= MOST_WORDS || i == 0 || i + 1 == count))
            return true;
    return false;
}

/* Names of several words, such as "hours post invasion". "day 3" is a sample's name. */
static Heading heading_of_words(const char *name) {
    if (strpbrk(name, "0123456789"))
        return names_fdr(name) ? HEADING_P_VALUE : HEADING_OTHER;
    if (has_word(name, "time times timepoint timepoints age zt ct hour hours hr hrs hpi hpf minute "
                       "minutes mins day days dpi dpf week weeks month months seconds duration"))
        return HEADING_TIME;
    if (has_word(name, "replicate replicates rep"))
        return HEADING_REPLICATE;
    /* The last word says what it is: a "patient group" is a group, and a "tissue donor" a donor. */
    Token tokens[MOST_TOKENS];
    for (size_t i = name_tokens(name, false, tokens); i-- > 0;) {
        if (token_is(&tokens[i], "subject individual donor patient participant mouse animal"))
            return HEADING_REPLICATE;
        if (token_is(&tokens[i], "condition conditions group treatment strain genotype tissue "
                                 "agent infection disease stimulus stimulation diet phenotype "
                                 "drug dose stress cultivar ecotype medium temperature protocol"))
            return HEADING_CONDITION;
    }
    return has_word(name, "fdr bp len coord coords coordinate") ? HEADING_ANNOTATION
                                                                : HEADING_OTHER;
}

Heading heading_of(const char *name) {
    char key[NAME_KEY_BYTES], plain[NAME_KEY_BYTES];
    /* GEOquery writes the channel after the name, as in "time:ch1". */
    size_t length = strlen(name), stem = length - min_size(length, strlen(":ch1"));
    if (stem > 0 && stem < NAME_KEY_BYTES && strchr(":.", name[stem]) &&
        strcmp(name + stem + 1, "ch1") == 0) {
        memcpy(plain, name, stem);
        plain[stem] = '\0';
        name = plain;
    }
    name_key(name, key);
    for (size_t i = 0; i < COUNT_OF(whole_names); i++)
        if (is_among(key, whole_names[i].names))
            return whole_names[i].heading;
    /* Pvalb marks a kind of neuron, and so names samples. */
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (strstr(key, parts[i].part) && !has_word(name, "pvalb"))
            return parts[i].heading;
    return heading_of_words(name);
}
