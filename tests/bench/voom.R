# Usage: Rscript voom.R TABLE OUT
# Reads counts, with any symbols, and their sheet, and writes voom's moderated F for the conditions.
suppressPackageStartupMessages(library(edgeR))
arguments <- commandArgs(trailingOnly = TRUE)
table <- read.delim(arguments[1], row.names = 1)
sheet <- read.delim(sub("\\.tsv$", ".samples.tsv", arguments[1]),
                    col.names = c("sample", "condition", "time", "replicate"))
design <- model.matrix(~ factor(time) + factor(time):condition, sheet)
numbers <- sapply(table, is.numeric)
data <- DGEList(table[numbers], genes = if (!all(numbers)) table[!numbers])
data <- calcNormFactors(data[filterByExpr(data, design), , keep.lib.sizes = FALSE])
fit <- eBayes(lmFit(voom(data, design), design))
write.table(topTable(fit, grep("condition", colnames(design)), number = Inf), arguments[2],
            sep = "\t", quote = FALSE)
