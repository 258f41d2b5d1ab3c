# Usage: Rscript fission.R SHARED, with GENETEMPO naming the program.
# Prints how many genes each tool finds changing over time in the wild type of Leong et al. (2014),
# and how many of them the others find too.
here <- dirname(gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)),
                     fixed = TRUE))
for (file in c("common.R", "peers.R")) source(file.path(here, file))

path <- file.path(commandArgs(trailingOnly = TRUE)[1], "data", "fission.tsv")
sheet <- subset(read.delim(sub("tsv$", "samples.tsv", path)), condition == "wt")
counts <- read_values(path)[, sheet$sample]
model <- peer_model(sheet)
peers <- list(voom = voom_calls(counts, model), edgeR = edger_calls(counts, model),
              DESeq2 = deseq2_calls(counts, model))
peers$`all three` <- Reduce(intersect, peers)

default <- genetempo_calls(path, "--conditions=wt")
ours <- list(default$genes, genetempo_calls(path, "--conditions=wt", "--statistic=linear")$genes,
             genetempo_calls(path, "--conditions=wt", "--statistic=mb")$genes)
names(ours) <- c(sprintf("genetempo (%s)", default$statistic), "`--statistic linear`",
                 "`--statistic mb`")

print_header("Fission yeast, wild type over time", "tool", "genes at q ≤ 0.05",
             paste("also in", names(peers)))
tools <- c(ours, head(peers, -1))
for (name in names(tools)) {
  print_row(name, length(tools[[name]]), sapply(peers, function(peer) sum(tools[[name]] %in% peer)))
}
