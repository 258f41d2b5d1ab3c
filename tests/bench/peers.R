# limma, edgeR and DESeq2 as their guides advise. Each gives the genes that it calls at q ≤ 0.05.
suppressPackageStartupMessages(library(edgeR))

CORRELATION_GENES <- 300

# With one condition the test is of time; with more, of condition and condition × time. Subjects
# are a fixed term, or a random one where they are nested in the conditions.
peer_model <- function(sheet, subjects = FALSE) {
  sheet$time <- factor(sheet$time)
  several <- length(unique(sheet$condition)) > 1
  formula <- if (several) ~ time + time:condition else if (subjects) ~ replicate + time else ~ time
  design <- model.matrix(formula, sheet)
  list(design = design, tested = grep(if (several) "condition" else "time", colnames(design)),
       block = if (several && subjects) sheet$replicate)
}

called <- function(genes, q) genes[which(q <= 0.05)]

limma_calls <- function(values, model, trend = FALSE) {
  correlation <- if (!is.null(model$block)) {
    duplicateCorrelation(head(values, CORRELATION_GENES), model$design,
                         block = model$block)$consensus.correlation
  }
  # It warns of genes that lack a whole time, which it leaves untested.
  fit <- suppressWarnings(lmFit(values, model$design, block = model$block,
                                correlation = correlation))
  top <- topTable(eBayes(fit, trend = trend), coef = model$tested, number = Inf, sort.by = "none")
  called(rownames(top), top$adj.P.Val)
}

normalized_counts <- function(counts, model) {
  data <- DGEList(counts)
  calcNormFactors(data[filterByExpr(data, model$design), , keep.lib.sizes = FALSE])
}

voom_calls <- function(counts, model) {
  limma_calls(voom(normalized_counts(counts, model), model$design), model)
}

limma_trend_calls <- function(counts, model) {
  limma_calls(cpm(normalized_counts(counts, model), log = TRUE), model, trend = TRUE)
}

edger_calls <- function(counts, model) {
  # The quasi-likelihood fit uses only the trend in dispersion.
  data <- estimateDisp(normalized_counts(counts, model), model$design, tagwise = FALSE)
  test <- glmQLFTest(glmQLFit(data, model$design, robust = TRUE), coef = model$tested)
  called(rownames(test), p.adjust(test$table$PValue, "BH"))
}

deseq2_calls <- function(counts, model) {
  data <- DESeq2::DESeqDataSetFromMatrix(counts, data.frame(sample = colnames(counts)), ~ 1)
  fit <- DESeq2::DESeq(data, "LRT", full = model$design, quiet = TRUE,
                       reduced = model$design[, -model$tested, drop = FALSE])
  called(rownames(fit), DESeq2::results(fit, alpha = 0.05)$padj)
}

read_values <- function(path) as.matrix(read.delim(path, row.names = 1, check.names = FALSE))
