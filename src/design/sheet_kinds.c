#include "src/design/sheet_kinds.h"

#include "src/text/words.h"

#include <string.h>

#define SDRF_TECHNICAL                                                                             \
    "comment* protocolref term* assayname scanname hybridizationname arraydata* arraydesign* "     \
    "derived* performer technologytype"

static const SheetKind kinds[] = {
    {.name = "an nf-core sample sheet",
     .needs = {"sample", "fastq1"},
     .library = "sample",
     .technical = "fastq* md5* strandedness singleend seqcenter seqplatform runaccession runalias "
                  "basecount readcount instrument*"},
    {.name = "a proteomics SDRF",
     .needs = {"sourcename", "commenttechnicalreplicate commentfractionidentifier"},
     .library = "sourcename",
     .library_may_vary = true,
     .technical = SDRF_TECHNICAL,
     .factor_start = "factorvalue"},
    {.name = "an SDRF",
     .needs = {"sourcename", "characteristics* factorvalue*"},
     .library = "commenttechnicalreplicategroup commentenaexperiment",
     .technical = SDRF_TECHNICAL,
     .factor_start = "factorvalue"},
    {.name = "an SRA run table",
     .needs = {"run runs", "biosample biosamples"},
     .library = "experiment experiments",
     .technical = "run runs experiment experiments biosample* bioproject* assaytype* avgspotlen* "
                  "avglength bases mbases* bytes mbytes* spots* sizemb downloadpath centername* "
                  "consent* datastore* instrument* model platform* librarylayout* "
                  "libraryselection* librarysource* librarystrategy insertsize* releasedate* "
                  "loaddate* createdate version srastudy* srasample* runhash readhash"},
    {.name = "GEO's metadata", .needs = {"geoaccession", "title"}, .library = "", .technical = ""},
};

static bool is_listed(const char *name, const char *list) {
    char key[NAME_KEY_BYTES];
    name_key(name, key);
    for (const char *at = list; *at; at += strspn(at, "* ")) {
        size_t length = strcspn(at, "* ");
        if (strncmp(key, at, length) == 0 && (at[length] == '*' || !key[length]))
            return true;
        at += length;
    }
    return false;
}

static bool has_column(const char *const *names, size_t count, const char *list) {
    for (size_t c = 0; c < count; c++)
        if (is_listed(names[c], list))
            return true;
    return false;
}

const SheetKind *sheet_kind_of(const char *const *names, size_t count) {
    for (const SheetKind *kind = kinds; kind < kinds + COUNT_OF(kinds); kind++)
        if (has_column(names, count, kind->needs[0]) && has_column(names, count, kind->needs[1]))
            return kind;
    return NULL;
}

bool is_technical_column(const SheetKind *kind, const char *name) {
    return kind && is_listed(name, kind->technical);
}

bool is_factor_column(const SheetKind *kind, const char *name) {
    char key[NAME_KEY_BYTES];
    name_key(name, key);
    return kind && kind->factor_start &&
           strncmp(key, kind->factor_start, strlen(kind->factor_start)) == 0;
}
