# Usage: Rscript studies.R SHARED, with GENETEMPO naming the program.
# Prints how many genes genetempo and limma call in four real studies, and how many they share.
#   PEER_CACHE  a folder that keeps limma's calls
here <- dirname(gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)),
                     fixed = TRUE))
for (file in c("common.R", "peers.R")) source(file.path(here, file))

DATA <- file.path(commandArgs(trailingOnly = TRUE)[1], "data")

# limma gets the samples of `conditions`, and tests the terms of `model` that match `tested`. Where
# subjects are nested in the conditions, they are a random term.
question <- function(study, title, flags, model, tested, conditions = NULL, nested = FALSE) {
  list(study = study, title = title, flags = flags, model = deparse(model), tested = tested,
       conditions = conditions, nested = nested)
}

QUESTIONS <- list(
  question("liver", "time, on normal chow", "--conditions=NC", ~ time, "time", "NC"),
  question("liver", "the diets differ", NULL, ~ time / condition, "condition"),
  question("liver", "their courses differ", "--test=response", ~ time * condition, ":"),
  question("fission", "time, in the wild type", "--conditions=wt", ~ time, "time", "wt"),
  question("fission", "the strains differ", NULL, ~ time / condition, "condition"),
  question("fission", "their courses differ", "--test=response", ~ time * condition, ":"),
  question("flu", "time, in those who fell ill", "--conditions=sx", ~ subject + time, "time", "sx"),
  question("flu", "time, in the others", "--conditions=asx", ~ subject + time, "time", "asx"),
  question("flu", "the outcomes differ", NULL, ~ time / condition, "condition", nested = TRUE),
  question("tcell", "time, when activated", "--conditions=act", ~ subject + time, "time",
           c("Initiation", "act")),
  question("tcell", "time, in the controls", "--conditions=ctr", ~ subject + time, "time",
           c("Initiation", "ctr")),
  question("tcell", "activated and controls differ",
           c("--conditions=act,ctr", "--times=6,12,24,48,72"), ~ subject + time / condition,
           "condition", c("act", "ctr"))
)

table_path <- function(study) file.path(DATA, paste0(study, ".tsv"))

study_sheet <- function(study, samples) {
  if (study == "liver") {
    return(data.frame(sample = samples, condition = sub("_.*", "", samples),
                      time = as.numeric(sub(".*_ZT([0-9]+)_.*", "\\1", samples))))
  }
  sheet <- read.delim(sub("tsv$", "samples.tsv", table_path(study)))
  if (study == "tcell") names(sheet) <- c("sample", "subject", "time", "condition")
  sheet
}

run_limma <- function(question) {
  values <- read_values(table_path(question$study))
  sheet <- study_sheet(question$study, colnames(values))
  if (!is.null(question$conditions)) sheet <- sheet[sheet$condition %in% question$conditions, ]
  sheet$time <- factor(sheet$time)
  design <- model.matrix(as.formula(question$model), sheet)
  model <- list(design = design, tested = grep(question$tested, colnames(design)),
                block = if (question$nested) sheet$subject)
  values <- values[, sheet$sample]
  if (question$study == "flu") {
    limma_calls(values, model, trend = TRUE)
  } else {
    voom_calls(values, model)
  }
}

limma_genes <- function(question) {
  folder <- Sys.getenv("PEER_CACHE")
  if (folder == "") return(run_limma(question))
  key <- fingerprint(question, tools::md5sum(table_path(question$study)), peers_fingerprint(here),
                     code_fingerprint(file.path(here, "studies.R")))
  kept_in(file.path(folder, "studies", paste0(key, ".rds")), run_limma(question))
}

# Each tool has its own filter on low counts.
kept_genes <- function(...) {
  read.delim(text = genetempo("rank", ..., "--statistic=linear"), quote = "")$gene
}

print_header("Genes at q ≤ 0.05 in real studies", "study", "question", "statistic", "default",
             "`linear`", "limma", "default and limma", "`linear` and limma", "default and `linear`",
             "limma's that genetempo filters out")
for (question in QUESTIONS) {
  path <- table_path(question$study)
  default <- genetempo_calls(path, question$flags)
  linear <- genetempo_calls(path, question$flags, "--statistic=linear")$genes
  limma <- limma_genes(question)
  print_row(question$study, question$title, default$statistic,
            lengths(list(default$genes, linear, limma, intersect(default$genes, limma),
                         intersect(linear, limma), intersect(default$genes, linear),
                         setdiff(limma, kept_genes(path, question$flags)))))
}
