# What the comparisons with peers share: running genetempo, keeping the peers' results, scoring a
# list against the truth, and printing Markdown.

# The words of an environment variable.
words_in <- function(variable) scan(text = Sys.getenv(variable), what = "", quiet = TRUE)

genetempo <- function(...) {
  lines <- system2(Sys.getenv("GENETEMPO"), shQuote(c(..., "--quiet")), stdout = TRUE)
  if (!is.null(attr(lines, "status"))) stop("genetempo failed: ", paste(c(...), collapse = " "))
  lines
}

# The genes at q ≤ 0.05, and the statistic that ranked them.
genetempo_calls <- function(...) {
  json <- genetempo("rank", ..., "--max-q=0.05", "--format=json", "--threads=1")
  texts <- function(key) {
    lines <- grep(sprintf('"%s": "', key), json, fixed = TRUE, value = TRUE)
    sub('^[^:]*: "(.*)",?$', "\\1", lines, perl = TRUE)
  }
  list(genes = texts("gene"), statistic = texts("statistic")[1])
}

# The default, unless STATISTIC or RANK_FLAGS say otherwise.
calls_under_test <- function(path) {
  genetempo_calls(path, sprintf("--statistic=%s", words_in("STATISTIC")), words_in("RANK_FLAGS"))
}

# Several runs may share a cache, so a file appears whole or not at all.
write_whole <- function(write, content, path) {
  dir.create(dirname(path), showWarnings = FALSE, recursive = TRUE)
  unfinished <- tempfile(tmpdir = dirname(path))
  write(content, unfinished)
  file.rename(unfinished, path)
}

# Writes the table, and its sheet beside it.
write_table <- function(values, sheet, path, cell_format) {
  format <- paste0("%s", strrep(paste0("\t", cell_format), ncol(values)))
  rows <- do.call(sprintf, c(list(format, rownames(values)), asplit(values, 2)))
  write_whole(writeLines, c(paste(c("simulated_gene", sheet$sample), collapse = "\t"), rows), path)
  write_whole(function(...) write.table(..., sep = "\t", quote = FALSE, row.names = FALSE), sheet,
              sub("tsv$", "samples.tsv", path))
}

fingerprint <- function(...) {
  path <- tempfile()
  on.exit(unlink(path))
  writeLines(as.character(c(...)), path)
  unname(tools::md5sum(path))
}

# Comments and layout do not count.
code_fingerprint <- function(path) fingerprint(deparse(parse(path, keep.source = FALSE)))

peers_fingerprint <- function(folder) {
  fingerprint(code_fingerprint(file.path(folder, "peers.R")), format(packageVersion("limma")),
              format(packageVersion("edgeR")))
}

# R evaluates `value` only if the file is not there.
kept_in <- function(path, value) {
  if (file.exists(path)) return(readRDS(path))
  force(value)
  write_whole(saveRDS, value, path)
  value
}

# A row for each tool, in percent. An empty list has no false discoveries.
score <- function(calls, changed) {
  right <- sapply(calls, function(genes) sum(genes %in% changed))
  data.frame(tool = names(calls), fdr = 100 * (lengths(calls) - right) / pmax(lengths(calls), 1),
             power = 100 * right / length(changed))
}

by_tool <- function(runs) split(runs, factor(runs$tool, unique(runs$tool)))

standard_error <- function(values) sd(values) / sqrt(length(values))

describe_choices <- function(statistics) {
  shares <- sort(table(statistics), decreasing = TRUE) / length(statistics)
  if (length(shares) == 1) return(names(shares))
  paste(sprintf("%s %.1f%%", names(shares), 100 * shares), collapse = ", ")
}

describe_misses <- function(missed) {
  if (length(missed) == 0) "" else sprintf("**%s**", paste(missed, collapse = ", "))
}

print_row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

print_header <- function(title, ...) {
  cat("\n###", title, "\n\n")
  print_row(...)
  print_row(rep("---", length(c(...))))
}
